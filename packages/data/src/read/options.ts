import { checkFields, describeValue, JettsError } from "@jetts/astro";
import { option } from "../messages.ts";
import { checkRedshift } from "../sed.ts";

/**
 * What a file leaves out. A column is given by its name, or by its number from 1. When a file cannot be read without
 * one of these, the error's code is `needs-` and the option's name in kebab-case, such as `needs-flux-unit`.
 */
export interface ReadSedOptions {
  /** Redshift, in place of the file's. Luminosities and rest-frame values need one. */
  z?: number | null;
  /** The unit of frequency, energy or wavelength, such as `Hz`, `keV` or `nm`, if the file states none. */
  axisUnit?: string;
  /** The unit of flux or luminosity, such as `mJy` or `erg/cm2/s`, if the file states none. It tells the kind of flux. */
  fluxUnit?: string;
  /** Whether the axis holds base-10 logarithms, if the file does not say. */
  axisScale?: "linear" | "log";
  /** Whether the fluxes are base-10 logarithms, with errors in dex, if the file does not say. */
  fluxScale?: "linear" | "log";
  /** The column of frequencies, energies or wavelengths. */
  axisColumn?: string | number;
  /** The column of fluxes or luminosities. */
  fluxColumn?: string | number;
  /** The column of 1σ errors. */
  errorColumn?: string | number;
  /** The column of errors towards lower flux. */
  errorLowColumn?: string | number;
  /** The column of errors towards higher flux. */
  errorHighColumn?: string | number;
  /** The column of the lower ends of the error bars, which are fluxes and not errors. */
  fluxLowColumn?: string | number;
  /** The column of the upper ends of the error bars. */
  fluxHighColumn?: string | number;
  /** The column of limit flags. */
  limitColumn?: string | number;
  /** The column of data-set names. */
  datasetColumn?: string | number;
  /** The column of start times, as MJD, JD or calendar dates. */
  startColumn?: string | number;
  /** The column of stop times, likewise. */
  stopColumn?: string | number;
  /** What an error of 0 means: that it is `unknown`, which is the default, or that the row is an upper `limit`. */
  zeroError?: "unknown" | "limit";
  /** What to make of a row whose flux is a filler such as 9.99e-99: `drop` it, the default, or read its error as an upper `limit`. */
  filler?: "drop" | "limit";
  /** The test statistic below which a bin is an upper limit, in a table with a limit on every row. Default: 4. */
  minTs?: number;
  /** Whether all fluxes are already corrected for absorption by the EBL. Default: those that the file marks. */
  eblCorrected?: boolean;
  /** The frame of the values, if the file does not say. Default: `rest` for luminosities, else `observer`. */
  frame?: "observer" | "rest";
  /** The photon index Γ, with dN/dE ∝ E^−Γ, that turns integral fluxes into νFν. Default: 2. */
  photonIndex?: number;
  /** The decimal mark, for numbers such as `1,234` that leave it open. */
  decimal?: "point" | "comma";
  /** The code page of text that is not Unicode, such as `windows-1250`. */
  encoding?: string;
  /** The data set of points for which the file names none. Default: `data`. */
  defaultDataset?: string;
}

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const TEXT: Rule = ["text", (value) => typeof value === "string"];
const COLUMN: Rule = ["a name or a number", (value) => typeof value === "string" || Number.isInteger(value)];

function choice(first: string, second: string): Rule {
  return [`"${first}" or "${second}"`, (value) => value === first || value === second];
}

function rules(): Record<keyof ReadSedOptions, Rule> {
  return {
    z: ["a number", (value) => typeof value === "number"],
    axisUnit: TEXT,
    fluxUnit: TEXT,
    axisScale: choice("linear", "log"),
    fluxScale: choice("linear", "log"),
    axisColumn: COLUMN,
    fluxColumn: COLUMN,
    errorColumn: COLUMN,
    errorLowColumn: COLUMN,
    errorHighColumn: COLUMN,
    fluxLowColumn: COLUMN,
    fluxHighColumn: COLUMN,
    limitColumn: COLUMN,
    datasetColumn: COLUMN,
    startColumn: COLUMN,
    stopColumn: COLUMN,
    zeroError: choice("unknown", "limit"),
    filler: choice("drop", "limit"),
    minTs: ["a number from 0 to 1000", (value) => typeof value === "number" && value >= 0 && value <= 1000],
    eblCorrected: ["true or false", (value) => typeof value === "boolean"],
    frame: choice("observer", "rest"),
    photonIndex: ["a number from -10 to 10", (value) => typeof value === "number" && Math.abs(value) <= 10],
    decimal: choice("point", "comma"),
    encoding: TEXT,
    defaultDataset: TEXT,
  };
}

/** A checked copy, without the options that are null or empty, as the fields of a form are. */
export function checkReadOptions(options: ReadSedOptions): ReadSedOptions {
  const known: Record<string, Rule> = rules();
  const given = Object.entries(checkFields(options, "the reading options", Object.keys(known))).filter(
    ([, value]) => (value ?? "") !== "",
  );
  for (const [name, value] of given) {
    const [expected, accepts] = known[name];
    if (accepts(value)) continue;
    throw new JettsError(
      "bad-option",
      `Expected ${expected} for ${option(name)}, but found ${describeValue(value)}.`,
    );
  }
  checkRedshift(options.z);
  return Object.fromEntries(given);
}

// Settling the unit and the scale of the axis and the flux, from the file first and the options second.
import { conversionFactor, JettsError } from "@jetts/astro";
import { needsOption, option, quote } from "../messages.ts";
import type { CellReader } from "./cells.ts";
import type { Column } from "./columns.ts";
import { splitLogUnit } from "./headings.ts";
import { metaText } from "./labels.ts";
import type { ReadSedOptions } from "./options.ts";
import type { Questions } from "./questions.ts";
import type { Source } from "./source.ts";
import { axisKind, fluxKind, tryFactor } from "./units.ts";

/** What the steps from cells to points share. */
export interface Reading {
  source: Source;
  options: ReadSedOptions;
  cells: CellReader;
  warnings: string[];
  questions: Questions;
  /** The units that columns are read in, where the options had a say. */
  units: Map<Column, string>;
}

/** The unit of a column, and whether it holds the logarithms of its values. */
export interface Quantity {
  unit: string;
  log: boolean;
}

type Side = "axis" | "flux";

const WANTED = {
  axis: { kind: axisKind, what: "a frequency, an energy or a wavelength", examples: '"Hz", "keV" or "nm"' },
  flux: {
    kind: fluxKind,
    what: "a flux or a luminosity",
    examples: '"erg/cm2/s", "mJy" or "cm-2 s-1 TeV-1"',
  },
};

/** No SED lies wholly below this many Hz or erg/s, but every logarithm of one does. */
const LARGEST_LOGARITHM = 60;

export function whyUnusable(unit: string, side: Side): string {
  if (/^(?:ab|vega)? ?mag/i.test(unit)) return "Magnitudes need a zero point: convert them to Jy first.";
  try {
    conversionFactor(unit, unit);
    return `${quote(unit)} is not the unit of ${WANTED[side].what}.`;
  } catch (error) {
    return (error as JettsError).message;
  }
}

function settleUnit({ options, warnings }: Reading, column: Column, side: Side): string {
  const { kind, examples } = WANTED[side];
  const name = `${side}Unit` as const;
  const given = splitLogUnit(options[name] ?? "").unit;
  if (given && !kind(given)) throw needsOption(name, whyUnusable(given, side), `to one such as ${examples}`);
  const stated = `The column ${quote(column.name)} is in ${quote(column.unit)}`;
  if (column.scaled && given) return given;
  if (column.scaled) {
    throw needsOption(
      name,
      `The power of ten in ${quote(column.name)} may multiply the values or divide them.`,
      'to the whole unit, such as "1e-12 erg/cm2/s"',
    );
  }
  if (kind(column.unit)) {
    const same = !given || Math.abs((tryFactor(given, column.unit) ?? 0) - 1) < 1e-9;
    if (!same) warnings.push(`${stated} by the file's own word, so ${option(name)} is not used.`);
    return column.unit;
  }
  if (given && column.unit) warnings.push(`${stated} by the file, and was read as ${quote(given)}.`);
  if (given) return given;
  const cause = column.unit
    ? `${stated}. ${whyUnusable(column.unit, side)}`
    : `The column ${quote(column.name)} has no unit.`;
  throw needsOption(name, cause, `to its unit, such as ${examples}`);
}

function statedScale({ source, options }: Reading, column: Column, side: Side): boolean | undefined {
  const scales = metaText(source, "data_scale").toLowerCase();
  if (scales && !/^(?:lin|log)-(?:lin|log)$/.test(scales)) {
    throw new JettsError(
      "bad-header",
      `The header gives data_scale as ${quote(scales)}. Write lin-lin or log-log.`,
    );
  }
  if (scales) return scales.split("-")[side === "axis" ? 0 : 1] === "log";
  return column.log || splitLogUnit(options[`${side}Unit`] ?? "").log || undefined;
}

/** True if the column holds logarithms. Values that look like logarithms without saying so are refused. */
function settleScale(reading: Reading, column: Column, side: Side, unit: string): boolean {
  const name = `${side}Scale` as const;
  const given = reading.options[name];
  const stated = statedScale(reading, column, side);
  if (given && stated !== undefined && stated !== (given === "log")) {
    reading.warnings.push(
      `The file states the scale of ${quote(column.name)}, so ${option(name)} is not used.`,
    );
  }
  if (stated !== undefined || given) return stated ?? given === "log";

  const values = Array.from(
    { length: Math.min(reading.source.length, 1000) },
    (_, row) => reading.cells.flux(column, row).value ?? NaN,
  ).filter(Number.isFinite);
  const size = side === "axis" ? tryFactor(unit, "Hz") : fluxKind(unit)?.luminosity && tryFactor(unit, unit);
  const small =
    size === 1 && !/sun|sol|\d\d/i.test(unit) && values.every((value) => value < LARGEST_LOGARITHM);
  // No flux of the sky reaches 1 erg/(cm² s), so one below -1 is not a faint source scattered below zero.
  const negative = (value: number): boolean => value < (side === "flux" ? -1 : 0);
  if (
    values.length > 0 &&
    (small || values.filter(negative).length > (side === "flux" ? values.length / 2 : 1))
  ) {
    const cause = `The values of ${quote(column.name)}, such as ${`${values[0]} ${unit}`.trim()}, look like logarithms.`;
    throw needsOption(name, cause, 'to "log" or "linear"');
  }
  return false;
}

/** Leaves a question for whatever is unknown, and the unit is then empty. `known` is a unit that needs no settling. */
export function settleQuantity(reading: Reading, column: Column, side: Side, known?: string): Quantity {
  const { questions } = reading;
  const unit = known ?? questions.attempt(() => settleUnit(reading, column, side)) ?? "";
  const log = questions.attempt(() => settleScale(reading, column, side, unit)) ?? false;
  reading.units.set(column, log && unit ? `log(${unit})` : unit);
  return { unit, log };
}

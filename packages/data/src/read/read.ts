import { JettsError } from "@jetts/astro";
import { openSources } from "../formats/open.ts";
import { mergeSeds } from "../merge.ts";
import { quote } from "../messages.ts";
import { Sed } from "../sed.ts";
import type { FileContent } from "../table/unpack.ts";
import { CellReader } from "./cells.ts";
import { assignRoles, type Column } from "./columns.ts";
import { planConversion } from "./conversion.ts";
import type { SedInspection } from "./inspection.ts";
import { metaText, readLabels } from "./labels.ts";
import { checkReadOptions, type ReadSedOptions } from "./options.ts";
import { readPoints } from "./points.ts";
import type { Source } from "./source.ts";

const NUMERIC = [
  "axis",
  "edgeLow",
  "edgeHigh",
  "flux",
  "error",
  "errorLow",
  "errorHigh",
  "upperValue",
  "lowerValue",
  "start",
  "stop",
] as const;

function noPoints(warnings: readonly string[]): JettsError {
  const reasons = warnings.filter((warning) => warning.startsWith("Dropped")).join(" ");
  return new JettsError(
    "no-points",
    `The file holds no usable points. ${reasons || "Check that it is the right file, and complete."}`,
  );
}

function ignoredColumns(unused: readonly Column[]): string[] {
  const names = unused
    .filter(({ values }) => values.some((value) => value !== ""))
    .map(({ name }) => quote(name));
  const more = names.length > 10 ? ` and ${names.length - 10} more` : "";
  return names.length === 0
    ? []
    : [`Did not use the column${names.length > 1 ? "s" : ""} ${names.slice(0, 10).join(", ")}${more}.`];
}

function sedFromSource(source: Source, given: ReadSedOptions): Sed {
  const options = { ...source.defaults, ...given };
  if (source.length === 0) throw noPoints(source.warnings);
  const { roles, unused } = assignRoles(source, options);
  const warnings = [...source.warnings, ...(source.standard ? [] : ignoredColumns(unused))];
  const numeric = NUMERIC.flatMap((role) => roles[role] ?? []);
  const reading = { source, options, warnings, cells: new CellReader(source, numeric, options.decimal) };
  const labels = readLabels(source, roles, options, warnings);
  const points = readPoints(reading, roles, planConversion(reading, roles, labels.z));
  if (points.length === 0) throw noPoints(warnings);
  return new Sed({ ...labels, warnings: [...new Set(warnings)], points });
}

/** The tables of one file, each a data set if there are several. `options` are already checked. */
export function sedFromSources(sources: readonly Source[], options: ReadSedOptions): Sed {
  if (sources.length === 1) return sedFromSource(sources[0], options);
  const names = sources.map((source, i) => metaText(source, "extname") || `table ${i + 1}`);
  const seds = sources.map((source, i) => sedFromSource(source, { ...options, defaultDataset: names[i] }));
  const warnings = [
    `The file holds ${sources.length} tables of fluxes, which were all read as one source.`,
    ...seds.flatMap((sed, i) => sed.warnings.map((warning) => `In ${quote(names[i])}: ${warning}`)),
  ];
  return mergeSeds(
    seds.map((sed, i) => new Sed({ ...sed, warnings: i === 0 ? warnings : [] })),
    { z: options.z },
  );
}

/**
 * Reads an SED from the bytes or the text of a file, gzipped or not. The content tells the format: ECSV, FITS, VOTable,
 * IPAC, the exports of SSDC, VOU-Blazars, MMDC, NED and VizieR, Bjet, or a plain table. The points are in the
 * observer's frame, in Hz and erg/(cm² s), and `warnings` counts every row that was dropped or repaired.
 *
 * @throws JettsError, with a code such as `needs-flux-unit` or `needs-z` if an option would let the file be read.
 */
export function readSed(content: FileContent, options: ReadSedOptions = {}): Sed {
  const checked = checkReadOptions(options);
  return sedFromSources(openSources(content, checked), checked);
}

/** Reads a file as `readSed` does, and tells how each column was understood. It returns a refusal, and does not throw it. */
export function inspectSed(content: FileContent, options: ReadSedOptions = {}): SedInspection {
  try {
    const tables = openSources(content, options).map((source) => {
      const roles = Object.entries(assignRoles(source, { ...source.defaults, ...options }).roles);
      const columns = source.columns.map(({ name, unit }, i) => {
        const meaning = roles.find(([, column]) => column.name === name)?.[0] ?? null;
        return { number: i + 1, name, unit, meaning, evidence: meaning ? ["name"] : [] };
      });
      return { name: "", format: source.format ?? "plain table", columns: source.published ?? columns };
    });
    return { tables, sed: readSed(content, options) };
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    return { tables: [], error };
  }
}

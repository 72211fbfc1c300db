import { JettsError } from "@jetts/astro";
import { openSources } from "../formats/open.ts";
import { mergeSeds } from "../merge.ts";
import { quote } from "../messages.ts";
import { Sed } from "../sed.ts";
import type { FileContent } from "../table/unpack.ts";
import { accountOf } from "./account.ts";
import { CellReader } from "./cells.ts";
import type { Column } from "./columns.ts";
import { IN_FLUX_UNITS, planConversion } from "./conversion.ts";
import type { SedInspection, TableReading } from "./inspection.ts";
import { metaText, readLabels } from "./labels.ts";
import { checkReadOptions, type ReadSedOptions } from "./options.ts";
import { readPoints } from "./points.ts";
import { Questions } from "./questions.ts";
import { assignRoles } from "./roles/assign.ts";
import type { Roles } from "./roles/casting.ts";
import type { Source } from "./source.ts";

const NUMERIC = [
  "axis",
  "edgeLow",
  "edgeHigh",
  ...IN_FLUX_UNITS,
  "ts",
  "significance",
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

/** `tables` receives the account of the table, even if it is then refused. */
function sedFromSource(source: Source, given: ReadSedOptions, tables?: TableReading[], name = ""): Sed {
  const options = { ...source.defaults, ...given };
  if (source.length === 0) throw noPoints(source.warnings);
  const questions = new Questions();
  const { casting, warnings: doubts } = assignRoles(source, given, questions);
  const { roles } = casting;
  const warnings = [...source.warnings, ...doubts, ...(source.standard ? [] : ignoredColumns(casting.free))];
  const numeric = NUMERIC.flatMap((role) => roles[role] ?? []);
  const cells = new CellReader(source, numeric, options.decimal, questions);
  const reading = { source, options, warnings, cells, questions, units: new Map<Column, string>() };
  try {
    const labels = readLabels(source, roles, options, warnings);
    const scaleOf = planConversion(reading, roles, labels.z);
    const points = readPoints(reading, roles as Roles, scaleOf);
    if (points.length === 0) throw noPoints(warnings);
    return new Sed({ ...labels, warnings: [...new Set(warnings)], points });
  } finally {
    tables?.push(accountOf(reading, casting, name));
  }
}

/** The tables of one file, each a data set if there are several. `options` are already checked. */
export function sedFromSources(
  sources: readonly Source[],
  options: ReadSedOptions,
  tables?: TableReading[],
): Sed {
  if (sources.length === 1) return sedFromSource(sources[0], options, tables);
  const names = sources.map((source, i) => metaText(source, "extname") || `table ${i + 1}`);
  const seds = sources.map((source, i) =>
    sedFromSource(source, { ...options, defaultDataset: names[i] }, tables, names[i]),
  );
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
 * @throws JettsError, with a code such as `needs-flux-unit` or `needs-z` if options would let the file be read. The
 * message names all of them, and the code the first.
 */
export function readSed(content: FileContent, options: ReadSedOptions = {}): Sed {
  const checked = checkReadOptions(options);
  return sedFromSources(openSources(content, checked), checked);
}

/** Reads a file as `readSed` does, and tells how each column was understood. It returns a refusal, and does not throw it. */
export function inspectSed(content: FileContent, options: ReadSedOptions = {}): SedInspection {
  const tables: TableReading[] = [];
  try {
    const checked = checkReadOptions(options);
    return { tables, sed: sedFromSources(openSources(content, checked), checked, tables) };
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    return { tables, error };
  }
}

import { dirname, resolve } from "node:path";
import { checkRequest } from "@jetts/analysis";
import { atPath, checkFields, JettsError } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import { decodeText, parseYaml } from "@jetts/data/tables";
import {
  type BatchSource,
  dataFilesOf,
  mapStateFiles,
  mergeOptions,
  type SourceOptions,
  sourceKeys,
} from "../options.ts";
import { type ParsedManifest, parseManifestTable } from "./manifest-table.ts";
import { nameFiles } from "./names.ts";
import { type Entry, joinStateRows } from "./state-rows.ts";
import { readList, readOptions, readText } from "./values.ts";

function readOptionsAt(plain: unknown, folder: string): SourceOptions {
  const options = mapStateFiles(readOptions(plain), (file) => resolve(folder, file));
  return options.model === undefined ? options : { ...options, model: resolve(folder, options.model) };
}

function isRequest(fields: object): boolean {
  return (
    "data" in fields || "task" in fields || ("states" in fields && !("file" in fields || "files" in fields))
  );
}

/** A request in the words of a manifest. It keeps its own defaults, and so gives what `jetts run` gives. */
function fromRequest({ version, task, data, ...others }: Record<string, unknown>): object {
  const request = checkRequest({ version, task, data, states: others.states });
  return {
    files: data === undefined ? undefined : request.data,
    ...(task !== undefined && { sample: request.task === "sample" }),
    ...(others.model !== undefined && { redshiftFrom: "model" }),
    ...others,
  };
}

function readEntry(entry: unknown, index: number, folder: string): Omit<Entry, "name"> & { name?: string } {
  const keys = ["name", "file", "files", "state", ...sourceKeys()];
  const fields = typeof entry === "string" ? { file: entry } : checkFields(entry, "a source");
  const { name, file, files, state, ...others } = checkFields(
    isRequest(fields) ? fromRequest(fields) : fields,
    "a source",
    keys,
  );
  const paths = [
    ...(file === undefined ? [] : [atPath(["file"], () => readText(file))]),
    ...(files === undefined ? [] : atPath(["files"], () => readList(files))),
  ];
  const options = readOptionsAt(others, folder);
  if (dataFilesOf({ files: paths, options }).length === 0)
    throw new JettsError("bad-manifest", 'This source names no data. Give it a "file".');
  return {
    ...{ index, options, files: paths.map((path) => resolve(folder, path)) },
    name: name === undefined ? undefined : atPath(["name"], () => readText(name)),
    state: state === undefined ? undefined : atPath(["state"], () => readText(state)),
  };
}

/** An entry without a name takes that of its first file. */
function toSources(entries: readonly ReturnType<typeof readEntry>[], defaults: SourceOptions): BatchSource[] {
  const firstFiles = entries.map((entry) => dataFilesOf(entry)[0]);
  const unnamed = [...new Set(firstFiles.filter((_, i) => entries[i].name === undefined))];
  const names = new Map(nameFiles(unnamed).map((name, i) => [unnamed[i], name]));
  const named = entries.map((entry, i) => ({
    ...entry,
    name: entry.name ?? (names.get(firstFiles[i]) as string),
  }));
  return joinStateRows(named).map(({ name, files, options }) => ({
    name,
    files,
    options: mergeOptions(defaults, options),
  }));
}

function readEntries(value: unknown, folder: string): BatchSource[] {
  if (isRequest(checkFields(value, "a manifest"))) return toSources([readEntry(value, 0, folder)], {});
  const { defaults, sources } = checkFields(value, "a manifest", ["defaults", "sources"]);
  if (!Array.isArray(sources) || sources.length === 0) {
    throw new JettsError(
      "no-sources",
      'It lists no sources. Give a row for each, or a list under "sources".',
    );
  }
  const shared = atPath(["defaults"], () => readOptionsAt(defaults ?? {}, folder));
  return toSources(
    sources.map((entry, i) => atPath(["sources", i], () => readEntry(entry, i, folder))),
    shared,
  );
}

/** YAML is slow and limited in size, so it reads JSON only when a mistake has to be found. */
function parseJson(text: string): ParsedManifest {
  try {
    return { value: JSON.parse(text), lineOf: () => undefined };
  } catch {
    return parseYaml(text);
  }
}

/** The sources in a manifest, and what was passed over or assumed in reading it. */
export interface ManifestInspection {
  sources: BatchSource[];
  warnings: string[];
}

/** Reads a manifest as `readManifest` does, and returns its warnings too. */
export async function inspectManifest(path: string): Promise<ManifestInspection> {
  const bytes = await readFileBytes(path);
  const parse = /\.ya?ml$/i.test(path) ? parseYaml : /\.json$/i.test(path) ? parseJson : parseManifestTable;
  let parsed: ParsedManifest | undefined;
  try {
    const { text, warnings: ofEncoding } = decodeText(bytes);
    parsed = parse(text);
    // The option encoding is that of the SED files.
    const warnings = [
      ...ofEncoding.map((each) => each.replace(/ or set the option.*/, ".")),
      ...(parsed.warnings ?? []),
    ];
    return {
      sources: readEntries(parsed.value, dirname(path)),
      warnings: warnings.map((warning) => `${path}: ${warning}`),
    };
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    const line = parsed?.lineOf(error.path);
    const index = error.path.find((step) => typeof step === "number");
    const key = error.path.slice(1).findLast((step) => typeof step === "string");
    const place = [path, line ? `line ${line}` : typeof index === "number" && `source ${index + 1}`, key];
    throw new JettsError(error.code, `${place.filter(Boolean).join(", ")}: ${error.message}`, {
      cause: error,
    });
  }
}

/**
 * The sources in a manifest: a YAML or JSON file with `sources` and optional `defaults`, or a table with one row a
 * source. Each has a `file`, and may have a `name` and any `SourceOptions`. Paths start at its folder. Entries that
 * share a name and each have a `state` are the states of one source. A request may stand for a source, or for the whole manifest. Warnings, as of a column that is passed over, go to
 * `process.emitWarning`.
 */
export async function readManifest(path: string): Promise<BatchSource[]> {
  const { sources, warnings } = await inspectManifest(path);
  for (const warning of warnings) process.emitWarning(warning, "JettsWarning");
  return sources;
}

import { dirname, resolve } from "node:path";
import { checkRequest } from "@jetts/analysis";
import { atPath, checkFields, JettsError } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import { decodeText, parseYaml } from "@jetts/data/tables";
import { type BatchSource, mergeOptions, type SourceOptions, sourceKeys } from "../options.ts";
import { type ParsedManifest, parseManifestTable } from "./manifest-table.ts";
import { nameFiles } from "./names.ts";
import { readList, readOptions, readText } from "./values.ts";

function readOptionsAt(plain: unknown, folder: string): SourceOptions {
  const options = readOptions(plain);
  return options.model === undefined ? options : { ...options, model: resolve(folder, options.model) };
}

function isRequest(fields: object): boolean {
  return "data" in fields || "task" in fields;
}

/** A request in the words of a manifest. It keeps its own defaults, and so gives what `jetts run` gives. */
function fromRequest({ version, task, data, ...others }: Record<string, unknown>): object {
  const request = checkRequest({ version, task, data });
  return {
    files: request.data,
    ...(task !== undefined && { sample: request.task === "sample" }),
    ...(others.model !== undefined && { redshiftFrom: "model" }),
    ...others,
  };
}

function readEntry(
  entry: unknown,
  defaults: SourceOptions,
  folder: string,
): Partial<BatchSource> & { files: string[] } {
  const keys = ["name", "file", "files", ...sourceKeys()];
  const fields = typeof entry === "string" ? { file: entry } : checkFields(entry, "a source");
  const { name, file, files, ...options } = checkFields(
    isRequest(fields) ? fromRequest(fields) : fields,
    "a source",
    keys,
  );
  const paths = [
    ...(file === undefined ? [] : [atPath(["file"], () => readText(file))]),
    ...(files === undefined ? [] : atPath(["files"], () => readList(files))),
  ];
  if (paths.length === 0)
    throw new JettsError("bad-manifest", 'This source names no data. Give it a "file".');
  return {
    name: name === undefined ? undefined : atPath(["name"], () => readText(name)),
    files: paths.map((path) => resolve(folder, path)),
    options: mergeOptions(defaults, readOptionsAt(options, folder)),
  };
}

function readEntries(value: unknown, folder: string): BatchSource[] {
  if (isRequest(checkFields(value, "a manifest"))) {
    const source = readEntry(value, {}, folder);
    return [{ ...source, name: source.name ?? nameFiles([source.files[0]])[0] }];
  }
  const { defaults, sources } = checkFields(value, "a manifest", ["defaults", "sources"]);
  if (!Array.isArray(sources) || sources.length === 0) {
    throw new JettsError(
      "no-sources",
      'It lists no sources. Give a row for each, or a list under "sources".',
    );
  }
  const shared = atPath(["defaults"], () => readOptionsAt(defaults ?? {}, folder));
  const entries = sources.map((entry, i) => atPath(["sources", i], () => readEntry(entry, shared, folder)));
  const names = nameFiles(
    entries.filter(({ name }) => name === undefined).map(({ files }) => files[0]),
  ).reverse();
  return entries.map((entry) => ({ ...entry, name: entry.name ?? (names.pop() as string) }));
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
 * source. Each has a `file`, and may have a `name` and any `SourceOptions`. Paths start at its folder. A request may
 * stand for a source, or for the whole manifest. Warnings, as of a column that is passed over, go to
 * `process.emitWarning`.
 */
export async function readManifest(path: string): Promise<BatchSource[]> {
  const { sources, warnings } = await inspectManifest(path);
  for (const warning of warnings) process.emitWarning(warning, "JettsWarning");
  return sources;
}

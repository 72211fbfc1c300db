import { atPath, JettsError } from "@jetts/astro";
import { readNamedSed } from "@jetts/data/tables";
import { buildModel } from "@jetts/io";
import type { Plugins } from "@jetts/model";
import { withAutomaticDefaults, withTaggedStates } from "./defaults.ts";
import {
  describeInheritance,
  type Inheritance,
  inherit,
  mergeInstruments,
  type ReadData,
} from "./inherit.ts";
import { checkRequest } from "./request/check.ts";
import { nameFiles, renameFiles } from "./request/files.ts";
import { type AnalysisRequest, type CheckedRequest, optionsOf } from "./request/schema.ts";
import type { CompleteRequest, SavedAnalysis } from "./result.ts";

/** Where the files that a request names come from. */
export interface Files {
  readBytes(path: string): Promise<Uint8Array>;
  openModel(path: string): Promise<SavedAnalysis>;
}

/** A request with its files read and its defaults filled in. */
export interface Completion extends Pick<Inheritance, "isSameSource" | "warnings"> {
  request: CompleteRequest;
  /** The model to start from, with whatever else its archive holds. */
  start?: SavedAnalysis;
  /** What was taken from that archive, as lines for the account of the preparation. */
  inherited: string[];
}

/** Each file is fetched once, since it may be a pipe, and can then be read with any options. */
async function fetchData({ data }: CheckedRequest, files: Files): Promise<ReadData> {
  const names = nameFiles(data);
  const contents = new Map<string, Uint8Array>();
  for (const path of data.filter((entry) => typeof entry === "string")) {
    if (/\.jetts$/i.test(path)) {
      const message = `${path} is an archive, and no data file. Repeat it with jetts run, or start from it with --model.`;
      throw new JettsError("not-text", message);
    }
    contents.set(path, await files.readBytes(path));
  }
  return (options) =>
    data.map((entry, i) => {
      if (typeof entry !== "string") return entry;
      const sed = readNamedSed(contents.get(entry) as Uint8Array, entry, options, data.length > 1);
      return { file: names[i], sed };
    });
}

/** Makes a checked request independent of files, and of the defaults of later releases. */
export async function completeRequest(
  plain: AnalysisRequest,
  files: Files,
  plugins: Plugins,
): Promise<Completion> {
  const request = checkRequest(plain);
  const complete = (fields: object): CompleteRequest =>
    withTaggedStates(checkRequest(fields) as CompleteRequest);
  const read = await fetchData(request, files);
  const { model } = request;
  if (model === undefined) {
    const asRead = complete(renameFiles(request, read(optionsOf(request, "read"))));
    const completed = complete(withAutomaticDefaults(asRead));
    return { request: completed, isSameSource: false, inherited: [], warnings: [] };
  }
  const start: SavedAnalysis =
    typeof model === "string"
      ? await files.openModel(model)
      : { model: atPath(["model"], () => buildModel(model, { plugins })) };
  const inheritance = inherit(request, start, read);
  const { data, options, isSameSource, warnings } = inheritance;
  const defaults = { strays: "keep", redshiftFrom: "model" };
  return {
    request: complete({
      ...{ ...defaults, ...options, ...renameFiles(request, data) },
      instruments: mergeInstruments(options, request),
      model: start.model.toSpec(),
    }),
    ...{ start, isSameSource },
    inherited: describeInheritance(request, inheritance),
    // The warnings of an earlier analysis are its own; those of a model file are about how it was read.
    warnings: [...(start.request ? [] : (start.warnings ?? [])), ...warnings],
  };
}

import { basename, dirname, isAbsolute, join } from "node:path";
import { JettsError } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import { unpackContent } from "@jetts/data/tables";
import type { BuildModelOptions } from "@jetts/io";
import { loadAnalysis } from "../archive/archive.ts";
import { readSavedRequest } from "../archive/parts.ts";
import { requestOfResults } from "../archive/without-request.ts";
import { renameFiles } from "../request/files.ts";
import { parseRequest } from "../request/parse.ts";
import type { CheckedRequest } from "../request/schema.ts";
import type { SavedAnalysis } from "../result.ts";

/** What `readRequestFile` finds. */
export interface RequestFile {
  /** Its paths start at the working folder. */
  request: CheckedRequest;
  /** All that the file holds, if it is an archive. */
  saved?: SavedAnalysis;
  /** What had to be assumed. */
  warnings: string[];
}

function requestInArchive(saved: SavedAnalysis, path: string): RequestFile {
  const { request, sed, attachments = {} } = saved;
  if (request) return { request, saved, warnings: [] };
  // This throws the reason why it could not be read.
  if ("dataAsRead" in attachments) readSavedRequest(attachments);
  if (!sed) {
    const message = `${path} holds a model, but no data or request. Fit it with: jetts fit DATA --model ${path}`;
    throw new JettsError("not-a-request", message);
  }
  const warning = `${path} holds no request, so this run starts from its model, on its data as they were fitted.`;
  return { request: requestOfResults(saved, sed, basename(path)), saved, warnings: [warning] };
}

/** Reads the request in a YAML or JSON file, whose paths start at its own folder, or in an archive. */
export async function readRequestFile(
  path: string,
  { plugins }: BuildModelOptions = {},
): Promise<RequestFile> {
  const bytes = unpackContent(await readFileBytes(path)) as Uint8Array;
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x20;
  if (isZip) return requestInArchive(loadAnalysis(bytes, { file: path, plugins }), path);
  const request = parseRequest(bytes, path);
  const { model } = request;
  const locate = <Written>(entry: string | Written): string | Written =>
    typeof entry === "string" && !isAbsolute(entry) ? join(dirname(path), entry) : entry;
  return {
    request: { ...renameFiles(request, request.data.map(locate)), ...(model && { model: locate(model) }) },
    warnings: [],
  };
}

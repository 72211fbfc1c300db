import { type CompleteRequest, loadAnalysis } from "@jetts/analysis";
import { completeRequest, fileNameOf, parseRequest } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { isMapping } from "@jetts/astro/guards";
import { outcomeOf } from "../text.ts";

/** The content of files that were opened together, by name. */
export type Opened = ReadonlyMap<string, Uint8Array>;

/** A request is far smaller than this, in bytes, so a large table of data in JSON need not be parsed to find out. */
const LARGEST_REQUEST = 1e6;

export function isRequestFile(file: string, bytes: Uint8Array): boolean {
  if (!/\.(ya?ml|json)$/i.test(file) || bytes.length > LARGEST_REQUEST) return false;
  const text = new TextDecoder().decode(bytes);
  if (/^(task|data) *:/m.test(text)) return true;
  if (/^states *:/m.test(text) && !/^components *:/m.test(text)) return true;
  const { task, data, states, components } = Object(outcomeOf(() => JSON.parse(text)).value);
  return (
    typeof task === "string" || (isMapping(states) && !components) || typeof [data].flat()[0] === "string"
  );
}

/** The request in `file`, with the data and the model that it names taken from the files opened with it. */
export async function readRequest(
  file: string,
  opened: Opened,
): Promise<{ request: CompleteRequest; warnings: string[] }> {
  const request = parseRequest(opened.get(file) as Uint8Array, file);
  const paths = [...new Set([...request.data, request.model].filter((entry) => typeof entry === "string"))];
  // A page is told the names of files, but not their folders.
  const names = paths.map(fileNameOf);
  const twin = names.find((name, i) => names.indexOf(name) < i);
  if (twin)
    throw new JettsError(
      "needs-file",
      `It names two files called ${twin}, which a page cannot tell apart. Rename one.`,
    );
  if (!names.every((name) => opened.has(name)))
    throw new JettsError(
      "needs-file",
      `A request needs its files. Open or drop it together with ${names.join(" and ")}.`,
    );
  const readBytes = async (path: string): Promise<Uint8Array> => opened.get(fileNameOf(path)) as Uint8Array;
  return completeRequest(
    request,
    { readBytes, openModel: async (path) => loadAnalysis(await readBytes(path), { file: path }) },
    [],
  );
}

import { JettsError } from "@jetts/astro";
import { decodeText, type ParsedYaml, parseYaml } from "@jetts/data/tables";
import { checkRequest } from "./check.ts";
import type { CheckedRequest } from "./schema.ts";

/** What else the text is, if it is plainly no request. A table must not reach the parser, whose complaint would mislead. */
function refuseOtherFiles(text: string): void {
  const has = (keys: string): boolean =>
    new RegExp(`(^|[{,])[ \\t]*["']?(${keys})["']?\\s*:`, "m").test(text);
  const isRequest =
    (has("data|task|version") || (has("states") && !has("components"))) &&
    !/^\s*(# %ECSV|<|SIMPLE +=)/.test(text);
  const found = [
    [text.trim() === "", "empty. A request needs at least data: [FILE]"],
    [!isRequest && has("components"), "a model. Fit it with: jetts fit DATA --model MODEL"],
    [
      /^sources *:|"sources" *:/m.test(text),
      "a manifest. Run it with: jetts batch --manifest FILE --out FOLDER",
    ],
    [!isRequest, 'no request, which is YAML or JSON with "data:". To fit an SED file, use jetts fit'],
  ].find(([isSo]) => isSo);
  if (found) throw new JettsError("not-a-request", `This file is ${found[1]}.`);
}

/** The request in the YAML or JSON content of `file`. A mistake is reported with its line. */
export function parseRequest(content: Uint8Array, file: string): CheckedRequest {
  let parsed: ParsedYaml | undefined;
  try {
    const { text } = decodeText(content);
    refuseOtherFiles(text);
    parsed = parseYaml(text);
    return checkRequest(parsed.value);
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    const { code, message, path } = error;
    const line = path.length > 0 && parsed?.lineOf(path);
    const place = line ? `${file}, line ${line} (${path.join(".")})` : file;
    throw new JettsError(code, `${place}: ${message}`, { path, cause: error });
  }
}

import { JettsError } from "@jetts/astro";
import { buildModel, loadModel, saveModel } from "@jetts/io";
import { AS_READ, type Work } from "../state/work.ts";
import { EXAMPLES, exampleOf, exampleSource } from "./examples.ts";

function encode(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function decode(text: string): Uint8Array {
  try {
    return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) =>
      char.charCodeAt(0),
    );
  } catch (cause) {
    throw new JettsError("bad-link", "It is damaged or cut short. Ask for the whole link.", { cause });
  }
}

/**
 * The part of an address after `#`, which browsers send to no server. It holds the model as a .jetts archive, and
 * names the data only if they are an example's.
 */
export function writeLink(work: Work): string {
  const example = exampleOf(work);
  return `#${example ? `example=${example.id}&` : ""}model=${encode(saveModel(buildModel(work.spec)))}`;
}

/** The work in the `#` part of an address; undefined if it holds no model. */
export function readLink(hash: string): Work | undefined {
  const fields = new URLSearchParams(hash.slice(1));
  const model = fields.get("model");
  if (model === null) return undefined;
  const example = EXAMPLES.find(({ id }) => id === fields.get("example"));
  return {
    spec: loadModel(decode(model)).toSpec(),
    sources: example ? [exampleSource(example)] : [],
    preparation: AS_READ,
    attachments: undefined,
  };
}

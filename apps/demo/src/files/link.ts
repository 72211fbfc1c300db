import type { AnalysisRequest } from "@jetts/analysis";
import { readFields } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { loadModel, saveModel } from "@jetts/io";
import { priorsOf } from "../state/priors.ts";
import { observationsOf, stepsOf } from "../state/request.ts";
import { AS_READ, isSame, type Work } from "../state/work.ts";
import { outcomeOf } from "../text.ts";
import { EXAMPLES, exampleOf, exampleSources } from "./examples.ts";
import { namedModel } from "./named-model.ts";

function encode(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function encodeJson(plain: unknown): string {
  return encode(new TextEncoder().encode(JSON.stringify(plain)));
}

function damaged(cause?: unknown): JettsError {
  return new JettsError("bad-link", "It is damaged or cut short. Ask for the whole link.", { cause });
}

function decode(text: string): Uint8Array {
  try {
    return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) =>
      char.charCodeAt(0),
    );
  } catch (cause) {
    throw damaged(cause);
  }
}

/**
 * The part of an address after `#`, which browsers send to no server. It holds the model as a .jetts archive, and the priors. It names
 * the data only if they are an example's, and then says how they are chosen and prepared.
 */
export function writeLink(work: Work): string {
  const example = exampleOf(work);
  const fields = new URLSearchParams();
  if (example) {
    fields.set("example", example.id);
    if (work.name || !isSame(work.preparation, AS_READ))
      fields.set("data", encodeJson({ ...stepsOf(work.sources, work.preparation), name: work.name }));
  }
  if (work.priors) fields.set("priors", encodeJson({ priors: work.priors }));
  fields.set(
    "model",
    encode(saveModel(namedModel({ ...work, name: work.name ?? work.sources[0]?.sed.name }))),
  );
  return `#${fields}`;
}

export function isLink(hash: string): boolean {
  return /^#(.*&)?(model|example)=/.test(hash);
}

function readSteps(text: string | null): Partial<AnalysisRequest> {
  const plain =
    text === null ? {} : outcomeOf(() => JSON.parse(new TextDecoder().decode(decode(text)))).value;
  if (plain === undefined) throw damaged();
  return readFields(plain, "the choice of data in the link");
}

/** The work in the `#` part of an address. */
export function readLink(hash: string): Work {
  const fields = new URLSearchParams(hash.slice(1));
  const model = fields.get("model");
  if (!model) throw damaged();
  const loaded = loadModel(decode(model));
  const [spec, priors] = [loaded.toSpec(), priorsOf(readSteps(fields.get("priors")), loaded)];
  const example = EXAMPLES.find(({ id }) => id === fields.get("example"));
  if (!example) return { spec, priors, sources: [], preparation: AS_READ };
  const { model: _, name, ...steps } = readSteps(fields.get("data"));
  return { spec, priors, name, ...observationsOf({ ...steps, data: exampleSources(example) }) };
}

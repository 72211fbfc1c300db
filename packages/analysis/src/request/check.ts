import { checkFields, JettsError } from "@jetts/astro";
import { checkInstruments } from "../instruments.ts";
import { gatherFiles } from "./files.ts";
import { readMapping } from "./kinds.ts";
import {
  type AnalysisRequest,
  type CheckedRequest,
  kindsOf,
  optionsOf,
  REQUEST_VERSION,
  SCHEMA,
  type Step,
} from "./schema.ts";

/** The given keys of a request in their plain forms, and in the schema's order. An error's `path` leads to the mistake. */
export function readFields(plain: unknown, what: string): Partial<AnalysisRequest> {
  return readMapping(plain, what, kindsOf(Object.keys(SCHEMA)));
}

/** An error for an option that would have no effect, if there is one. */
export function findIdleOption(request: Partial<AnalysisRequest>): JettsError | undefined {
  const hasModel = request.model !== undefined;
  const samples = request.task === "sample";
  const rules: [isIdle: boolean, Step, fault: string][] = [
    [hasModel, "choose", "steers the automatic model, but a model is given. Drop one of the two"],
    [!samples, "sample", "steers a posterior, but none is asked for. Ask to sample, or drop it"],
    [samples && hasModel, "fit", "steers a fit, but a given model is only sampled. Drop it"],
    [samples, "profile", "belongs to a fit, but a posterior is asked for. Drop it"],
  ];
  for (const [isIdle, step, fault] of rules) {
    const key = isIdle && Object.entries(optionsOf(request, step)).find(([, value]) => value !== false)?.[0];
    if (key) return new JettsError("bad-option", `The option ${key} ${fault}.`, { path: [key] });
  }
  if (hasModel || request.redshiftFrom === undefined) return undefined;
  const message = "The option redshiftFrom changes a model, but none is given. Add a model.";
  return new JettsError("bad-option", message, { path: ["redshiftFrom"] });
}

function refuseContradictions({ perState, shared, set = {}, ties = {} }: AnalysisRequest): void {
  if (perState && shared) {
    const message =
      "The options perState and shared each say which parameters differ between the states. Drop one.";
    throw new JettsError("bad-option", message, { path: ["shared"] });
  }
  const name = Object.keys(ties).find((each) => Object.hasOwn(set, each));
  if (name !== undefined)
    throw new JettsError("bad-option", `${name} is both set and tied. Drop one.`, { path: ["ties", name] });
}

/**
 * A request in its plain form, from data such as a parsed YAML file. It refuses unknown keys, unreadable values and
 * options that would have no effect; the error's `path` leads to the mistake.
 */
export function checkRequest(plain: unknown): CheckedRequest {
  // The version comes first, since a later one may have other keys.
  const { version = REQUEST_VERSION } = checkFields(plain, "a request");
  if (Number(version) > REQUEST_VERSION) {
    const message = `This request has version ${Number(version)}, and this release of jetts reads up to version ${REQUEST_VERSION}. Update jetts to run it.`;
    throw new JettsError("newer-version", message, { path: ["version"] });
  }
  const { data, ...fields } = gatherFiles(readFields(plain, "a request"));
  const idle = findIdleOption(fields);
  if (idle) throw idle;
  refuseContradictions(fields);
  checkInstruments(fields);
  return { version: REQUEST_VERSION, task: "fit", data, ...fields };
}

import { atPath, checkFields, JettsError } from "@jetts/astro";
import { type AnalysisRequest, optionsOf, REQUEST_VERSION, SCHEMA, type Step } from "./schema.ts";

/** The given keys of a request in their plain forms, and in the schema's order. An error's `path` leads to the mistake. */
export function readFields(plain: unknown, what: string): Partial<AnalysisRequest> {
  const fields = checkFields(plain, what, Object.keys(SCHEMA));
  const given = Object.entries(SCHEMA).filter(([key]) => (fields[key] ?? undefined) !== undefined);
  return Object.fromEntries(
    given.map(([key, { kind }]) => [key, atPath([key], () => kind.read(fields[key]))]),
  );
}

/** An error for an option that would have no effect, if there is one. */
export function findIdleOption(request: Partial<AnalysisRequest>): JettsError | undefined {
  const hasModel = request.model !== undefined;
  const samples = request.task === "sample";
  const rules: [isIdle: boolean, Step, fault: string][] = [
    [hasModel, "choose", "steers the automatic model, but a model is given. Drop one of the two"],
    [!hasModel, "adjust", "changes a model, but none is given. Add a model"],
    [!samples, "sample", "steers a posterior, but none is asked for. Ask to sample, or drop it"],
    [samples && hasModel, "fit", "steers a fit, but a given model is only sampled. Drop it"],
    [samples, "profile", "belongs to a fit, but a posterior is asked for. Drop it"],
  ];
  for (const [isIdle, step, fault] of rules) {
    const key = isIdle && Object.entries(optionsOf(request, step)).find(([, value]) => value !== false)?.[0];
    if (key) return new JettsError("bad-option", `The option ${key} ${fault}.`, { path: [key] });
  }
  return undefined;
}

/**
 * A request in its plain form, from data such as a parsed YAML file. It refuses unknown keys, unreadable values and
 * options that would have no effect; the error's `path` leads to the mistake.
 */
export function checkRequest(plain: unknown): AnalysisRequest {
  // The version comes first, since a later one may have other keys.
  const { version = REQUEST_VERSION } = checkFields(plain, "a request");
  if (Number(version) > REQUEST_VERSION) {
    const message = `This request has version ${Number(version)}, and this release of jetts reads up to version ${REQUEST_VERSION}. Update jetts to run it.`;
    throw new JettsError("newer-version", message, { path: ["version"] });
  }
  const { data, ...fields } = readFields(plain, "a request");
  if (!data)
    throw new JettsError("no-data", 'The request names no data. Add them, as in "data: [source.ecsv]".');
  const idle = findIdleOption(fields);
  if (idle) throw idle;
  return { version: REQUEST_VERSION, task: "fit", data, ...fields };
}

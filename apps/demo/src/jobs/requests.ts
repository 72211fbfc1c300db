import type { CompleteRequest } from "@jetts/analysis";
import type { Model } from "@jetts/model";
import { Ebl } from "@jetts/templates";
import { jetsOf } from "../editing/structure.ts";
import { requestOf } from "../state/request.ts";
import type { Work } from "../state/work.ts";
import type { JobKind, JobOptions } from "./protocol.ts";

/** In Hz. With no range at all, the automatic fit would take its usual one. */
const EVERY_FREQUENCY = [1, 1e40] as const;

/** The choices of the automatic model that make one from the same ingredients as `model`. */
function ingredientsOf(model: Model): Partial<CompleteRequest> {
  const [jet] = jetsOf(model);
  const ebl = model.components.find((component) => component instanceof Ebl);
  return {
    emitters: jet?.options().emitters as CompleteRequest["emitters"],
    ebl: ebl?.options().table as CompleteRequest["ebl"],
    host: model.components.some(({ type }) => type === "host"),
    external: jet?.fields.some(({ name }) => name !== "cmb"),
  };
}

/** What a button of the page asks for. `model` is that of the work. */
export function requestFor(kind: JobKind, work: Work, model: Model, options: JobOptions): CompleteRequest {
  const { method, starts, seed, minEss } = options;
  const request = requestOf(work);
  if (kind === "sample") return { ...request, task: "sample", seed, minEss };
  const fitting = { ...request, method, starts, seed };
  if (kind !== "auto") return fitting;
  return { ...fitting, model: undefined, ...ingredientsOf(model), range: request.range ?? EVERY_FREQUENCY };
}

import type { CompleteRequest } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";
import { type AutoModelOptions, autoModel, type SedShape } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import { Ebl } from "@jetts/templates";
import { jetsOf } from "../editing/structure.ts";
import { outcomeOf } from "../text.ts";
import { dataOf } from "./observations.ts";
import { prefit } from "./prefit.ts";
import { ASSUMED_Z, knownRedshift, setModelRedshift, withRedshift } from "./redshift.ts";
import { requestOf } from "./request.ts";
import { holdsFor, toResults } from "./results.ts";
import { isSame, type Work } from "./work.ts";

/** The choices of the automatic model that make one from the same ingredients as `model`. */
export function ingredientsOf(model: Model): Partial<CompleteRequest> {
  const [jet] = jetsOf(model);
  const ebl = model.components.find((component) => component instanceof Ebl);
  return {
    emitters: jet?.options().emitters as CompleteRequest["emitters"],
    ebl: ebl?.options().table as CompleteRequest["ebl"],
    host: model.components.some(({ type }) => type === "host"),
    external: jet?.fields.some(({ name }) => name !== "cmb"),
  };
}

/** A model apart from its name and numbers: what it is made of, and what follows what. */
export function outlineOf(model: Model): unknown {
  const dependencies = model.parameterTable().map(({ name, link, expression }) => [name, link ?? expression]);
  return [model.expression, model.components.map((component) => component.options()), dependencies];
}

function withGuess(work: Work, model: Model, shape: SedShape, notes: string[]): Work {
  const guessed = { ...work, spec: model.toSpec() };
  const { data: _, ...request } = requestOf(guessed);
  return { ...guessed, results: { ...work.results, ...toResults({ request, shape, notes }, guessed) } };
}

/** The work with the automatic model of these ingredients, not yet fitted. It throws if the data allow none. */
export function withAutomaticModel(work: Work, ingredients: Partial<CompleteRequest>): Work {
  const data = dataOf(work).selected.with({ z: knownRedshift(work) ?? ASSUMED_Z });
  const {
    model,
    shape,
    warnings,
    prefit: start,
  } = autoModel(data, {
    ...ingredients,
    keepStrays: true,
  } as AutoModelOptions);
  return withGuess(work, model, shape, [...warnings, ...start.fallbacks]);
}

/** The work with its free parameters set from the data, if the data allow that. */
function withPrefit(work: Work): Work {
  const model = buildModel(work.spec);
  const found = outcomeOf(() => prefit(model, dataOf(work).prepared)).value;
  return found ? withGuess(work, model, found.shape, found.notes) : work;
}

/** The work with its model, which was made for another source, moved to the redshift and the peaks of these data. */
export function withAdaptedModel(work: Work): Work {
  const model = buildModel(work.spec);
  const automatic = outcomeOf(() => withAutomaticModel(work, ingredientsOf(model))).value;
  if (automatic && isSame(outlineOf(buildModel(automatic.spec)), outlineOf(model))) return automatic;
  setModelRedshift(model, knownRedshift(work) ?? ASSUMED_Z);
  return withPrefit({ ...work, spec: model.toSpec() });
}

/** A model that is still a first guess goes on matching the data, when `change` puts it at another redshift. */
function keepingGuess(before: Work, after: Work): Work {
  const isGuess = holdsFor(before.results?.prefit, before) && !isSame(before.spec, after.spec);
  return isGuess ? withPrefit(after) : after;
}

/** The work at the redshift that the user has typed, or without one at that of the files. */
export function atRedshift(work: Work, z: number | undefined): Work {
  if (z !== undefined && !(z > 0)) throw new JettsError("bad-value", `A redshift must be above 0, not ${z}.`);
  return keepingGuess(work, withRedshift(work, z));
}

/** The work at the usual stand-in for an unknown redshift. */
export function atAssumedRedshift(work: Work): Work {
  const model = buildModel(work.spec);
  setModelRedshift(model, ASSUMED_Z);
  return keepingGuess(work, { ...work, spec: model.toSpec(), assumesZ: true });
}

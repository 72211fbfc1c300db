import type { CompleteRequest } from "@jetts/analysis";
import type { Prior } from "@jetts/fit";
import { readPrior } from "@jetts/fit/unstable";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { Jet } from "@jetts/radiative";
import { jetQuantities } from "@jetts/radiative/unstable";
import { outcomeOf } from "../text.ts";
import { isSame, type Result, type Setup, type Work } from "./work.ts";

/** A parameter or a quantity that a fit can move, and that can so have a prior. */
export interface Subject {
  /** Without a state, it stands for itself in every state. */
  readonly name: string;
  readonly description: string;
  readonly unit: string;
  readonly kind: "Parameters" | "Quantities";
  /** Its value in the state that is shown, or in its own. */
  measure(): number;
}

function varies(parameter: Parameter): boolean {
  return parameter.free || parameter.inputs.some(varies);
}

/** All that can have a prior. What differs between the states is listed for all of them, and for each. */
export function subjectsOf(model: Model): Subject[] {
  const parameters = [...model.components, ...model.instruments]
    .flatMap((group) => group.listParameters())
    .map((each) => {
      const { fullName: name, description, unit } = each;
      return {
        name,
        description,
        unit,
        kind: "Parameters" as const,
        inputs: [each],
        measure: () => each.value,
      };
    });
  const quantities = model.components
    .filter((component) => component instanceof Jet)
    .flatMap((jet) =>
      jetQuantities(jet).map((each) => ({
        ...each,
        name: `${jet.name}.${each.name}`,
        kind: "Quantities" as const,
      })),
    )
    .filter(({ name }) => !parameters.some((parameter) => parameter.name === name));
  return [...parameters, ...quantities].flatMap(({ inputs, ...subject }) => {
    const copies = inputs.map(({ fullName }) => model.matchParameters(fullName));
    if (!copies.flat().some(varies)) return [];
    const differs = copies.some(([first], i) => first !== inputs[i]);
    const own = model.states.flatMap((state, i) =>
      differs && copies.some((each) => varies(each[i] ?? each[0]))
        ? {
            ...subject,
            name: `${state}.${subject.name}`,
            measure: () => model.inState(state, subject.measure),
          }
        : [],
    );
    return [subject, ...own];
  });
}

/** The name among `subjects` that a request means, which may leave out the component, or name a state needlessly. */
function fullNameOf(name: string, subjects: readonly Subject[], model: Model): string | undefined {
  const [first, ...rest] = name.split(".");
  const tries = rest.length > 0 && model.states.includes(first) ? [name, rest.join(".")] : [name];
  const names = subjects.map((each) => each.name);
  return tries
    .map(
      (each) =>
        names.find((full) => full === each) ??
        names.find((full) => full.replace(/\w+\.(?=[^.]*$)/, "") === each),
    )
    .find(Boolean);
}

/** The priors of a checked request by full name, without those that the fit ranges of `model` give anyway. */
export function priorsOf({ priors = {} }: Pick<CompleteRequest, "priors">, model: Model): Setup["priors"] {
  const subjects = subjectsOf(model);
  const own = Object.entries(priors).flatMap(([name, given]): [string, Prior][] => {
    const prior = readPrior(given, `The prior of ${name}`);
    const { free, scale, fitRange } = outcomeOf(() => model.parameter(name)).value ?? {};
    const isDefault =
      free && prior.type === (scale === "log" ? "log-flat" : "flat") && isSame(prior.range, fitRange);
    return isDefault ? [] : [[fullNameOf(name, subjects, model) ?? name, prior]];
  });
  return own.length > 0 ? Object.fromEntries(own) : undefined;
}

/** The priors of the work that a run of `model` uses: those of what it can move. */
export function usedPriors({ priors = {} }: Setup, model: Model): Setup["priors"] {
  const names = Object.keys(priors).length > 0 ? subjectsOf(model).map(({ name }) => name) : [];
  const used = Object.entries(priors).filter(([name]) => names.includes(name));
  return used.length > 0 ? Object.fromEntries(used) : undefined;
}

/** The priors of the work that wait until what they are of can be moved again. */
export function idlePriors(setup: Setup, model: Model): NonNullable<Setup["priors"]> {
  const used = usedPriors(setup, model) ?? {};
  return Object.fromEntries(
    Object.entries(setup.priors ?? {}).filter(([name]) => !Object.hasOwn(used, name)),
  );
}

/** A sentence for each prior that a run of `model` goes without. */
export function describeIdlePriors(setup: Setup, model: Model): string[] {
  return Object.keys(idlePriors(setup, model)).map(
    (name) => `The prior of ${name} is not used, since the model has no such value that a fit can move.`,
  );
}

/** Whether a change of priors outdates a result. A fit of a release that had no priors in fits is not asked for them. */
export function heedsPriors({ fit, posterior, checkpoint, isBeforePriors }: Partial<Result>): boolean {
  return !!(posterior || checkpoint || isBeforePriors) || fit?.lnLikelihood !== undefined;
}

/** The work with a prior set, or without `prior` removed. */
export function withPrior(work: Work, name: string, prior: Prior | undefined): Work {
  const entries = Object.entries({ ...work.priors, [name]: prior }).filter(([, each]) => each);
  const fit = work.results?.fit;
  return {
    ...work,
    priors: entries.length > 0 ? (Object.fromEntries(entries) as Setup["priors"]) : undefined,
    results:
      fit && prior && !heedsPriors(fit)
        ? { ...work.results, fit: { ...fit, priors: undefined, isBeforePriors: true } }
        : work.results,
  };
}

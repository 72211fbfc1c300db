import type { InstrumentOptions, Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { jetQuantities } from "@jetts/radiative/unstable";
import type { FitOptions } from "../options.ts";
import { leversOf } from "../prefit/match-peaks.ts";
import { readPrior } from "../priors/prior.ts";
import { isQuantity, matchSubjects, ownIn, type Subject } from "../quantities.ts";
import { jetsOf } from "../statistic/jets.ts";
import { type Adjustments, adjustParameters, splitName, valuesAsked } from "./adjustments.ts";
import { provideRange, radiiFor, reachOf, widenRange, yieldToPrior } from "./ranges.ts";
import type { AutoModelOptions } from "./settings.ts";

// How the automatic model gives way to what the user already knows.

/** All that is asked of parameters and quantities by name. */
export interface Wishes extends Adjustments, Pick<FitOptions, "priors"> {}

/** The options of the automatic fit of a request. */
export interface TailoredOptions extends AutoModelOptions, FitOptions {
  /** With it, the data are taken as already prepared. */
  tailoring?: Adjustments & {
    ebv?: number;
    blackHoleMass?: number;
    instruments?: Readonly<Record<string, InstrumentOptions>>;
  };
}

/** The wishes under the names that `rename` gives, and without those for which it gives none. */
function rewrite(wishes: Wishes, rename: (name: string, formula?: string) => string | undefined): Wishes {
  const list = (names: readonly string[] = []): string[] => names.flatMap((name) => rename(name) ?? []);
  const record = <Value>(
    values: Readonly<Record<string, Value>> = {},
    isFormula = false,
  ): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(values)
        // A name with a state comes last, and so wins.
        .sort(([a], [b]) => a.split(".").length - b.split(".").length)
        .flatMap(([name, value]) => {
          const renamed = rename(name, isFormula ? String(value) : undefined);
          return renamed === undefined ? [] : [[renamed, value]];
        }),
    );
  const { set, freeze, free, ties, priors } = wishes;
  return {
    set: record(set),
    freeze: list(freeze),
    free: list(free),
    ties: record(ties, true),
    priors: record(priors),
  };
}

function namesState(states: readonly string[], text = ""): boolean {
  const names = text.match(/[A-Za-z_]\w*(\.\w+)+/g) ?? [];
  return states.length > 0 && names.some((name) => name.split(".").length > 2 || splitName(name, states)[0]);
}

/** What holds for a model of `state` alone; with no `state`, for one that is yet to be split into `states`. */
export function wishesFor(wishes: Wishes, states: readonly string[], state?: string): Wishes {
  return rewrite(wishes, (name, formula) => {
    const [own, rest] = splitName(name, states);
    return namesState(states, formula) || namesState(states, rest) || (own && own !== state)
      ? undefined
      : rest;
  });
}

/** What can be done only once the model has its states. */
export function wishesOfStates(wishes: Wishes, states: readonly string[]): Wishes {
  return rewrite(wishes, (name, formula) =>
    namesState(states, name) || namesState(states, formula) ? name : undefined,
  );
}

/** The free parameters that a prior moves first: for a quantity, those of the field or else of the size. */
function leversFor(model: Model, subject: Subject): Parameter[] {
  if (!isQuantity(subject)) return leversOf(subject);
  const [jet] = jetsOf(model);
  const { inputs = [] } =
    jetQuantities(jet).find(({ name }) => `${jet.name}.${name}` === subject.sharedName) ?? {};
  const first = [jet.parameters.B, jet.parameters.R, ...inputs].find((each) => inputs.includes(each));
  return first ? leversOf(ownIn(model, subject.state, first)) : [];
}

/**
 * Sets, ties and frees, and opens the fit ranges to those values and to the priors. Freezing is left for after the
 * pre-fit. It returns the parameters that the user wants fitted.
 */
export function heed(model: Model, { priors = {}, ...adjustments }: Wishes): Parameter[] {
  const { set, ties, free = [] } = adjustments;
  const values = valuesAsked(model, { set });
  adjustParameters(model, { set, ties, free });
  for (const [name, value] of values) widenRange(model.parameter(name), [value]);
  const wanted = free.flatMap((name) => model.matchParameters(name)).filter((each) => each.free);
  for (const parameter of wanted) provideRange(parameter);
  for (const [name, input] of Object.entries(priors)) {
    const prior = readPrior(input, `The prior of ${name}`);
    for (const subject of matchSubjects(model, name)) {
      const levers = leversFor(model, subject);
      wanted.push(...levers);
      if (!isQuantity(subject)) yieldToPrior(subject, prior);
      else if (subject.sharedName.endsWith(".t_var")) {
        const radii = radiiFor(reachOf(prior), jetsOf(model)[0].parameters.z_cosm.value);
        for (const lever of levers) if (lever.name === "R") widenRange(lever, radii);
      }
    }
  }
  return wanted;
}

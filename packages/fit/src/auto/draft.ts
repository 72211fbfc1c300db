import { atPath, JettsError } from "@jetts/astro";
import { prepareSed, type Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { valuesOf } from "../prefit/assign.ts";
import { checkAssumptions } from "../prefit/options.ts";
import { type Prefit, prefitFromShape } from "../prefit/prefit-model.ts";
import { shapeSed } from "../shape/shape-sed.ts";
import type { SedShape } from "../shape/types.ts";
import { adjustParameters, giveMass, splitAsAsked, valuesAsked } from "./adjustments.ts";
import { buildAutoModel, holdRedundant } from "./build.ts";
import { holdUnmeasured } from "./coverage.ts";
import { setFitRanges } from "./ranges.ts";
import { type AutoSettings, findIngredients, type Ingredients, resolveSettings } from "./settings.ts";
import { dropStrays } from "./strays.ts";
import { heed, type TailoredOptions, type Wishes, wishesFor, wishesOfStates } from "./tailoring.ts";

/** A model that was made for an SED, with the data as they are to be fitted. */
export interface AutoModel {
  /** Its components are `jet`, and `host` and `ebl` if asked for. Every free parameter has a finite fit range. */
  model: Model;
  /** Without strays and EBL-corrected duplicates, binned and with systematics, but not cut to `settings.range`. */
  sed: Sed;
  settings: AutoSettings;
  /** With states, that of the one whose data measure the most. */
  shape: SedShape;
  /** The start values, and every fallback on the way to them. */
  prefit: Prefit;
  /** The quantities, such as `jet.P_jet`, that follow from parameters held for lack of points. A fit calls them unconstrained. */
  assumed?: string[];
  /** What the shaping warns of, and an assumed redshift. Those of the data stay in `sed`. */
  warnings: string[];
}

/** The automatic model of one state by itself, whose fit gives the joint search a start. */
export interface Seed extends Pick<Wishes, "priors"> {
  state: string;
  automatic: AutoModel;
}

/** The automatic model, with the ranges of gmin and gmax still overlapping. */
export interface Draft {
  automatic: AutoModel;
  /** Of each state that has enough points, the best measured first. Empty without states. */
  seeds: Seed[];
}

/** What all states have in common. */
interface Recipe {
  options: TailoredOptions;
  ingredients: Ingredients;
  settings: AutoSettings;
}

/** A model with no states, pre-fitted to prepared data. */
function draftOne(sed: Sed, { options, ingredients, settings }: Recipe, wishes: Wishes): AutoModel {
  const { range, z, host, external } = settings;
  const { syncRange, comptonRange, perState = [] } = options;
  const { ebv, blackHoleMass, instruments = {} } = options.tailoring ?? {};
  const shape = shapeSed(sed.with({ z }), { syncRange, comptonRange, host, disk: external });

  const { model, jet } = buildAutoModel(sed.name, ingredients, settings, ebv);
  setFitRanges(model, jet, options);
  if (blackHoleMass !== undefined) giveMass(model, blackHoleMass);
  for (const [name, each] of Object.entries(instruments))
    atPath(["instruments"], () => model.addInstrument(name, each));
  const wanted = [
    ...heed(model, wishes),
    ...perState.map((name) => atPath(["perState"], () => model.parameter(name))),
  ];

  // The pre-fit arranges the other parameters about the values that are given.
  const given = Array.from(valuesAsked(model, wishes).keys(), (name) => model.parameter(name)).filter(
    ({ free }) => free,
  );
  for (const parameter of given) parameter.frozen = true;
  const prefit = prefitFromShape(model, jet, sed, shape, options);
  for (const parameter of given) parameter.frozen = false;
  prefit.values = valuesOf(model.freeParameters());

  holdRedundant(jet);
  adjustParameters(model, { freeze: wishes.freeze, free: wishes.free });
  const nuisances = model.instruments.flatMap((instrument) => instrument.listParameters());
  const { fallbacks, assumed } = holdUnmeasured(model, jet, sed, range, shape, [...wanted, ...nuisances]);
  prefit.fallbacks.push(...fallbacks);
  return { model, sed, settings, shape, prefit, assumed, warnings: [...shape.warnings] };
}

/** A state with too few points for a model of its own still takes part in the joint fit. */
function draftSeeds(sed: Sed, recipe: Recipe, wishes: Wishes): Seed[] {
  const { states } = sed;
  const refusals: JettsError[] = [];
  const seeds = states.flatMap((state): Seed[] => {
    const own = wishesFor(wishes, states, state);
    try {
      return [{ state, priors: own.priors, automatic: draftOne(sed.filterState(state), recipe, own) }];
    } catch (error) {
      if (!(error instanceof JettsError)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (seeds.length === 0) throw refusals[0];
  const humps = ({ automatic: { shape } }: Seed): number =>
    [shape.synchrotronPeak, shape.comptonPeak].filter(Boolean).length;
  const size = ({ automatic }: Seed): number => automatic.sed.points.filter(({ limit }) => !limit).length;
  return seeds.sort((a, b) => humps(b) - humps(a) || size(b) - size(a));
}

function draftStates(sed: Sed, recipe: Recipe, wishes: Wishes): Draft {
  const { states } = sed;
  const seeds = draftSeeds(sed, recipe, wishes);
  const [{ state }] = seeds;
  const automatic = draftOne(sed.filterState(state), recipe, wishesFor(wishes, states));
  const { model, prefit } = automatic;
  const { perState, shared } = recipe.options;
  const unshared = splitAsAsked(model, states, { ...wishes, perState, shared });
  const rest = wishesOfStates(wishes, states);
  heed(model, rest);
  adjustParameters(model, { freeze: rest.freeze, free: rest.free });
  const inState = (text: string): string => `In the state "${state}": ${text}`;
  return {
    seeds,
    automatic: {
      ...{ ...automatic, sed },
      prefit: {
        ...prefit,
        values: valuesOf(model.freeParameters()),
        fallbacks: prefit.fallbacks.map(inState),
      },
      warnings: [...automatic.warnings.map(inState), ...unshared],
    },
  };
}

/** Prepares the data, and makes a pre-fitted model for them that has their states. */
export function draftModel(data: Sed, options: TailoredOptions): Draft {
  checkAssumptions(options);
  const { tailoring, priors } = options;
  const ingredients = findIngredients(options);
  const settings = resolveSettings(
    options,
    ingredients,
    tailoring?.set?.["jet.z_cosm"] ?? tailoring?.set?.z_cosm ?? data.z,
  );
  const { bin, systematics, range, z } = settings;
  const sed = tailoring
    ? data
    : prepareSed(options.keepStrays ? data.dropEblDuplicates() : dropStrays(data), { bin, systematics });
  // This refuses a range that is not one, or that holds no points.
  prepareSed(sed, { range });

  const recipe = { options, ingredients, settings };
  const wishes = { ...tailoring, priors: priors ?? {} };
  if (sed.states.length === 0 && (options.perState?.length || options.shared?.length)) {
    const message =
      "The options perState and shared compare states, but the data have none. Join them with mergeStates.";
    throw new JettsError("bad-option", message);
  }
  const draft =
    sed.states.length > 0
      ? draftStates(sed, recipe, wishes)
      : { automatic: draftOne(sed, recipe, wishes), seeds: [] };
  if (settings.zAssumed) {
    draft.automatic.warnings.unshift(
      `The data have no redshift, so z = ${z} is assumed, and sizes, densities and powers are only as good as that. Give the true one with --z.`,
    );
  }
  return draft;
}

import { DAY, SPEED_OF_LIGHT } from "@jetts/astro";
import { builtInEmitters } from "@jetts/emitters";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { isLorentzFactor } from "../prefit/any-shape.ts";
import type { Assumptions } from "../prefit/options.ts";
import type { Prior } from "../priors/prior.ts";
import { ownIn } from "../quantities.ts";
import { clamp } from "../shape/log-points.ts";
import { jetsOf } from "../statistic/jets.ts";

type Range = readonly [number, number];

const LORENTZ_FACTORS: Range = [1, 1e8];

/** A fit range leaves a Gaussian prior this many σ on each side. */
const PRIOR_REACH = 5;

/** Wide enough for every class of blazar, and finite, so that each is also a proper prior. In the parameters' units. */
const RANGES: Readonly<Record<string, Range>> = {
  R: [1e14, 1e19],
  R_H: [1e16, 1e21],
  theta_open: [0.3, 15],
  B: [1e-4, 100],
  beam_obj: [3, 50],
  N: [1e-6, 1e8],
  gmin: [1, 1e5],
  gmax: [100, 1e8],
  L_Disk: [1e41, 1e48],
  T_Disk: [5e3, 2e5],
  nuFnu_p_host: [1e-16, 1e-8],
  z_cosm: [1e-3, 7],
  E_BV: [0, 3],
};

/** For the parameters of the seven named distributions. */
const SHAPE_RANGES: Readonly<Record<string, Range>> = {
  s: [-1, 5],
  p: [-1, 5],
  p_1: [2, 9],
  r: [0, 5],
  a: [0.1, 5],
};

/** A plugin's own fit range; or else a reach about its default, which its bounds then cut. */
function guessRange(parameter: Parameter): Range {
  const { fitRange, scale, value } = parameter;
  if (fitRange) return fitRange;
  if (isLorentzFactor(parameter)) return LORENTZ_FACTORS;
  if (scale === "log") return [value / 1e4, value * 1e4];
  const reach = 5 * Math.max(Math.abs(value), 1);
  return [value - reach, value + reach];
}

function setRange(parameter: Parameter, [low, high]: Range): void {
  const fitRange = [Math.max(low, parameter.min), Math.min(high, parameter.max)] as const;
  if (fitRange[0] < fitRange[1]) parameter.configure({ fitRange, value: clamp(parameter.value, fitRange) });
}

/** Gives every free parameter a finite fit range, widened where the user asks to start outside it. */
export function setFitRanges(model: Model, jet: Jet, { delta, B }: Assumptions): void {
  const asked: Record<string, number[]> = { beam_obj: [delta ?? []].flat(), B: [B ?? []].flat() };
  for (const parameter of model.freeParameters()) {
    const { name } = parameter;
    if (Object.hasOwn(jet.emitters.parameters, name)) {
      const known = builtInEmitters.includes(jet.emitters) ? SHAPE_RANGES[name] : undefined;
      setRange(parameter, known ?? guessRange(parameter));
    } else {
      const ends = [...RANGES[name], ...(asked[name] ?? [])];
      setRange(parameter, [Math.min(...ends), Math.max(...ends)]);
    }
  }
}

/** Makes the fit range take in these values, with some room beyond any that lay outside it. */
export function widenRange(parameter: Parameter, values: readonly number[]): void {
  if (!parameter.fitRange || parameter.role !== "independent") return;
  const [low, high] = parameter.fitRange;
  const isLog = parameter.scale === "log";
  const beyond = (value: number, side: number): number =>
    isLog ? value * 2 ** side : value + (side * (high - low)) / 10;
  const ends = values.flatMap((value) =>
    isLog && value <= 0 ? [] : value < low ? beyond(value, -1) : value > high ? beyond(value, 1) : [],
  );
  if (ends.length > 0) setRange(parameter, [Math.min(low, ...ends), Math.max(high, ...ends)]);
}

/** Gives a parameter that the user has freed a finite fit range, which holds its value. */
export function provideRange(parameter: Parameter): void {
  if (parameter.fitRange) return;
  const { name, value, min, max, dependents } = parameter;
  const [low, high] =
    RANGES[name] ?? (max - min < Infinity && parameter.scale !== "log" ? [min, max] : guessRange(parameter));
  // A table of the EBL ends at some redshift.
  const most = Math.min(high, ...dependents.flatMap((each) => (each.master ? each.max : [])));
  setRange(parameter, [Math.min(low, value), Math.max(most, value)]);
}

/** The values that a prior allows: its range, or else its centre and where its density has all but vanished. */
export function reachOf(prior: Prior): readonly number[] {
  if (prior.range || prior.type !== "gaussian") return prior.range ?? [];
  const values = [-PRIOR_REACH, 0, PRIOR_REACH].map((sigmas) => prior.mean + sigmas * prior.sigma);
  return prior.scale ? values.map((value) => 10 ** value) : values;
}

/** Makes the fit range that of the prior, or wide enough for it. */
export function yieldToPrior(parameter: Parameter, prior: Prior): void {
  const isUsable = prior.range && (parameter.scale !== "log" || prior.range[0] > 0);
  if (isUsable && parameter.role === "independent" && parameter.free)
    setRange(parameter, prior.range as Range);
  else widenRange(parameter, reachOf(prior));
}

/** The radii, in cm, that give these variability times, in days, at the usual Doppler factors. */
export function radiiFor(days: readonly number[], z: number): number[] {
  return days.flatMap((time) =>
    RANGES.beam_obj.map((delta) => (SPEED_OF_LIGHT * delta * time * DAY) / (1 + z)),
  );
}

/** Ends the ranges of gmin and gmax short of each other, so that neither a fit nor a sampler can cross them. */
export function separateEnds(model: Model): void {
  const { parameters } = jetsOf(model)[0];
  for (const state of model.states.length > 0 ? model.states : [undefined]) {
    const [gmin, gmax] = [parameters.gmin, parameters.gmax].map((each) => ownIn(model, state, each));
    const middle = Math.sqrt(gmin.value * gmax.value);
    const gap = Math.min(1.1, middle / gmin.value);
    const [lower, upper] = [gmin, gmax].map(({ role, fitRange }) => role === "independent" && fitRange);
    if (lower) setRange(gmin, [lower[0], Math.min(lower[1], middle / gap)]);
    if (upper) setRange(gmax, [Math.max(upper[0], middle * gap), upper[1]]);
  }
}

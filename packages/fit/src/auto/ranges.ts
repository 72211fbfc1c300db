import { builtInEmitters } from "@jetts/emitters";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { isLorentzFactor } from "../prefit/any-shape.ts";
import type { Assumptions } from "../prefit/options.ts";
import { clamp } from "../shape/log-points.ts";

type Range = readonly [number, number];

const LORENTZ_FACTORS: Range = [1, 1e8];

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

/** Ends the ranges of gmin and gmax short of each other, so that neither a fit nor a sampler can cross them. */
export function separateEnds(jet: Jet): void {
  const { gmin, gmax } = jet.parameters;
  const middle = Math.sqrt(gmin.value * gmax.value);
  const gap = Math.min(1.1, middle / gmin.value);
  if (gmin.fitRange) setRange(gmin, [gmin.fitRange[0], Math.min(gmin.fitRange[1], middle / gap)]);
  if (gmax.fitRange) setRange(gmax, [Math.max(gmax.fitRange[0], middle * gap), gmax.fitRange[1]]);
}

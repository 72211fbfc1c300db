import type { Model } from "@jetts/model";
import type { Parameter, Scale } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { splitState } from "../state-names.ts";

/** A change of a parameter at this depth lays out a jet's electrons anew. */
export const ELECTRONS = 2;
/** At this depth the electrons stay, but their own photons change. */
const PHOTONS = 1;

export function jetsOf(model: Model): Jet[] {
  return model.components.filter((component): component is Jet => component.type === "jet");
}

/**
 * How deep into the calculation of a jet each parameter reaches, by itself or through those that follow it:
 * `ELECTRONS`, `PHOTONS` or 0. A jet keeps what a change does not reach.
 */
export function measureDepths(model: Model, parameters: readonly Parameter[]): number[] {
  const depths = new Map<Parameter, number>();
  const mark = (parameter: Parameter, depth: number): void => {
    if ((depths.get(parameter) ?? 0) >= depth) return;
    depths.set(parameter, depth);
    for (const input of parameter.inputs) mark(input, depth);
  };
  for (const jet of jetsOf(model)) {
    const shape = ["gmin", "gmax", ...Object.keys(jet.emitters.parameters)];
    for (const name of shape) mark(jet.parameter(name), ELECTRONS);
    for (const name of ["N", "R", "B"]) mark(jet.parameter(name), PHOTONS);
  }
  return parameters.map((parameter) => depths.get(parameter) ?? 0);
}

/**
 * The order in which to change the parameters one at a time: state by state, then the shared ones, and shallow changes
 * first, while the jets still hold what was computed for the position itself.
 */
export function orderCheaply(
  model: Model,
  parameters: readonly Parameter[],
  depths: readonly number[],
): number[] {
  const { states } = model;
  const ranks = parameters.map(({ fullName }) => {
    const [state] = splitState(fullName);
    return state === undefined ? states.length : states.indexOf(state);
  });
  return depths.map((_, i) => i).sort((a, b) => ranks[a] - ranks[b] || depths[a] - depths[b]);
}

/**
 * The scale that a minimiser moves each parameter in: its own, but log for a redshift that sets a distance. Flux
 * falls as a power of that, so on a linear scale the valleys of χ² curve, and take twice the calls to follow.
 */
export function searchScales(model: Model): Scale[] {
  const redshifts = jetsOf(model)
    .filter(({ cosmology }) => typeof cosmology === "string" || !("distance" in cosmology))
    .map((jet) => jet.parameter("z_cosm"));
  return model
    .freeParameters()
    .map((free) => (redshifts.includes(free) && free.value > 0 ? "log" : free.scale));
}

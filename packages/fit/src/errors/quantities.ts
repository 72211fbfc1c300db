import { dot, Jacobian } from "@jetts/stats/unstable";
import { listQuantities, type ModelQuantity, measure, upstreamOf } from "../quantities.ts";
import type { FittedQuantity } from "../result.ts";
import type { Objective } from "../statistic/objective.ts";
import type { Analysis } from "./analysis.ts";

/** The relative noise of a quantity, which the sums over its spectrum limit. */
const NOISE = 1e-7;
/** A smaller relative error is the rounding of a quantity that the free parameters do not move. */
export const ROUNDING = 1e-6;
/** A flat direction is followed until a coordinate has moved this many sizes, or across its range. */
const FARTHEST = 10;
/** What a flat direction moves by this many errors, and by this many e-folds, has no error that means anything. */
const DOMINANT = 3;
const NOTICEABLE = 0.1;
/**
 * The largest error that is quoted, in e-folds. Where parameters are degenerate, the error is that at one arbitrary
 * point of a curved valley, and holds only if it is small.
 */
const WIDEST = { usual: Math.LN10, degenerate: Math.LN10 / 2 };

/** The 1σ error of ln of a quantity with this `gradient`; null if it is unconstrained. */
function lnErrorOf(
  gradient: number[],
  { space }: Objective,
  { directions, sizes, groups }: Analysis,
): number | null {
  const drifts = directions.flatDirections.map((flat) => {
    const room = flat.map(
      (move, i) => Math.min(FARTHEST * sizes[i], space.upper[i] - space.lower[i]) / Math.abs(move),
    );
    return Math.min(1, ...room) * dot(gradient, flat);
  });
  const drift = Math.hypot(...drifts);
  const measured = Math.hypot(...directions.axes.map((axis) => dot(gradient, axis)));
  const error = Math.hypot(measured, drift);
  if (error < ROUNDING) return 0;
  const widest = groups.some((group) => group.length > 1) ? WIDEST.degenerate : WIDEST.usual;
  return error < widest && drift <= Math.max(DOMINANT * measured, NOTICEABLE) ? error : null;
}

/** The gradient of ln of each of these quantities of the state that is shown, by the coordinates at `x`. */
function differentiate(
  { model, space }: Objective,
  quantities: readonly ModelQuantity[],
  x: Float64Array,
  { sizes, noise }: Analysis,
): number[][] {
  const evaluate = (position: Float64Array, out: Float64Array): boolean => {
    if (!space.set(position)) return false;
    out.set(quantities.map((quantity) => Math.log(measure(model, quantity))));
    return true;
  };
  const values = new Float64Array(quantities.length);
  evaluate(x, values);
  const reaching = upstreamOf(quantities.flatMap(({ inputs }) => inputs));
  const { columns } = new Jacobian({
    ...{ count: values.length, evaluate, sizes, noise: Math.max(noise, NOISE) },
    ...{ lower: x.map(() => -Infinity), upper: x.map(() => Infinity) },
    varied: [...x.keys()].filter((i) => reaching.has(space.parameters[i])),
  }).update(x, values, 1);
  space.set(x);
  return quantities.map((_, k) => columns.map((column, i) => column[k] / sizes[i]));
}

/** The quantities of the model, which is at its best fit `x`. Without an `analysis`, each error is null. */
export function summariseQuantities(
  objective: Objective,
  x: Float64Array,
  analysis: Analysis | undefined,
): Record<string, FittedQuantity> {
  const { model } = objective;
  const all = listQuantities(model);
  const entries = [...new Set(all.map(({ state }) => state))].flatMap((state) =>
    model.inState(state ?? model.state, () => {
      const own = all.filter((each) => each.state === state && !Number.isNaN(measure(model, each)));
      const values = own.map((quantity) => measure(model, quantity));
      const gradients = analysis && differentiate(objective, own, x, analysis);
      return own.map(({ fullName, unit, description, varies }, k): [string, FittedQuantity] => {
        const value = values[k];
        const lnError = analysis && gradients && varies ? lnErrorOf(gradients[k], objective, analysis) : 0;
        const errors = lnError
          ? {
              error: value * lnError,
              errorLow: -value * Math.expm1(-lnError),
              errorHigh: value * Math.expm1(lnError),
            }
          : { error: null, errorLow: null, errorHigh: null };
        return [fullName, { value, ...errors, unit, description, unconstrained: lnError === null }];
      });
    }),
  );
  return Object.fromEntries(entries);
}

import type { Model } from "@jetts/model";
import { createSetter, type Parameter } from "@jetts/params";
import { leastSquares } from "@jetts/stats";
import { outcomeOf } from "../text.ts";
import { clamp, type Range } from "./settings.ts";
import { FAINT } from "./wording.ts";

/** A misfit grows ever more slowly past this many e-folds, so that a far tail cannot decide the match. */
const KNEE = 0.5;
/** How strongly each parameter is drawn to its start, which settles those that the curves leave open. */
const ANCHOR = 1e-3;

/** A parameter that a match may move, and how far. */
export interface Lever {
  readonly parameter: Parameter;
  readonly range: Range;
}

/** Curves of a model that are never negative, such as spectra. */
export type Measure = (model: Model) => Float64Array[];

/**
 * Moves the `levers` of `model` until its curves lie as near to those of `old` as they can, in the logarithm.
 * Each of `starts` sets the levers for one try, and of tries that do about as well, the first counts.
 */
export function match(
  model: Model,
  old: Model,
  measure: Measure,
  levers: readonly Lever[],
  starts: readonly (readonly number[])[] = [levers.map(({ parameter }) => parameter.value)],
): void {
  if (levers.length === 0) return;
  const wanted = measure(old);
  const floors = wanted.map((curve) => FAINT * Math.max(...curve) || Number.MIN_VALUE);
  const count = wanted.reduce((sum, { length }) => sum + length, levers.length);
  const isLog = levers.map(
    ({ parameter: { value, declaration } }) => declaration.scale === "log" && value > 0,
  );
  const toCoordinate = (value: number, i: number): number =>
    isLog[i] ? Math.log(Math.max(value, 0)) : value;
  const toValues = (x: ArrayLike<number>): number[] =>
    levers.map(({ range }, i) => clamp(isLog[i] ? Math.exp(x[i]) : x[i], range));
  const set = createSetter(levers.map(({ parameter }) => parameter));
  const given = levers.map(({ parameter }) => parameter.value);

  const misfits = (): number[] =>
    measure(model).flatMap((curve, k) =>
      Array.from(
        curve,
        (y, i) => KNEE * Math.asinh(Math.log((y + floors[k]) / (wanted[k][i] + floors[k])) / KNEE),
      ),
    );
  const solve = (values: readonly number[]): { x: Float64Array; chi2: number } => {
    const start = values.map((value, i) => toCoordinate(clamp(value, levers[i].range), i));
    const residuals = (x: Float64Array): number[] =>
      (set(toValues(x)) &&
        outcomeOf(misfits).value?.concat(start.map((from, i) => ANCHOR * (x[i] - from)))) ||
      Array(count).fill(Number.NaN);
    return leastSquares(residuals, start, {
      lower: levers.map(({ range }, i) => toCoordinate(range[0], i)),
      upper: levers.map(({ range }, i) => toCoordinate(range[1], i)),
      sizes: levers.map(() => 1),
      tolerance: 1e-5,
      maxIterations: 25,
      noise: 1e-10,
    });
  };
  const tries = starts.flatMap((start) => outcomeOf(() => solve(start)).value ?? []);
  const least = Math.min(...tries.map(({ chi2 }) => chi2));
  const best = tries.find(({ chi2 }) => chi2 <= 1.05 * least + 1e-4);
  set(best ? toValues(best.x) : given);
}

import { JettsError } from "@jetts/astro";
import type { Sed, SedPoint } from "@jetts/data";
import type { Model } from "@jetts/model";
import { listNames } from "../wording.ts";

/** The lowest and highest frequency of a fit, in Hz. Both ends are included. */
export type FrequencyRange = readonly [number, number];

function checkRange(range: FrequencyRange): void {
  if (range.length === 2 && range[0] >= 0 && range[0] < range[1]) return;
  throw new JettsError(
    "bad-option",
    `The frequency range must be two numbers in Hz, the lower first, such as 1e11 and 1e29, but is ${range.join(" to ")}.`,
  );
}

/** A model without states serves the points of any, but one with states must know which each point is of. */
function checkStates({ states }: Model, points: readonly SedPoint[]): void {
  const stray = states.length > 0 && points.find(({ state }) => !states.includes(state as string));
  if (!stray) return;
  const found = stray.state === undefined ? "points of no state" : `the state ${stray.state}`;
  throw new JettsError(
    "wrong-states",
    `The model has the states ${listNames(states)}, but the data have ${found}. Give each state its data with mergeStates, or keep one state with joinStates.`,
  );
}

/**
 * The points in the frequency range, without those that repeat another as corrected for the EBL, and what had to be
 * repaired or left out.
 */
export function choosePoints(
  model: Model,
  sed: Sed,
  range?: FrequencyRange,
): { points: readonly SedPoint[]; warnings: string[] } {
  if (range) checkRange(range);
  const repaired = sed.dropEblDuplicates().repairErrors();
  const points = range
    ? repaired.points.filter(({ nu }) => nu >= range[0] && nu <= range[1])
    : repaired.points;
  checkStates(model, points);
  return { points, warnings: repaired.warnings.slice(sed.warnings.length) };
}

/** Refuses a fit whose range holds no point at all, or none of some state. */
export function requirePoints(
  model: Model,
  sed: Sed,
  points: readonly SedPoint[],
  range?: FrequencyRange,
): void {
  const refuse = (message: string): never => {
    throw new JettsError("too-few-points", message);
  };
  if (sed.length === 0) refuse("The SED has no points. Check the data and any filters.");
  if (points.length === 0) {
    const nu = Float64Array.from(sed.points, (point) => point.nu).sort();
    const [low, high, first, last] = [...(range ?? []), nu[0], nu[nu.length - 1]].map((end) =>
      end.toExponential(2),
    );
    refuse(
      `No point lies between ${low} and ${high} Hz; the data run from ${first} to ${last} Hz. Widen the range.`,
    );
  }
  const empty = model.states.find((name) => !points.some(({ state }) => state === name));
  if (empty) refuse(`The state ${empty} has no point to fit. Give it data, widen the range, or remove it.`);
}

import { frequencyGrid, type Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { formatNumber, splitName } from "../text.ts";
import { follows, type Settings } from "./settings.ts";

// What the page says about a change of structure.

export const SURVEY: Float64Array = frequencyGrid(1e8, 1e28, 81);
/** Light below this share of the peak is too faint to count. */
export const FAINT = 1e-4;
/** A spectrum that moves by less than this share is said to stay. */
const STILL = 1e-3;

export function listOf(words: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(words);
}

/** Such as `p = 2.1 and gamma_cut = 3e5 (frozen)`. */
export function listValues(parameters: readonly Parameter[]): string {
  return listOf(
    parameters.map(({ name, value, unit, frozen }) =>
      [name, "=", formatNumber(value, 3), unit, frozen && "(frozen)"].filter(Boolean).join(" "),
    ),
  );
}

/** Names the parameters that went, each with the lock, range or formula that went with it. */
export function describeGone(gone: readonly (readonly [string, Settings])[]): string[] {
  const names = gone.map(([name, settings]) => {
    const had = [follows(settings) ? "formula" : settings.frozen && "lock", settings.fitRange && "fit range"];
    const words = had.filter((each) => typeof each === "string");
    return splitName(name)[1] + (words.length > 0 ? ` (${words.join(", ")})` : "");
  });
  return names.length > 0 ? [`Set aside until needed again: ${listOf(names)}.`] : [];
}

/** The greatest ratio of the new νFν to the old or its inverse, and where it is. Faint light counts as `FAINT`. */
export function measureMove(before: Model, after: Model): { ratio: number; nu: number } {
  const [old, now] = [before.evaluate(SURVEY), after.evaluate(SURVEY)];
  const floor = FAINT * Math.max(...old) || Number.MIN_VALUE;
  const moves = old.map((flux, i) => Math.log(Math.max(now[i], floor)) - Math.log(Math.max(flux, floor)));
  const index = moves.reduce((best, move, i) => (Math.abs(move) > Math.abs(moves[best]) ? i : best), 0);
  return { ratio: Math.exp(moves[index]), nu: SURVEY[index] };
}

/** With states, it tells of the one that moved most. */
export function describeMove(before: Model, after: Model): string {
  const [{ ratio, nu, state }] = (after.state ? after.states : [undefined])
    .map((state) => ({
      state,
      ...before.inState(state, () => after.inState(state, () => measureMove(before, after))),
    }))
    .sort((a, b) => Math.abs(Math.log(b.ratio)) - Math.abs(Math.log(a.ratio)));
  const factor = Math.max(ratio, 1 / ratio);
  if (factor - 1 < STILL) return "The spectrum stays as it was.";
  const share = `${formatNumber(100 * Math.abs(ratio - 1), 2)}%`;
  const size =
    factor < 2
      ? share
      : `a factor of ${factor < 1 / FAINT ? formatNumber(factor, 2) : `${1 / FAINT} or more`}`;
  return `The spectrum${state ? ` of ${state}` : ""} moved by up to ${size} (${ratio > 1 ? "up" : "down"}, near ${formatNumber(nu, 1)} Hz).`;
}

export function describeFresh(fresh: readonly Parameter[]): string[] {
  const free = fresh.filter((parameter) => parameter.free);
  return free.length > 0 ? [`New and free: ${listValues(free)}.`] : [];
}

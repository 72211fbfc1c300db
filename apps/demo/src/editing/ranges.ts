import type { Parameter } from "@jetts/params";
import { clamp, type Range } from "./settings.ts";

/** How far the range of a logarithmic parameter reaches to each side, as a factor. */
const LOG_REACH = 100;

/** Where a reach about the value would take in what has no physical meaning. */
const USUAL: ReadonlyMap<string, Range> = new Map([
  ["r", [0, 5]],
  ["a", [0.1, 5]],
  ["accr_eff", [0.01, 0.5]],
  ["R_inner_Sw", [1, 10]],
  ["R_ext_Sw", [50, 1e4]],
  ["T_Disk", [5e3, 3e5]],
  ["T_DT", [30, 2000]],
]);

/** `range`, stretched to hold `value`. */
export function holding([low, high]: Range, value: number): Range {
  return [Math.min(low, value), Math.max(high, value)];
}

/** A fit range for a parameter that has none: finite, and so a proper prior too. */
export function usualRange({ name, value, scale, min, max }: Parameter): Range {
  const reach = Math.max(Math.abs(value), 3);
  const around =
    scale === "log" && value > 0 ? [value / LOG_REACH, value * LOG_REACH] : [value - reach, value + reach];
  // The usual ranges are for the built-in parameters, which have bounds, and not for typed ones of the same name.
  const ends = (Number.isFinite(min) && USUAL.get(name)) || around;
  const [low, high] = ends.map((end) => clamp(Number(end.toPrecision(2)), [min, max]));
  return holding([low, high], value);
}

/** The range that a monotonic function makes of `range`; undefined if nothing is left of it. */
export function mapRange(range: Range | undefined, map: (value: number) => number): Range | undefined {
  const [low, high] = range?.map(map).sort((a, b) => a - b) ?? [];
  return low < high && Number.isFinite(high - low) ? [low, high] : undefined;
}

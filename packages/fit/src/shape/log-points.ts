import type { Sed } from "@jetts/data";
import type { ShapeCurve } from "./types.ts";

/** A detection in log-log space: x = log₁₀ ν, y = log₁₀ νFν. */
export interface LogPoint {
  x: number;
  y: number;
  sigma: number;
}

/** An interval of log₁₀ ν. */
export type LogRange = readonly [number, number];

/** Keeps a point whose stated error is next to nothing from making the fits singular. */
const SMALLEST_SIGMA = 1e-4;

/** The detections of an SED, by rising frequency. Limits say nothing about a slope, and are left out. */
export function toLogPoints(sed: Sed): LogPoint[] {
  return sed.points
    .filter((point) => point.limit === null && point.nuFnu > 0)
    .map(({ nu, nuFnu, errorLow, errorHigh }) => ({
      x: Math.log10(nu),
      y: Math.log10(nuFnu),
      sigma: Math.max((errorLow + errorHigh) / (2 * nuFnu * Math.LN10), SMALLEST_SIGMA),
    }))
    .sort((a, b) => a.x - b.x);
}

/** The points in a range, ends included. */
export function within(points: readonly LogPoint[], [low, high]: LogRange): LogPoint[] {
  return points.filter(({ x }) => x >= low && x <= high);
}

/** The number of different frequencies among sorted points. */
export function countFrequencies(points: readonly LogPoint[]): number {
  return points.filter(({ x }, i) => i === 0 || x - points[i - 1].x > 1e-3).length;
}

/** From the first to the last of sorted points. */
export function extentOf(points: readonly LogPoint[]): LogRange {
  return [points[0].x, points[points.length - 1].x];
}

/** `count` evenly spaced numbers, from one end of a range to the other. */
export function spread([low, high]: LogRange, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));
}

/** Samples y(x) for drawing. */
export function traceCurve(range: LogRange, count: number, y: (x: number) => number): ShapeCurve {
  const xs = spread(range, count);
  return { nu: xs.map((x) => 10 ** x), nuFnu: xs.map((x) => 10 ** y(x)) };
}

/** The number in a range that is nearest to `value`. */
export function clamp(value: number, [low, high]: readonly [number, number]): number {
  return Math.min(Math.max(value, low), high);
}

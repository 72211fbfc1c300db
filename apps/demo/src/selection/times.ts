import type { SedPoint } from "@jetts/data";

/** In MJD. */
export type Period = readonly [from: number, to: number];

/** When a point was observed; undefined if it has no date. */
export function periodOfPoint({ start, stop }: SedPoint): Period | undefined {
  const from = start ?? stop;
  return from === null ? undefined : [from, stop ?? from];
}

/** From the first date to the last; undefined if no point has one. */
export function periodOfPoints(points: readonly SedPoint[]): Period | undefined {
  let [first, last] = [Infinity, -Infinity];
  for (const point of points) {
    const [from, to] = periodOfPoint(point) ?? [first, last];
    first = Math.min(first, from);
    last = Math.max(last, to);
  }
  return first <= last ? [first, last] : undefined;
}

/** A span keeps only the points that are `inside` it from start to end. */
export type Place = "inside" | "partly" | "outside" | "undated";

/** With no span, every dated point is inside. */
export function placeIn(point: SedPoint, [from, to]: Period = [-Infinity, Infinity]): Place {
  const period = periodOfPoint(point);
  if (!period) return "undated";
  if (period[0] >= from && period[1] <= to) return "inside";
  return period[1] >= from && period[0] <= to ? "partly" : "outside";
}

export function countPlaces(points: readonly SedPoint[], span: Period | undefined): Record<Place, number> {
  const counts = { inside: 0, partly: 0, outside: 0, undated: 0 };
  for (const point of points) counts[placeIn(point, span)]++;
  return counts;
}

/** The dated points in equal steps of `extent`, by the middle of each observation: all, and those that `span` keeps. */
export function countOverTime(
  points: readonly SedPoint[],
  [first, last]: Period,
  span: Period | undefined,
  steps: number,
): { all: number[]; kept: number[] } {
  const [all, kept] = [Array(steps).fill(0), Array(steps).fill(0)];
  for (const point of points) {
    const period = periodOfPoint(point);
    if (!period) continue;
    const share = ((period[0] + period[1]) / 2 - first) / (last - first);
    const step = Math.min(Math.floor(share * steps), steps - 1);
    all[step]++;
    if (placeIn(point, span) === "inside") kept[step]++;
  }
  return { all, kept };
}

import type { SedPoint } from "./point.ts";

/** The points of each state, in order of appearance. Those without a state make a group of their own. */
export function splitByState(points: readonly SedPoint[]): (readonly SedPoint[])[] {
  if (points.every(({ state }) => state === undefined)) return [points];
  const groups = new Map<string | undefined, SedPoint[]>();
  for (const point of points) if (!groups.get(point.state)?.push(point)) groups.set(point.state, [point]);
  return [...groups.values()];
}

import { findCrossing } from "./crossing.ts";
import type { Slicer } from "./slicer.ts";

/** A position on the two axes of a slicer. */
type Pair = readonly [number, number];

/** A point on the edge of a region. `isOpen` marks one that a bound has cut short. */
export interface OutlinePoint {
  at: Pair;
  isOpen: boolean;
}

const MOST_CORRELATION = 0.9999;
/** The weight of a chord on a straight stretch, in radians. */
const LEAST_TURN = 0.3;
/** How far inside a chord to look for the region, in lengths of the chord. */
const INWARD_TRIES = [0.1, 0.3];

function advance(from: Pair, direction: Pair, distance: number): Pair {
  return [from[0] + distance * direction[0], from[1] + distance * direction[1]];
}

/** How much each chord of a polygon needs splitting: its length, weighted by the turns at its ends. */
function rankChords(chords: Pair[]): number[] {
  const turns = chords.map(([u, v], i) => {
    const [nextU, nextV] = chords[(i + 1) % chords.length];
    return Math.abs(Math.atan2(u * nextV - v * nextU, u * nextU + v * nextV));
  });
  return chords.map((chord, i) => Math.hypot(...chord) * (LEAST_TURN + turns[i] + (turns.at(i - 1) ?? 0)));
}

/**
 * Points around the region Δχ² < `level`, anticlockwise. It starts from the ends of the error ellipse's axes, and
 * then splits the coarsest chord, again and again, along that chord's normal. So the outline can follow a curved
 * valley to places that no ray from the best fit would reach.
 */
export function traceOutline(
  slicer: Slicer,
  level: number,
  correlation: number,
  points: number,
): OutlinePoint[] {
  // Lengths and normals are those of the plane in which the error ellipse is a circle.
  const rho = Math.min(Math.max(correlation, -MOST_CORRELATION), MOST_CORRELATION);
  const [along, across] = [Math.sqrt((1 + rho) / 2), Math.sqrt((1 - rho) / 2)];
  const fromCircle = ([u, v]: Pair): Pair => [along * u - across * v, along * u + across * v];
  const toCircle = ([x, y]: Pair): Pair => [(x + y) / (2 * along), (y - x) / (2 * across)];

  const roomFrom = (from: Pair, direction: Pair): number =>
    Math.min(
      ...slicer.axes.map(({ low, high }, k) =>
        Math.abs(direction[k]) < 1e-12
          ? Infinity
          : ((direction[k] > 0 ? high : low) - from[k]) / direction[k],
      ),
    );
  const leave = (from: Pair, atStart: number, direction: Pair, guess: number): OutlinePoint => {
    const deltaChi2At = (distance: number): number => slicer.deltaChi2(advance(from, direction, distance));
    const { distance, isOpen } = findCrossing(
      { deltaChi2At, atStart, guess, limit: roomFrom(from, direction) },
      level,
    );
    return { at: advance(from, direction, distance), isOpen };
  };
  const split = (from: Pair, chord: Pair): OutlinePoint => {
    const middle = advance(from, chord, 0.5);
    const [u, v] = toCircle(chord);
    const outward = fromCircle([v, -u]);
    const atMiddle = slicer.deltaChi2(middle);
    if (atMiddle < level) return leave(middle, atMiddle, outward, 0.1);
    for (const depth of INWARD_TRIES) {
      const inside = advance(middle, outward, -depth);
      const atInside = slicer.deltaChi2(inside);
      if (atInside < level) return leave(inside, atInside, outward, depth);
    }
    return leave([0, 0], 0, middle, 1);
  };

  const compass: Pair[] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const outline = compass.map((direction) => leave([0, 0], 0, fromCircle(direction), Math.sqrt(level)));
  while (outline.length < points) {
    const chords = outline.map(({ at }, i) => advance(outline[(i + 1) % outline.length].at, at, -1));
    const needs = rankChords(chords.map(toCircle));
    const worst = needs.indexOf(Math.max(...needs));
    if (!(needs[worst] > 0)) break;
    outline.splice(worst + 1, 0, split(outline[worst].at, chords[worst]));
  }
  return outline;
}

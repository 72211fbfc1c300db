/** How near √Δχ² must come to its goal, in σ. */
const TOLERANCE = 2e-3;
/** A bracket this narrow, as a share of the distance, holds a jump and not a root. */
const NARROWEST = 1e-3;
const MOST_STEPS = 50;

/** Where a line leaves a region. */
export interface Crossing {
  distance: number;
  /** True if the line met a bound while Δχ² was still below the level. */
  isOpen: boolean;
}

/** A line that starts inside the region Δχ² < `level`. */
export interface Line {
  deltaChi2At(distance: number): number;
  /** Δχ² at distance 0. */
  atStart: number;
  /** The distance to try first, and the farthest allowed. */
  guess: number;
  limit: number;
}

/** Finds where Δχ² reaches `level`. It works on √Δχ², which is a straight line wherever χ² is a parabola. */
export function findCrossing({ deltaChi2At, atStart, guess, limit }: Line, level: number): Crossing {
  const excess = (deltaChi2: number): number => Math.sqrt(Math.max(deltaChi2, 0)) - Math.sqrt(level);
  if (!(limit > 0)) return { distance: 0, isOpen: true };
  let inner = { distance: 0, excess: excess(atStart) };
  let outer: typeof inner | undefined;
  let previous = inner;
  let distance = Math.min(guess, limit);
  for (let step = 0; step < MOST_STEPS; step++) {
    const here = { distance, excess: excess(deltaChi2At(distance)) };
    if (Math.abs(here.excess) < TOLERANCE) return { distance, isOpen: false };
    if (here.excess > 0) outer = here;
    else if (distance >= limit) return { distance, isOpen: true };
    else inner = here;
    const secant =
      distance - (here.excess * (distance - previous.distance)) / (here.excess - previous.excess);
    previous = here;
    if (!outer) {
      distance = Math.min(secant > distance ? secant : Infinity, 2.5 * distance, limit);
      continue;
    }
    if (outer.distance - inner.distance < NARROWEST * Math.max(outer.distance, guess)) break;
    const isInside = secant > inner.distance && secant < outer.distance;
    distance = isInside && step % 4 < 3 ? secant : (inner.distance + outer.distance) / 2;
  }
  return { distance: inner.distance, isOpen: !outer || outer.excess === Infinity };
}

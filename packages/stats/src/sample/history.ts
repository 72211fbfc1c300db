import { type ChainDiagnostics, diagnose, quantile } from "./diagnostics.ts";
import { STATE_EXTRAS } from "./target.ts";

/** The states that a run keeps. */
export interface History {
  walkers: number;
  /** Coordinates. */
  size: number;
  /** Steps that each walker has taken. */
  steps: number;
  /** Rows of all the walkers' states: those at the multiples of `thin` in the later half of the steps. */
  history: Float64Array;
  thin: number;
}

/** The median of some draws, and the ends of their central 68% and 95%. */
export interface Quantiles {
  q025: number;
  q16: number;
  q50: number;
  q84: number;
  q975: number;
}

/** Rows in the history. */
export function countRows({ history, walkers, size }: History): number {
  return history.length / (walkers * (size + STATE_EXTRAS));
}

/** How many draws each walker has in the history, and at which steps. */
export function layOutDraws(kept: History): {
  walkers: number;
  length: number;
  firstStep: number;
  thin: number;
} {
  const { walkers, steps, thin } = kept;
  const length = countRows(kept);
  return { walkers, length, firstStep: (Math.floor(steps / thin) - length + 1) * thin, thin };
}

/** One number of the state (a coordinate, or χ² at `size`) over the history, walker after walker. */
export function readColumn(kept: History, column: number): Float64Array {
  const { walkers, history } = kept;
  const width = kept.size + STATE_EXTRAS;
  const rows = countRows(kept);
  const values = new Float64Array(rows * walkers);
  for (let row = 0; row < rows; row++) {
    for (let walker = 0; walker < walkers; walker++) {
      values[walker * rows + row] = history[(row * walkers + walker) * width + column];
    }
  }
  return values;
}

/** The index, in any column, of the draw of highest density. */
export function findBestDraw(kept: History): number {
  const densities = readColumn(kept, kept.size + 1);
  return densities.reduce((top, density, draw) => (density > densities[top] ? draw : top), 0);
}

/** The quantiles and diagnostics of `draws`, which lie walker after walker. */
export function describeDraws(
  draws: Float64Array,
  walkers: number,
  sorted: Float64Array = draws.toSorted(),
): { quantiles: Quantiles; diagnostics: ChainDiagnostics } {
  const [q025, q16, q50, q84, q975] = [0.025, 0.16, 0.5, 0.84, 0.975].map((share) => quantile(sorted, share));
  return { quantiles: { q025, q16, q50, q84, q975 }, diagnostics: diagnose(draws, walkers, sorted) };
}

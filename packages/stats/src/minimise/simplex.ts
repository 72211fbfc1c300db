import { leastGain, type Minimum, type Problem, type Stopping, Trial } from "./problem.ts";

/** The edge of the first simplex, in sizes. */
const FIRST_EDGE = 0.3;

/** The coordinates of a problem, without its function. */
export type Box = Pick<Problem, "lower" | "upper" | "sizes" | "noise">;

export interface Vertex {
  x: Float64Array;
  value: number;
}

/**
 * Nelder–Mead in a box, with Gao and Han's (2012) coefficients for many dimensions. It needs no derivatives.
 * `valueAt` is infinite at a position that it rejects.
 */
export function nelderMead(
  valueAt: (x: Float64Array) => number,
  box: Box,
  start: ArrayLike<number>,
  stopping: Stopping,
): Vertex & { converged: boolean; iterations: number } {
  const { lower, upper, sizes } = box;
  const clamp = (x: Float64Array): Float64Array =>
    x.map((value, i) => Math.min(Math.max(value, lower[i]), upper[i]));
  // A vertex may leave the box at a price. Pushing it back would flatten the simplex against the side.
  const visit = (x: Float64Array): Vertex => {
    const inside = clamp(x);
    const penalty = x.reduce((sum, value, i) => sum + Math.abs(value - inside[i]) / sizes[i], 0);
    return { x, value: valueAt(inside) + penalty };
  };
  const along = (from: Float64Array, to: Float64Array, fraction: number): Vertex =>
    visit(from.map((value, i) => value + fraction * (to[i] - value)));

  const size = start.length;
  const dimension = Math.max(size, 2);
  const origin = Float64Array.from(start);
  let vertices = [visit(origin)];
  origin.forEach((value, i) => {
    const inward = upper[i] - value >= value - lower[i] ? 1 : -1;
    vertices.push(visit(origin.with(i, value + inward * FIRST_EDGE * sizes[i])));
  });

  for (let iteration = 0; ; iteration++) {
    // Two rejected vertices differ by NaN, which counts as equal.
    vertices.sort((a, b) => a.value - b.value || 0);
    const best = vertices[0];
    const worst = vertices[size];
    const isLevel = worst.value - best.value < leastGain(box, stopping, best.value);
    if (isLevel || iteration >= stopping.maxIterations) {
      return { ...visit(clamp(best.x)), converged: isLevel, iterations: iteration };
    }

    const others = vertices.slice(0, size);
    const centre = origin.map((_, i) => others.reduce((sum, { x }) => sum + x[i], 0) / size);
    const reflected = along(centre, worst.x, -1);
    if (reflected.value < best.value) {
      const expanded = along(centre, worst.x, -1 - 2 / dimension);
      vertices[size] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < vertices[size - 1].value) {
      vertices[size] = reflected;
    } else {
      const nearer = reflected.value < worst.value ? reflected : worst;
      const contracted = along(centre, nearer.x, 0.75 - 0.5 / dimension);
      if (contracted.value < nearer.value) vertices[size] = contracted;
      else
        vertices = vertices.map((vertex) =>
          vertex === best ? best : along(best.x, vertex.x, 1 - 1 / dimension),
        );
    }
  }
}

/** One simplex search for the least χ² of a problem. */
export function simplex(
  problem: Problem,
  start: ArrayLike<number>,
  stopping: Stopping,
): Pick<Minimum, "x" | "chi2" | "ending"> {
  const trial = new Trial(problem);
  const { x, value, converged } = nelderMead((at) => trial.moveTo(at).chi2, problem, start, stopping);
  return { x, chi2: value, ending: converged ? "converged" : "iterations" };
}

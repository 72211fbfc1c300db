import { leastGain, type Minimum, type Problem, type Stopping, Trial } from "./problem.ts";

/** The edge of the first simplex, in sizes. */
const FIRST_EDGE = 0.3;

interface Vertex {
  x: Float64Array;
  chi2: number;
}

/** Nelder–Mead in a box, with Gao and Han's (2012) coefficients for many dimensions. It needs no derivatives. */
export function simplex(
  problem: Problem,
  start: ArrayLike<number>,
  stopping: Stopping,
): Pick<Minimum, "x" | "chi2" | "ending"> {
  const { lower, upper, sizes } = problem;
  const trial = new Trial(problem);
  const clamp = (x: Float64Array): Float64Array =>
    x.map((value, i) => Math.min(Math.max(value, lower[i]), upper[i]));
  // A vertex may stray out of the box at a price. Pushing it back would flatten the simplex against the side.
  const visit = (x: Float64Array): Vertex => {
    const inside = clamp(x);
    const strayed = x.reduce((sum, value, i) => sum + Math.abs(value - inside[i]) / sizes[i], 0);
    return { x, chi2: trial.moveTo(inside).chi2 + strayed };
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
    vertices.sort((a, b) => a.chi2 - b.chi2 || 0);
    const best = vertices[0];
    const worst = vertices[size];
    const isLevel = worst.chi2 - best.chi2 < leastGain(problem, stopping, best.chi2);
    if (isLevel || iteration >= stopping.maxIterations) {
      return { ...visit(clamp(best.x)), ending: isLevel ? "converged" : "iterations" };
    }

    const others = vertices.slice(0, size);
    const centre = origin.map((_, i) => others.reduce((sum, { x }) => sum + x[i], 0) / size);
    const reflected = along(centre, worst.x, -1);
    if (reflected.chi2 < best.chi2) {
      const expanded = along(centre, worst.x, -1 - 2 / dimension);
      vertices[size] = expanded.chi2 < reflected.chi2 ? expanded : reflected;
    } else if (reflected.chi2 < vertices[size - 1].chi2) {
      vertices[size] = reflected;
    } else {
      const nearer = reflected.chi2 < worst.chi2 ? reflected : worst;
      const contracted = along(centre, nearer.x, 0.75 - 0.5 / dimension);
      if (contracted.chi2 < nearer.chi2) vertices[size] = contracted;
      else
        vertices = vertices.map((vertex) =>
          vertex === best ? best : along(best.x, vertex.x, 1 - 1 / dimension),
        );
    }
  }
}

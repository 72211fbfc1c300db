import { EigenvalueDecomposition, Matrix } from "ml-matrix";

/** The step for a second derivative is the shorter of these, in σ and in sizes, unless noise asks for more. */
const STEP_SIGMA = 0.2;
const STEP_SIZES = 0.03;
/** A second difference over more sizes than this is no longer a derivative. */
const MOST_SIZES = 0.3;
/** The rounding noise of `pull` over the square of a step stays below this, which keeps errors good to 1%. */
const NOISE_SHARE = 3e-3;
/** A direction whose curvature nearly cancels is at the edge of a saddle, where no parabola holds. */
const LEAST_CURVATURE = 0.01;

/**
 * Turns the 1σ `axes` of the Jacobian's covariance into those of the full Hessian.
 *
 * Along those axes half the Hessian of χ² is the unit matrix plus the Hessian of `pull`, the model's values, summed and
 * weighted by the slopes of χ²/2 at the minimum. Only that part needs differences, and in this basis it stays well
 * conditioned however correlated the parameters are. `pull` takes a displacement, and is NaN where the model
 * refuses it. The result is undefined if that happens, if the rounding `noise` of `pull` hides its curvature, or if
 * the Hessian is not positive definite.
 */
export function hesseAxes(
  pull: (displacement: number[]) => number,
  axes: number[][],
  sizes: Float64Array,
  noise: number,
): number[][] | undefined {
  if (axes.length === 0) return axes;
  const shortest = Math.sqrt(noise / NOISE_SHARE);
  const lengths = axes.map((axis) => Math.hypot(...axis.map((value, i) => value / sizes[i])));
  if (lengths.some((length) => shortest * length > MOST_SIZES)) return undefined;
  const steps = lengths.map((length) => Math.max(shortest, Math.min(STEP_SIGMA, STEP_SIZES / length)));
  const moves = axes.map((axis, a) => axis.map((value) => value * steps[a]));
  const centre = pull(axes[0].map(() => 0));
  const bend = (move: number[]): number => pull(move) + pull(move.map((value) => -value)) - 2 * centre;
  const bends = moves.map(bend);
  const hessian = Matrix.eye(axes.length);
  for (let a = 0; a < axes.length; a++) {
    for (let b = 0; b <= a; b++) {
      const mixed =
        a === b ? bends[a] : (bend(moves[a].map((v, i) => v + moves[b][i])) - bends[a] - bends[b]) / 2;
      if (!Number.isFinite(mixed)) return undefined;
      const entry = hessian.get(a, b) + mixed / (steps[a] * steps[b]);
      hessian.set(a, b, entry).set(b, a, entry);
    }
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(hessian, {
    assumeSymmetric: true,
  });
  if (!realEigenvalues.every((value) => value > LEAST_CURVATURE)) return undefined;
  return realEigenvalues.map((value, k) =>
    axes[0].map(
      (_, i) =>
        axes.reduce((sum, axis, a) => sum + axis[i] * eigenvectorMatrix.get(a, k), 0) / Math.sqrt(value),
    ),
  );
}

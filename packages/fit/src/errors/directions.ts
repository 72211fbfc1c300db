import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { differenceStep } from "../minimise/jacobian.ts";
import { dot } from "../minimise/problem.ts";

/** The directions about a minimum, as displacements of the coordinates. */
export interface Directions {
  /** Independent 1σ displacements, one per constrained direction. */
  axes: number[][];
  /** Displacements that change χ² by at most about 1, and that the data therefore do not limit. */
  flatDirections: number[][];
}

/** What separates a flat direction from a constrained one. */
export interface Flatness {
  /** The error of a Jacobian column, in σ per size. */
  resolution: number;
  /** For each coordinate, a displacement so large that an error of that size would mean nothing. */
  reach: ArrayLike<number>;
}

/** A direction is resolved when its response is this many times the error of the derivatives. */
const RESOLVED = 10;
/** A quantity is unconstrained when flat directions move it by this many times its error from the others. */
const DOMINANT = 3;

/** The error of a fourth-order Jacobian column, for values of total size `signal` with relative `noise`. */
export function jacobianResolution(signal: number, noise: number): number {
  return signal * Math.max((2 * noise) / differenceStep(noise, 4), 1e-10) + 1e-150;
}

/** The singular values of a matrix of `columns`, each with its right singular vector. */
function decompose(columns: readonly Float64Array[]): { response: number; vector: number[] }[] {
  if (columns.length === 0) return [];
  // Rows of zeros change nothing, and let a short matrix have its full set of vectors.
  const matrix = new Matrix(Math.max(columns[0].length, columns.length), columns.length);
  columns.forEach((column, j) => {
    for (let i = 0; i < column.length; i++) matrix.set(i, j, column[i]);
  });
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(matrix, {
    computeLeftSingularVectors: false,
  });
  return columns.map((_, k) => ({ response: diagonal[k], vector: rightSingularVectors.getColumn(k) }));
}

/**
 * Picks one coordinate to hold for each flat vector, by Gaussian elimination, so that the rest are constrained.
 * Which ones are held changes no error. Those that are `cramped` by a bound go first, as they cannot be varied.
 */
function chooseHeld(vectors: number[][], cramped: readonly boolean[]): Set<number> {
  const held = new Set<number>();
  const rows = vectors.map((vector) => [...vector]);
  rows.forEach((row, k) => {
    const merit = row.map((value, i) => (held.has(i) ? -1 : Math.abs(value) * (cramped[i] ? 100 : 1)));
    const pivot = merit.indexOf(Math.max(...merit));
    held.add(pivot);
    for (const later of rows.slice(k + 1)) {
      const factor = later[pivot] / row[pivot];
      for (let i = 0; i < row.length; i++) later[i] -= factor * row[i];
    }
  });
  return held;
}

/** Splits the space into flat and constrained directions, from Jacobian `columns` in σ per size. */
export function findDirections(
  columns: readonly Float64Array[],
  sizes: Float64Array,
  { resolution, reach }: Flatness,
  cramped: readonly boolean[] = [],
): Directions {
  const displace = (vector: number[], response: number): number[] =>
    vector.map((value, i) => (value * sizes[i]) / Math.max(response, resolution));
  const all = decompose(columns);
  const flat = all.filter(
    ({ response, vector }) =>
      response < RESOLVED * resolution ||
      displace(vector, response).some((move, i) => Math.abs(move) > reach[i]),
  );
  const held = chooseHeld(
    flat.map(({ vector }) => vector),
    cramped,
  );
  const varied = columns.map((_, i) => i).filter((i) => !held.has(i));
  const constrained = flat.length === 0 ? all : decompose(varied.map((i) => columns[i]));
  return {
    axes: constrained.map(({ response, vector }) =>
      displace(
        columns.map((_, i) => vector[varied.indexOf(i)] ?? 0),
        response,
      ),
    ),
    flatDirections: flat.map(({ response, vector }) => displace(vector, response)),
  };
}

function spread(gradient: ArrayLike<number>, displacements: number[][]): number {
  return Math.hypot(...displacements.map((displacement) => dot(gradient, displacement)));
}

/** The 1σ error of a quantity with this `gradient` by the coordinates; null if a flat direction moves it. */
export function propagate(gradient: ArrayLike<number>, { axes, flatDirections }: Directions): number | null {
  const error = spread(gradient, axes);
  return spread(gradient, flatDirections) > DOMINANT * error ? null : error;
}

/** The covariance of the coordinates, with null in the rows and columns of unconstrained ones. */
export function coordinateCovariance(size: number, directions: Directions): (number | null)[][] {
  const indices = Array.from({ length: size }, (_, i) => i);
  const known = indices.map((i) => propagate(new Float64Array(size).fill(1, i, i + 1), directions) !== null);
  return indices.map((i) =>
    indices.map((j) =>
      known[i] && known[j] ? directions.axes.reduce((sum, axis) => sum + axis[i] * axis[j], 0) : null,
    ),
  );
}

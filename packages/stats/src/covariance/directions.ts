import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { differenceStep } from "../minimise/jacobian.ts";
import { addMultiple, dot } from "../minimise/problem.ts";

/** The directions about a minimum, as displacements of the coordinates. */
export interface Directions {
  /** Independent 1σ displacements, one per constrained direction. */
  axes: number[][];
  /** The same as the data alone would have them, without any bound that holds the fit back. */
  unboundedAxes: number[][];
  /** Displacements that change χ² by at most about 1, and that the data therefore do not limit. */
  flatDirections: number[][];
}

/** What separates a flat direction from a constrained one. */
export interface Flatness {
  /** The error of a Jacobian column, in σ per size. */
  resolution: number;
  /** For each coordinate, a displacement so large that an error of that size would mean nothing. */
  reach: ArrayLike<number>;
  /** The coordinates that sit on a bound. They are the first to be held, since they cannot move both ways. */
  cramped?: readonly boolean[];
}

/** A direction is resolved when its response is this many times the error of the derivatives. */
const RESOLVED = 10;
/** A quantity is unconstrained when flat directions move it by this many times its error from the others. */
const DOMINANT = 3;
/** The square of anything smaller leaves the range of floating point. */
const TINY = 1e-150;

/** The error of a fourth-order Jacobian column, for values of total size `signal` with relative `noise`. */
export function jacobianResolution(signal: number, noise: number): number {
  return signal * Math.max((2 * noise) / differenceStep(noise, 4), 1e-10) + TINY;
}

/**
 * Columns with the same lengths and angles, but only as many rows as there are columns: the R of a QR
 * decomposition, by modified Gram–Schmidt. What follows then costs the same for any number of points.
 */
function compress(columns: readonly Float64Array[]): Float64Array[] {
  const rests = columns.map((column) => column.slice());
  const short = columns.map(() => new Float64Array(columns.length));
  rests.forEach((pivot, k) => {
    const length = Math.sqrt(dot(pivot, pivot));
    if (!(length > TINY)) return;
    short[k][k] = length;
    for (let j = k + 1; j < rests.length; j++) {
      short[j][k] = dot(pivot, rests[j]) / length;
      addMultiple(rests[j], -short[j][k] / length, pivot);
    }
  });
  return short;
}

/** The principal directions over the `varied` coordinates: unit vectors in sizes, with their responses in σ. */
function decompose(
  columns: readonly Float64Array[],
  varied: number[],
): { response: number; vector: number[] }[] {
  if (varied.length === 0) return [];
  const matrix = new Matrix(columns.length, varied.length);
  varied.forEach((index, j) => {
    for (let i = 0; i < columns[index].length; i++) matrix.set(i, j, columns[index][i]);
  });
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(matrix, {
    computeLeftSingularVectors: false,
  });
  return varied.map((_, k) => {
    const vector = columns.map(() => 0);
    for (let j = 0; j < varied.length; j++) vector[varied[j]] = rightSingularVectors.get(j, k);
    return { response: diagonal[k], vector };
  });
}

/** The change of the values for a displacement in sizes. */
function respond(columns: readonly Float64Array[], vector: number[]): Float64Array {
  const change = new Float64Array(columns[0].length);
  for (let j = 0; j < columns.length; j++) addMultiple(change, vector[j], columns[j]);
  return change;
}

/**
 * Splits the space into constrained and flat directions, from a `jacobian` in σ per size. One coordinate
 * is held for each flat direction until the rest are constrained; which one it is changes no error. Each flat
 * direction then moves one held coordinate, and those others that make up for it.
 */
export function findDirections(
  jacobian: readonly Float64Array[],
  sizes: Float64Array,
  { resolution, reach, cramped = [] }: Flatness,
): Directions {
  const columns = compress(jacobian);
  const displace = (vector: number[], response: number): number[] =>
    vector.map((value, i) => (value * sizes[i]) / Math.max(response, resolution));
  const isFlat = ({ response, vector }: { response: number; vector: number[] }): boolean =>
    response < RESOLVED * resolution ||
    displace(vector, response).some((move, i) => Math.abs(move) > reach[i]);

  const held: number[] = [];
  let varied = columns.map((_, i) => i);
  let principal = decompose(columns, varied);
  for (let flat = principal.findLast(isFlat); flat; flat = principal.findLast(isFlat)) {
    const merit = flat.vector.map((value, i) => Math.abs(value) * (cramped[i] ? 30 : 1));
    const pivot = merit.indexOf(Math.max(...merit));
    held.push(pivot);
    varied = varied.filter((i) => i !== pivot);
    principal = decompose(columns, varied);
  }

  const changes = held.length > 0 ? principal.map(({ vector }) => respond(columns, vector)) : [];
  const flatDirections = held.map((index) => {
    const direction = columns.map((_, i): number => (i === index ? 1 : 0));
    principal.forEach(({ response, vector }, k) => {
      const share = dot(changes[k], columns[index]) / response ** 2;
      for (let i = 0; i < vector.length; i++) direction[i] -= share * vector[i];
    });
    const left = respond(columns, direction);
    return displace(direction, Math.max(Math.sqrt(dot(left, left)), resolution * Math.hypot(...direction)));
  });
  const axes = principal.map(({ response, vector }) => displace(vector, response));
  return { axes, unboundedAxes: axes, flatDirections };
}

/** The 1σ error of a quantity with this `gradient` by the coordinates; null if a flat direction moves it. */
export function propagate(gradient: ArrayLike<number>, directions: Directions): number | null {
  const errorAlong = (axes: number[][]): number => Math.hypot(...axes.map((axis) => dot(gradient, axis)));
  const most = DOMINANT * errorAlong(directions.unboundedAxes);
  const isMoved = directions.flatDirections.some((flat) => Math.abs(dot(gradient, flat)) > most);
  return isMoved ? null : errorAlong(directions.axes);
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

/** The unconstrained coordinates, in groups that are joined by flat directions. */
export function degenerateGroups(size: number, { unboundedAxes, flatDirections }: Directions): number[][] {
  const indices = Array.from({ length: size }, (_, i) => i);
  const errors = indices.map((i) => Math.hypot(...unboundedAxes.map((axis) => axis[i])));
  let groups: number[][] = [];
  for (const direction of flatDirections) {
    const moved = indices.filter((i) => Math.abs(direction[i]) > DOMINANT * errors[i]);
    const touched = groups.filter((group) => group.some((i) => moved.includes(i)));
    const members = new Set([...moved, ...touched.flat()]);
    groups = [...groups.filter((group) => !touched.includes(group)), indices.filter((i) => members.has(i))];
  }
  return groups.sort((a, b) => a[0] - b[0]);
}

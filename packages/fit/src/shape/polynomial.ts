import { inverse, Matrix } from "ml-matrix";
import { countFrequencies, type LogPoint } from "./log-points.ts";

/** y = Σ coefficients[k] (x − centre)^k, with the covariance of the coefficients. */
export interface Polynomial {
  centre: number;
  coefficients: number[];
  covariance: number[][];
}

/** Weighted linear least squares. Undefined if there are too few different frequencies for the degree. */
export function fitPolynomial(points: readonly LogPoint[], degree: number): Polynomial | undefined {
  if (countFrequencies(points) <= degree) return undefined;
  const weight = points.reduce((sum, { sigma }) => sum + sigma ** -2, 0);
  const centre = points.reduce((sum, { x, sigma }) => sum + x / sigma ** 2, 0) / weight;
  const size = degree + 1;
  const moments = new Array<number>(2 * degree + 1).fill(0);
  const right = new Array<number>(size).fill(0);
  for (const { x, y, sigma } of points) {
    for (let k = 0, term = sigma ** -2; k < moments.length; k++, term *= x - centre) {
      moments[k] += term;
      if (k < size) right[k] += term * y;
    }
  }
  // With a unit diagonal, the inverse keeps its precision however narrow the range of frequencies is.
  const scale = (j: number, k: number): number => Math.sqrt(moments[2 * j] * moments[2 * k]);
  const normal = right.map((_, j) => right.map((_, k) => moments[j + k] / scale(j, k)));
  const covariance = inverse(new Matrix(normal), true)
    .to2DArray()
    .map((row, j) => row.map((value, k) => value / scale(j, k)));
  const coefficients = covariance.map((row) => row.reduce((sum, value, k) => sum + value * right[k], 0));
  return { centre, coefficients, covariance };
}

/** The slope of log νFν against log ν, and its error. Undefined with fewer than two frequencies. */
export function fitSlope(points: readonly LogPoint[]): { value: number; error: number } | undefined {
  const line = fitPolynomial(points, 1);
  return line && { value: line.coefficients[1], error: Math.sqrt(line.covariance[1][1]) };
}

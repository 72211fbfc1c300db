import type { EblTable } from "@jetts/templates";
import {
  COEFFICIENT_STEP,
  depthScale,
  FIRST_FREQUENCY,
} from "../../../packages/templates/src/ebl/fitted-depth.ts";
import { TabulatedDepth } from "../../../packages/templates/src/ebl/tabulated-depth.ts";
import { splineWeights } from "../../../packages/templates/src/spline.ts";
import { LeastSquares } from "./least-squares.ts";

const ROWS = 12;
const COLUMNS = 44;
/** The leading coefficients of each row that stay 0, so that τ starts smoothly. */
const ZERO_COLUMNS = 3;
const ROUNDS = 6;
/** Keeps the fit from chasing a table's numerical noise. */
const MOST_EMPHASIS = 3;
/** The second difference of coefficients that costs as much as one node at its tolerance. */
const ROUGHNESS = 1;

/** One value of τ that the fit should meet. */
interface Target {
  indices: Int32Array;
  factors: Float64Array;
  g: number;
  /** The error in g that the tolerance allows. */
  tolerance: number;
  /** Grows each round while the target is badly met, which evens out the worst errors. */
  emphasis: number;
}

/** The error that a named model may have at a node with τ < 10. */
export function allowedError(tau: number): number {
  return 0.01 + 0.03 * tau;
}

/** The table's redshifts, thinned where they are dense, after one that ties down the approach to z = 0. */
function chooseRedshifts(table: EblTable): number[] {
  const positive = table.z.filter((z) => z > 0);
  const stride = Math.ceil(positive.length / 600);
  const kept = positive.filter((_, i) => i < 30 || (positive.length - 1 - i) % stride === 0);
  return [positive[0] / 10, ...kept];
}

/** The table's frequencies, thinned where they are dense, after some that lead up to its first. */
function chooseFrequencies(table: EblTable, lastNu: number): number[] {
  const leading: number[] = [];
  for (let nu = FIRST_FREQUENCY * 1.1; nu < table.nu[0]; nu *= 1.2) leading.push(nu);
  const inside = table.nu.filter((nu) => nu > FIRST_FREQUENCY && nu <= lastNu);
  const stride = Math.ceil(inside.length / 250);
  return [...leading, ...inside.filter((_, j) => (inside.length - 1 - j) % stride === 0)];
}

function listTargets(table: EblTable, lastNu: number): Target[] {
  const depth = new TabulatedDepth(table);
  const frequencies = chooseFrequencies(table, lastNu);
  const alongZ = new Float64Array(4);
  const alongNu = new Float64Array(4);
  return chooseRedshifts(table).flatMap((z) => {
    depth.setRedshift(z);
    const scale = depthScale(z);
    const row = splineWeights(Math.log1p(z) / Math.log1p(depth.maxRedshift), ROWS, alongZ);
    return frequencies.map((nu) => {
      const tau = depth.at(nu);
      const position = Math.log(nu / FIRST_FREQUENCY) / Math.log(lastNu / FIRST_FREQUENCY);
      const column = splineWeights(position, COLUMNS, alongNu);
      // Opaque nodes and the lead-up to the table count for less. At low z the bare tolerance would be lax.
      const slack = tau > 15 || nu < table.nu[0] ? 10 : 1;
      return {
        indices: Int32Array.from({ length: 16 }, (_, k) => (row + (k >> 2)) * COLUMNS + column + (k & 3)),
        factors: Float64Array.from({ length: 16 }, (_, k) => alongZ[k >> 2] * alongNu[k & 3]),
        g: Math.log1p(tau / scale),
        tolerance: slack * Math.min(0.05, allowedError(tau) / (scale + tau)),
        emphasis: 1,
      };
    });
  });
}

function addSmoothness(problem: LeastSquares): void {
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const k = row * COLUMNS + column;
      if (column + 2 < COLUMNS) problem.add([k, k + 1, k + 2], [1, -2, 1], 0, ROUGHNESS);
      if (row + 2 < ROWS) problem.add([k, k + COLUMNS, k + 2 * COLUMNS], [1, -2, 1], 0, ROUGHNESS / 10);
    }
  }
}

function residual({ indices, factors, g }: Target, coefficients: readonly number[]): number {
  return factors.reduce((sum, factor, k) => sum + factor * coefficients[indices[k]], -g);
}

/**
 * The stored coefficients of a named model, up to `lastNu` in Hz. Each round pins negative coefficients to 0
 * and leans harder on the nodes that fit worst.
 */
export function fitEbl(table: EblTable, lastNu: number): number[][] {
  const targets = listTargets(table, lastNu);
  const pinned = Array.from({ length: ROWS * COLUMNS }, (_, k) => k % COLUMNS < ZERO_COLUMNS);
  let coefficients: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const problem = new LeastSquares(ROWS * COLUMNS);
    addSmoothness(problem);
    for (const [k, isPinned] of pinned.entries()) if (isPinned) problem.add([k], [1], 0, 1e-7);
    for (const target of targets) {
      const error = round === 0 ? 0 : residual(target, coefficients) / target.tolerance;
      target.emphasis = Math.min(MOST_EMPHASIS, target.emphasis * Math.max(1, Math.abs(error) / 0.6));
      problem.add(target.indices, target.factors, target.g, target.tolerance / target.emphasis);
    }
    coefficients = problem.solve();
    for (const [k, value] of coefficients.entries()) if (value < 0) pinned[k] = true;
  }
  const stored = coefficients.map((value) => Math.max(0, Math.round(value / COEFFICIENT_STEP)));
  return Array.from({ length: ROWS }, (_, row) => stored.slice(row * COLUMNS, (row + 1) * COLUMNS));
}

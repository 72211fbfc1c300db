import { CholeskyDecomposition, Matrix } from "ml-matrix";

/** A linear least-squares problem, gathered one sparse equation at a time. */
export class LeastSquares {
  readonly #normal: Float64Array[];
  readonly #right: Float64Array;

  constructor(unknowns: number) {
    this.#normal = Array.from({ length: unknowns }, () => new Float64Array(unknowns));
    this.#right = new Float64Array(unknowns);
  }

  /** Asks that Σ factors[k] × x[indices[k]] be `target`, to within `sigma`. */
  add(indices: ArrayLike<number>, factors: ArrayLike<number>, target: number, sigma: number): void {
    const weight = sigma ** -2;
    for (let a = 0; a < indices.length; a++) {
      const row = this.#normal[indices[a]];
      for (let b = 0; b < indices.length; b++) row[indices[b]] += factors[a] * factors[b] * weight;
      this.#right[indices[a]] += factors[a] * target * weight;
    }
  }

  solve(): number[] {
    return new CholeskyDecomposition(new Matrix(this.#normal))
      .solve(Matrix.columnVector(this.#right))
      .getColumn(0);
  }
}

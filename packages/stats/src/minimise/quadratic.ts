/** From this many coordinates on, it pays to look for zeros in H. */
const LARGE = 24;

/**
 * The model χ² + 2 gᵀd + dᵀHd of χ² after a step d, and its minimum in a box. This is the inner loop of both
 * minimisers, so it works in place.
 */
export class Quadratic {
  readonly size: number;
  /** g, half the gradient of χ². */
  readonly gradient: Float64Array;
  /** H, half the Hessian of χ², row by row. It must be positive semi-definite. */
  readonly curvature: Float64Array;
  /** The box of the step; it holds 0. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  private readonly factor: Float64Array;
  private readonly move: Float64Array;
  private readonly free: Int32Array;
  /** The order in which coordinates are eliminated. */
  private readonly order: Int32Array;
  /** For each row of the factor, its first column that is not 0. */
  private readonly firsts: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.gradient = new Float64Array(size);
    this.curvature = new Float64Array(size * size);
    this.low = new Float64Array(size);
    this.high = new Float64Array(size);
    this.factor = new Float64Array(size * size);
    this.move = new Float64Array(size);
    this.free = new Int32Array(size);
    this.order = this.free.map((_, i) => i);
    this.firsts = new Int32Array(size);
  }

  /**
   * Puts last the coordinates that H couples to most others. Where the rest fall into blocks, as the parameters of
   * separate data sets do, the factor then keeps their zeros, and its cost grows only as the number of blocks.
   */
  protected orderBySparsity(): void {
    const { size, curvature } = this;
    if (size < LARGE) return;
    const isDense = this.order.map((_, i) => {
      let count = 0;
      for (let j = 0; j < size; j++) if (curvature[i * size + j] !== 0) count++;
      return Number(2 * count > size);
    });
    this.order.sort((a, b) => isDense[a] - isDense[b] || a - b);
  }

  /** The fall in χ² that the model predicts for `step`. */
  gain(step: Float64Array): number {
    let gain = 0;
    for (let i = 0; i < this.size; i++) gain -= step[i] * (2 * this.gradient[i] + this.curve(i, step));
    return gain;
  }

  /** Entry `row` of H `step`. */
  curve(row: number, step: Float64Array): number {
    const { size, curvature } = this;
    let sum = 0;
    for (let j = 0; j < size; j++) sum += curvature[row * size + j] * step[j];
    return sum;
  }

  /**
   * Fills `step` with the way down the model, with `damping` added to the diagonal of H. A coordinate that meets
   * the box is held there while the others go on.
   */
  solve(damping: number, step: Float64Array, gradient: Float64Array = this.gradient): void {
    const { low, high, move, free } = this;
    let count = 0;
    for (const i of this.order) {
      step[i] = 0;
      if (gradient[i] > 0 ? low[i] < 0 : high[i] > 0) free[count++] = i;
    }
    for (let isFirst = true; count > 0; isFirst = false) {
      for (let k = 0; k < count; k++) {
        const i = free[k];
        move[k] = isFirst ? -gradient[i] : -gradient[i] - this.curve(i, step) - damping * step[i];
      }
      this.factorise(count, damping);
      this.substitute(count);
      let fraction = 1;
      let blocked = -1;
      for (let k = 0; k < count; k++) {
        const room = ((move[k] > 0 ? high : low)[free[k]] - step[free[k]]) / move[k];
        if (move[k] === 0 || room >= fraction) continue;
        fraction = room;
        blocked = k;
      }
      for (let k = 0; k < count; k++) step[free[k]] += fraction * move[k];
      if (blocked < 0) return;
      step[free[blocked]] = (move[blocked] > 0 ? high : low)[free[blocked]];
      if (this.size < LARGE) free[blocked] = free[--count];
      else free.copyWithin(blocked, blocked + 1, count--);
    }
  }

  /** The Cholesky factor of the damped H over the free coordinates. */
  private factorise(count: number, damping: number): void {
    const { size, curvature, factor, free, firsts } = this;
    for (let a = 0; a < count; a++) {
      let first = 0;
      while (first < a && curvature[free[a] * size + free[first]] === 0) first++;
      firsts[a] = first;
      for (let b = first; b <= a; b++) {
        const entry = curvature[free[a] * size + free[b]];
        let sum = entry;
        for (let k = Math.max(first, firsts[b]); k < b; k++)
          sum -= factor[a * size + k] * factor[b * size + k];
        // Rounding can push the pivot of a flat direction below zero.
        factor[a * size + b] =
          a === b ? Math.sqrt(Math.max(sum, 1e-15 * entry) + damping) : sum / factor[b * size + b];
      }
    }
  }

  private substitute(count: number): void {
    const { size, factor, move, firsts } = this;
    for (let a = 0; a < count; a++) {
      for (let k = firsts[a]; k < a; k++) move[a] -= factor[a * size + k] * move[k];
      move[a] /= factor[a * size + a];
    }
    for (let a = count - 1; a >= 0; a--) {
      for (let k = a + 1; k < count; k++) if (firsts[k] <= a) move[a] -= factor[k * size + a] * move[k];
      move[a] /= factor[a * size + a];
    }
  }
}

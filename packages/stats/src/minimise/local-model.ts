import { Jacobian, type Order } from "./jacobian.ts";
import { dot, type Minimum, type Problem, Trial } from "./problem.ts";
import { Quadratic } from "./quadratic.ts";

const WALL_BISECTIONS = 16;
/** A damped step is long enough at this share of the radius. */
const NEARLY = 0.7;

/** Fills `rows` with the indices at which `column` is not 0, and returns their number. */
function findNonZero(column: Float64Array, rows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < column.length; row++) if (column[row] !== 0) rows[count++] = row;
  return count;
}

/** The quadratic model of a problem about a position, in units of the problem's sizes. */
export class LocalModel extends Quadratic {
  readonly jacobian: Jacobian;
  /**
   * The coordinates that have rejected values just downhill. One such wall acts as a bound. With more, the wall
   * may run obliquely, and a stop against it need not be a minimum.
   */
  walls: number[] = [];
  /** The damping that keeps steps out of directions in which the derivatives are only noise. */
  leastDamping = 0;
  private readonly problem: Problem;
  private readonly probe: Trial;
  private readonly rows: Int32Array;

  constructor(problem: Problem) {
    super(problem.sizes.length);
    this.problem = problem;
    this.jacobian = new Jacobian(problem);
    this.probe = new Trial(problem);
    this.rows = new Int32Array(problem.count);
  }

  /** Finds the gradient and the box at `at`. The curvature stays as it is. */
  updateGradient(at: Trial, order: Order): void {
    const { lower, upper, sizes } = this.problem;
    const { columns, rejectedAt } = this.jacobian.update(at.x, at.residuals, order);
    this.walls = [];
    for (let i = 0; i < this.size; i++) {
      this.gradient[i] = dot(columns[i], at.residuals);
      this.low[i] = (lower[i] - at.x[i]) / sizes[i];
      this.high[i] = (upper[i] - at.x[i]) / sizes[i];
      if (rejectedAt[i] === 0) continue;
      (rejectedAt[i] > 0 ? this.high : this.low)[i] = this.findWall(at.x, i, rejectedAt[i]) / sizes[i];
      if (rejectedAt[i] * this.gradient[i] < 0) this.walls.push(i);
    }
  }

  /** Sets the curvature to JᵀJ, from the last gradient's Jacobian. */
  updateCurvature(): void {
    const { size, curvature, rows } = this;
    const { columns } = this.jacobian;
    let largest = 0;
    const counts = columns.map((column) => findNonZero(column, rows));
    for (let i = 0; i < size; i++) {
      const column = columns[i];
      const count = findNonZero(column, rows);
      // Each product is summed over the rows of its sparser column.
      for (let j = 0; j < size; j++) {
        if (counts[j] < count || (counts[j] === count && j > i)) continue;
        const other = columns[j];
        let product = 0;
        for (let k = 0; k < count; k++) product += column[rows[k]] * other[rows[k]];
        curvature[i * size + j] = product;
        curvature[j * size + i] = product;
      }
      largest = Math.max(largest, curvature[i * size + i]);
    }
    this.orderBySparsity();
    const { noise } = this.problem;
    // The cap keeps one very precise point from damping every other direction.
    this.leastDamping = Math.min(largest, 1e5) * Math.max(noise ** 1.1, 1e-18) + 1e-200;
  }

  /** Fills `step` with the way down, damped until it is about as long as `radius` at most. Returns the damping. */
  solveWithin(radius: number, step: Float64Array): number {
    let tooLittle = this.leastDamping;
    this.solve(tooLittle, step);
    if (dot(step, step) <= radius * radius) return tooLittle;
    let enough = Math.sqrt(dot(this.gradient, this.gradient)) / radius;
    while (enough > 1.2 * tooLittle && enough < Infinity) {
      const damping = Math.sqrt(tooLittle) * Math.sqrt(enough);
      this.solve(damping, step);
      const length = Math.sqrt(dot(step, step));
      if (length <= radius && length >= NEARLY * radius) return damping;
      if (length <= radius) enough = damping;
      else tooLittle = damping;
    }
    this.solve(enough, step);
    return enough;
  }

  /** The end of a search at `at`. It is no minimum if the search `isStuck` at rejected values. */
  conclude(at: Trial, isStuck: boolean): Minimum {
    const ending = isStuck || this.walls.length > 1 ? "refused" : "converged";
    const responses = this.jacobian.columns.map((column) => Math.sqrt(dot(column, column)));
    return { x: at.x, chi2: at.chi2, ending, walls: this.walls, responses };
  }

  /** The largest accepted offset of one coordinate, given a `rejected` one. */
  private findWall(x: Float64Array, index: number, rejected: number): number {
    const position = x.slice();
    let accepted = 0;
    for (let k = 0, step = rejected / 2; k < WALL_BISECTIONS; k++, step /= 2) {
      position[index] = x[index] + accepted + step;
      if (this.probe.moveTo(position).chi2 < Infinity) accepted += step;
    }
    // Backing off by the last step keeps rounding from carrying a position over the wall.
    return accepted && accepted - rejected / 2 ** WALL_BISECTIONS;
  }
}

import { Jacobian } from "../minimise/jacobian.ts";
import { completeProblem, type LeastSquaresProblem } from "../minimise/plain-problem.ts";
import { dot, type Problem, Trial } from "../minimise/problem.ts";
import { coordinateCovariance, findDirections, jacobianResolution } from "./directions.ts";

/** (JᵀJ)⁻¹ at `x`, not rescaled by χ²/dof. The rows and columns of unconstrained coordinates are null. */
export function jacobianCovariance(problem: Problem, x: ArrayLike<number>): (number | null)[][] {
  const at = new Trial(problem).moveTo(x);
  const { columns } = new Jacobian(problem).update(at.x, at.residuals, 4);
  const signal = Math.sqrt(Math.max(at.chi2, ...columns.map((column) => dot(column, column))));
  const directions = findDirections(columns, problem.sizes, {
    resolution: jacobianResolution(signal, problem.noise),
    reach: at.x.map(() => Infinity),
  });
  return coordinateCovariance(x.length, directions);
}

/** `jacobianCovariance` of a plain problem. */
export function leastSquaresCovariance(
  plain: LeastSquaresProblem,
  x: ArrayLike<number>,
): (number | null)[][] {
  return jacobianCovariance(completeProblem(plain), x);
}

import { clamp, countFrequencies, extentOf, type LogPoint, type LogRange, traceCurve } from "./log-points.ts";
import { fitPolynomial, type Polynomial } from "./polynomial.ts";
import type { Estimate, PeakFit } from "./types.ts";

export type Measured = Omit<Estimate, "scatterError">;

/** The four numbers of a log-cubic. */
export type Cubic = Record<"Ep" | "Sp" | "b" | "c", Measured>;

/** The curvature that a hump is given when its points do not show one. */
export const TYPICAL_CURVATURE = -0.12;
/** How far beyond its points, in dex, a hump may peak. */
export const REACH = 2;
/** A cubic bends too freely to be trusted as far. */
const CUBIC_REACH = 0.3;

/** log₁₀ νFν at x = log₁₀ ν. */
export function evaluateCubic({ Ep, Sp, b, c }: Cubic, x: number): number {
  const offset = x - Ep.value;
  return Sp.value + offset * offset * (b.value + c.value * offset);
}

/**
 * Fits one hump to sorted points: a cubic if that has a maximum among them, else a parabola, else a parabola
 * of typical curvature. Each is linear least squares, so there is no start to choose and no local minimum.
 */
export function fitCubic(points: readonly LogPoint[]): Cubic | undefined {
  const frequencies = countFrequencies(points);
  if (frequencies < 2) return undefined;
  const [first, last] = extentOf(points);
  for (const [degree, reach] of [
    [3, CUBIC_REACH],
    [2, REACH],
  ]) {
    // One point more than coefficients, or the curve would only trace the noise.
    const polynomial = frequencies > degree + 1 ? fitPolynomial(points, degree) : undefined;
    const cubic = polynomial && aroundMaximum(polynomial);
    if (cubic && cubic.Ep.value >= first - reach && cubic.Ep.value <= last + reach) return cubic;
  }
  return withTypicalCurvature(points);
}

/** Adds the facts about its points to a cubic. `model` is all that was fitted, if that is more than the cubic. */
export function describePeak(
  cubic: Cubic,
  points: readonly LogPoint[],
  logRange: LogRange,
  model: { residuals: readonly number[]; parameters: number } = {
    residuals: points.map(({ x, y, sigma }) => (y - evaluateCubic(cubic, x)) / sigma),
    parameters: 2 + Number(cubic.b.error !== null) + Number(cubic.c.error !== null),
  },
): PeakFit {
  const [first, last] = extentOf(points);
  const Ep = cubic.Ep.value;
  const chi2 = model.residuals.reduce((sum, residual) => sum + residual ** 2, 0);
  const dof = points.length - model.parameters;
  const estimate = ({ value, error }: Measured): Estimate => ({
    value,
    error,
    scatterError: error !== null && dof > 0 ? error * Math.sqrt(chi2 / dof) : null,
  });
  return {
    Ep: estimate(cubic.Ep),
    Sp: estimate(cubic.Sp),
    b: estimate(cubic.b),
    c: estimate(cubic.c),
    logRange: [logRange[0], logRange[1]],
    points: points.length,
    chi2,
    dof,
    logNuMin: first,
    logNuMax: last,
    bracketed: Ep > first && Ep < last,
    curve: traceCurve([Math.min(first, Ep - 0.5), Math.max(last, Ep + 0.5)], 80, (x) =>
      evaluateCubic(cubic, x),
    ),
  };
}

/** Expands a polynomial about its maximum, if it has one, and carries the errors along. */
function aroundMaximum({ centre, coefficients, covariance }: Polynomial): Cubic | undefined {
  const [a0, a1, a2, a3 = 0] = coefficients;
  const b = -Math.sqrt(a2 * a2 - 3 * a1 * a3);
  // Two forms of one root of the derivative; each is free of cancellation on its side.
  const u = a2 < 0 ? -a1 / (a2 + b) : (b - a2) / (3 * a3);
  if (!(b < 0) || !Number.isFinite(u)) return undefined;
  const estimate = (value: number, gradient: number[]): Measured => {
    let variance = 0;
    covariance.forEach((row, j) => {
      variance += gradient[j] * row.reduce((sum, entry, k) => sum + entry * gradient[k], 0);
    });
    return { value, error: variance > 0 ? Math.sqrt(variance) : null };
  };
  const du = [0, 1, 2 * u, 3 * u * u].map((term) => -term / (2 * b));
  return {
    Ep: estimate(centre + u, du),
    Sp: estimate(a0 + u * (a1 + u * (a2 + u * a3)), [1, u, u ** 2, u ** 3]),
    b: estimate(
      b,
      [0, 0, 1, 3 * u].map((term, k) => term + 3 * a3 * du[k]),
    ),
    c: estimate(a3, [0, 0, 0, 1]),
  };
}

function withTypicalCurvature(points: readonly LogPoint[]): Cubic | undefined {
  const b = TYPICAL_CURVATURE;
  const [first, last] = extentOf(points);
  const middle = (first + last) / 2;
  const line = fitPolynomial(
    points.map((point) => ({ ...point, y: point.y - b * (point.x - middle) ** 2 })),
    1,
  );
  if (!line) return undefined;
  const Ep = clamp(middle - line.coefficients[1] / (2 * b), [first - REACH, last + REACH]);
  let [sum, weight] = [0, 0];
  for (const { x, y, sigma } of points) {
    sum += (y - b * (x - Ep) ** 2) / sigma ** 2;
    weight += sigma ** -2;
  }
  const assumed = (value: number): Measured => ({ value, error: null });
  return { Ep: assumed(Ep), Sp: assumed(sum / weight), b: assumed(b), c: assumed(0) };
}

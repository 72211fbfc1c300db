import { leastSquaresCovariance, solveLeastSquares } from "@jetts/stats/unstable";
import { HostGalaxy } from "@jetts/templates";
import { clamp, extentOf, type LogPoint, type LogRange, spread, within } from "./log-points.ts";
import { type Cubic, describePeak, fitCubic, type Measured, REACH } from "./peak.ts";
import type { BumpFit, PeakFit } from "./types.ts";

/** νFν of a black body peaks at hν = WIEN × kT. */
export const WIEN = 3.920690395;

/** In log₁₀ Hz. */
const OPTICAL_START = 14.6;
const ULTRAVIOLET_END = 16;

/** The spectrum of a source of thermal light, with a peak of 1. Frequencies are observed, in log₁₀ Hz. */
export interface Bump {
  /** Where it can matter. */
  band: LogRange;
  /** Where it can peak; both ends are equal if that is known. */
  peakRange: LogRange;
  /** Given the frequencies, a function from the place of the peak to the spectrum. */
  at(xs: readonly number[]): (peak: number) => ArrayLike<number>;
}

/** An elliptical galaxy at redshift z. */
export function hostBump(z: number): Bump {
  const level = 1e-11;
  const galaxy = new HostGalaxy({ parameters: { z_cosm: z, nuFnu_p_host: level } });
  const spectrum = (xs: readonly number[]): Float64Array =>
    galaxy.evaluate(xs.map((x) => 10 ** x)).map((flux) => flux / level);
  const band = redshift([13.8, 15], z);
  const grid = spread(band, 121);
  const fluxes = spectrum(grid);
  const peak = grid[fluxes.indexOf(Math.max(...fluxes))];
  return {
    band,
    peakRange: [peak, peak],
    at(xs) {
      const fixed = spectrum(xs);
      return () => fixed;
    },
  };
}

/** A black body of 10⁴ to 10⁵ K at redshift z. */
export function diskBump(z: number): Bump {
  const planck = (u: number): number => u ** 4 / Math.expm1(u);
  return {
    band: redshift([14.6, 16.3], z),
    peakRange: redshift([14.9, 15.9], z),
    at: (xs) => (peak) => xs.map((x) => planck(WIEN * 10 ** (x - peak)) / planck(WIEN)),
  };
}

function redshift([low, high]: LogRange, z: number): LogRange {
  return [low - Math.log10(1 + z), high - Math.log10(1 + z)];
}

/** Fits a log-cubic plus thermal bumps to sorted points. Each bump needs a point in its band. */
export function fitWithBumps(
  points: readonly LogPoint[],
  logRange: LogRange,
  plain: Cubic,
  bumps: readonly Bump[],
): { peak: PeakFit; bumps: BumpFit[] } {
  const xs = points.map(({ x }) => x);
  const spectra = bumps.map((bump) => bump.at(xs));
  const levels = bumps.map(({ band }) => Math.max(...within(points, band).map(({ y }) => y)));
  const [first, last] = extentOf(points);
  const skew = points.length >= 8 + 2 * bumps.length ? 0.05 : 0;

  // A hump that ends before the X-rays could otherwise take the place of a bump at its upper end.
  const highestPeak = logRange[1] <= ULTRAVIOLET_END ? Math.min(OPTICAL_START, last + REACH) : last + REACH;

  // Ep, Sp, b, c, then the log flux and the log frequency of each bump's peak.
  const limits: LogRange[] = [
    [first - REACH, Math.max(first, highestPeak)],
    [plain.Sp.value - 3, plain.Sp.value + 2],
    [-1, -0.02],
    [-skew, skew],
    ...bumps.flatMap(({ peakRange }, k): LogRange[] => [[levels[k] - 2, levels[k] + 0.7], peakRange]),
  ];
  const free = limits.flatMap(([low, high], i) => (low < high ? [i] : []));
  const expand = (position: ArrayLike<number>): number[] =>
    limits.map(([low], i) => (free.includes(i) ? position[free.indexOf(i)] : low + 0));

  const residuals = (position: Float64Array, out: Float64Array): void => {
    const [Ep, Sp, b, c, ...thermal] = expand(position);
    const shapes = spectra.map((spectrum, k) => spectrum(thermal[2 * k + 1]));
    points.forEach(({ x, y, sigma }, i) => {
      const jet = 10 ** (Sp + (x - Ep) ** 2 * (b + c * (x - Ep)));
      const total = shapes.reduce((sum, shape, k) => sum + 10 ** thermal[2 * k] * shape[i], jet);
      out[i] = (y - Math.log10(total)) / sigma;
    });
  };

  const clear = points.filter(({ x }) => bumps.every(({ band }) => x < band[0] || x > band[1]));
  const problems = [plain, fitCubic(clear) ?? plain].map(({ Ep, Sp, b }) => {
    const thermal = bumps.flatMap(({ peakRange: [low, high] }, k) => [levels[k] - 0.3, (low + high) / 2]);
    const start = [Ep.value, Sp.value, b.value, 0, ...thermal];
    return {
      count: points.length,
      residuals,
      start: free.map((i) => clamp(start[i], limits[i])),
      lower: free.map((i) => limits[i][0]),
      upper: free.map((i) => limits[i][1]),
      sizes: free.map((i) => (i === 2 || i === 3 ? 0.05 : 1)),
    };
  });
  const best = problems
    .map((problem) => solveLeastSquares(problem, { tolerance: 1e-6 }))
    .reduce((a, b) => (b.chi2 < a.chi2 ? b : a));

  const values = expand(best.x);
  const covariance = leastSquaresCovariance(problems[0], best.x);
  const estimate = (i: number): Measured => {
    const variance = covariance[free.indexOf(i)]?.[free.indexOf(i)];
    return { value: values[i], error: variance ? Math.sqrt(variance) : null };
  };
  const out = new Float64Array(points.length);
  residuals(best.x, out);
  const cubic = { Ep: estimate(0), Sp: estimate(1), b: estimate(2), c: estimate(3) };
  return {
    peak: describePeak(cubic, points, logRange, { residuals: [...out], parameters: free.length }),
    bumps: bumps.map((bump, k) => describeBump(bump, values[4 + 2 * k], values[5 + 2 * k])),
  };
}

function describeBump(bump: Bump, level: number, peak: number): BumpFit {
  const xs = spread([peak - 1, peak + 0.6], 80);
  return {
    nuPeak: 10 ** peak,
    nuFnuPeak: 10 ** level,
    curve: {
      nu: xs.map((x) => 10 ** x),
      nuFnu: Array.from(bump.at(xs)(peak), (share) => share * 10 ** level),
    },
  };
}

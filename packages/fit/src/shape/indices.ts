import { extentOf, type LogPoint, type LogRange, traceCurve, within } from "./log-points.ts";
import { fitPolynomial } from "./polynomial.ts";
import type { IndexBand, SedShape, SpectralIndex } from "./types.ts";

/** In log₁₀ Hz. The `Fermi` band is 0.1 to 100 GeV. */
export const INDEX_BANDS: Readonly<Record<IndexBand, LogRange>> = {
  radio: [6, 10],
  radio_mm: [10, 11],
  mm_IR: [11, 13],
  IR_Opt: [13, 14],
  Opt_UV: [14, 16],
  BBB: [15, 16],
  UV_X: [15, 17.5],
  X: [16, 19],
  Fermi: [22.38, 25.38],
  TeV: [25, 28.38],
};

const FEWEST_POINTS = 3;
const WIDENING_STEP = 0.1;
const MOST_WIDENINGS = 11;

/** Fits a power law to each band that holds enough points. */
export function fitIndices(points: readonly LogPoint[]): SedShape["indices"] {
  const indices: SedShape["indices"] = {};
  for (const [name, band] of Object.entries(INDEX_BANDS)) {
    const index = fitIndex(points, band);
    if (index) indices[name as IndexBand] = index;
  }
  return indices;
}

function fitIndex(points: readonly LogPoint[], [low, high]: LogRange): SpectralIndex | undefined {
  for (let step = 0; step <= MOST_WIDENINGS; step++) {
    const margin = step * WIDENING_STEP;
    const logRange: [number, number] = [
      Number((low - margin).toFixed(2)),
      Number((high + margin).toFixed(2)),
    ];
    const inside = within(points, logRange);
    const line = inside.length >= FEWEST_POINTS ? fitPolynomial(inside, 1) : undefined;
    if (!line) continue;
    const [level, slope] = line.coefficients;
    const lineAt = (x: number): number => level + slope * (x - line.centre);
    const chi2 = inside.reduce((sum, { x, y, sigma }) => sum + ((y - lineAt(x)) / sigma) ** 2, 0);
    const error = Math.sqrt(line.covariance[1][1]);
    return {
      value: slope - 2,
      error,
      scatterError: error * Math.sqrt(chi2 / (inside.length - 2)),
      alpha: slope - 1,
      logRange,
      points: inside.length,
      curve: traceCurve(extentOf(inside), 2, lineAt),
    };
  }
  return undefined;
}

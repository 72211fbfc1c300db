import type { SedPoint } from "@jetts/data";
import type { Term } from "../statistic/term.ts";
import type { ErrorLaw, Likelihood } from "./likelihood.ts";
import { NORMAL } from "./normal.ts";

/** A logarithmic residual grows ever more slowly past this many e-folds, so a cut-off cannot dominate it. */
const LOG_KNEE = 3;
const LEAST_RATIO = 1e-300;
/** The least relative error of a logarithmic residual, so that no single point steers the approach. */
const LOG_ERROR = 0.1;

/**
 * The likelihood of points that are treated alike. With t = (data − model)/σ, where σ is the error on the side of the
 * model, a detection has the density 2 f(t)/(σ₋ + σ₊), and an upper limit the probability F(t). A scatter adds to each
 * σ in quadrature. Nothing allocates per call.
 */
export class LikelihoodTerm implements Term {
  private readonly law: ErrorLaw;
  private readonly isLog: boolean;
  private readonly data: Float64Array;
  /** 1/σ for a model above the point, and for one below it. */
  private readonly weightAbove: Float64Array;
  private readonly weightBelow: Float64Array;
  /** 0 for a detection, 1 for an upper limit, −1 for a lower limit. */
  private readonly side: Int8Array;
  /** 1/σ, with the scatter, of the point that `standardise` last took. */
  private weight = 0;

  /** `rows` hold the model's fluxes. From `scatterRow` on lies each point's scatter, in the unit of its σ. */
  constructor(
    points: readonly SedPoint[],
    private readonly rows: Int32Array,
    { law, isLog }: Likelihood,
    private readonly scatterRow = -1,
  ) {
    this.law = law;
    this.isLog = isLog;
    this.data = Float64Array.from(points, ({ nuFnu }) => nuFnu);
    this.side = Int8Array.from(points, ({ limit }) => (limit === null ? 0 : limit === "upper" ? 1 : -1));
    // A limit has one width, that of the side on which it is violated, which keeps its term smooth.
    const weights = (usual: "errorLow" | "errorHigh"): Float64Array =>
      Float64Array.from(points, (point) => {
        const error =
          point[point.limit === null ? usual : point.limit === "upper" ? "errorHigh" : "errorLow"];
        return (isLog ? point.nuFnu : 1) / error;
      });
    this.weightAbove = weights("errorHigh");
    this.weightBelow = weights("errorLow");
  }

  /** Whether `derivatives` gives the true curvature, as the full Hessian needs. */
  get isQuadratic(): boolean {
    return this.law === NORMAL && !this.isLog && this.scatterRow < 0;
  }

  residuals(signal: Float64Array, out: Float64Array): number {
    const { rows, side, law, scatterRow } = this;
    let sum = 0;
    for (let i = 0; i < rows.length; i++) {
      const t = this.standardise(signal, i);
      const residual = side[i] === 0 ? law.residual(t) : this.limitResidual(t, i);
      out[rows[i]] = residual;
      sum += residual * residual;
    }
    for (let i = 0; scatterRow >= 0 && i < rows.length; i++) {
      const price = side[i] === 0 ? 2 * this.lnWidening(signal[scatterRow + i], i) : 0;
      out[scatterRow + i] = Math.sqrt(price);
      sum += price;
    }
    return sum;
  }

  /**
   * Residuals in the logarithm of the flux. χ² has no slope where a model is decades too faint, and is a cliff where it
   * is too bright; these lead towards the data from both sides.
   */
  approach(signal: Float64Array, out: Float64Array): number {
    const { rows, data, weightAbove, side, scatterRow } = this;
    let sum = 0;
    for (let i = 0; i < rows.length; i++) {
      const error = Math.max(1 / (weightAbove[i] * (this.isLog ? 1 : data[i])), LOG_ERROR);
      const eFolds = Math.log(Math.max(signal[rows[i]] / data[i], LEAST_RATIO));
      let residual = (-LOG_KNEE * Math.asinh(eFolds / LOG_KNEE)) / error;
      if (side[i] * residual > 0) residual = 0;
      out[rows[i]] = residual;
      if (scatterRow >= 0) out[scatterRow + i] = 0;
      sum += residual * residual;
    }
    return sum;
  }

  inErrors(signal: Float64Array, out: Float64Array): void {
    const { rows, data, weightAbove, scatterRow } = this;
    for (let i = 0; i < rows.length; i++) {
      out[rows[i]] = signal[rows[i]] * (this.isLog ? weightAbove[i] / data[i] : weightAbove[i]);
      if (scatterRow >= 0) out[scatterRow + i] = signal[scatterRow + i] * weightAbove[i];
    }
  }

  derivatives(signal: Float64Array, slope: Float64Array, curvature: Float64Array): void {
    const { law, scatterRow } = this;
    // The information on a scatter vanishes at 0, but that on its square does not. With this least (scatter/σ)², the
    // error there is the root of the error of the square.
    const leastShare = 0.5 / Math.sqrt(law.widthInformation * this.side.filter((side) => side === 0).length);
    this.side.forEach((side, i) => {
      const row = this.rows[i];
      const t = this.standardise(signal, i);
      const isDark = this.isLog && !(signal[row] > 1e-100 * this.data[i]);
      const weight = isDark ? 0 : this.isLog ? this.weight / signal[row] : this.weight;
      const pull = side === 0 ? law.pull(t) : -side * law.lnCdfSlope(side * t);
      const isPlain = side === 0 && this.isQuadratic;
      slope[row] = isPlain ? (signal[row] - this.data[i]) * weight ** 2 : -pull * weight;
      curvature[row] = (side === 0 ? law.centreInformation : law.lnCdfCurvature(side * t)) * weight ** 2;
      if (scatterRow < 0) return;
      const scatter = signal[scatterRow + i];
      const growth = scatter * this.weight ** 2;
      const [above, below] = this.widths(scatter, i);
      slope[scatterRow + i] = -pull * t * growth + (side === 0 ? scatter / (above * below) : 0);
      const share = Math.max(scatter * growth, leastShare);
      curvature[scatterRow + i] = side === 0 ? law.widthInformation * share * this.weight ** 2 : 0;
    });
  }

  /** Fills `out` with the residuals that are reported, and returns χ², the sum of their squares. */
  significances(signal: Float64Array, out: Float64Array): number {
    let chi2 = 0;
    this.side.forEach((side, i) => {
      const t = this.standardise(signal, i);
      const residual = side === 0 ? this.law.significance(t) : this.limitResidual(t, i);
      out[this.rows[i]] = residual;
      chi2 += residual * residual;
    });
    return chi2;
  }

  /** ln of the likelihood where `residuals` would give 0. It is a density in the flux, whatever the variable. */
  lnPeak(): number {
    return this.side.reduce((sum, side, i) => {
      const [above, below] = this.widths(0, i);
      const width = ((above + below) / 2) * (this.isLog ? this.data[i] : 1);
      return side === 0 ? sum + this.law.lnPeak - Math.log(width) : sum;
    }, 0);
  }

  /** (data − model)/σ */
  private standardise(signal: Float64Array, i: number): number {
    const flux = signal[this.rows[i]];
    const gap = this.isLog ? -Math.log(Math.max(flux / this.data[i], LEAST_RATIO)) : this.data[i] - flux;
    let weight = gap < 0 ? this.weightAbove[i] : this.weightBelow[i];
    if (this.scatterRow >= 0) weight /= Math.sqrt(1 + (weight * signal[this.scatterRow + i]) ** 2);
    this.weight = weight;
    return gap * weight;
  }

  private limitResidual(t: number, i: number): number {
    return -this.side[i] * Math.sqrt(-2 * this.law.lnCdf(this.side[i] * t));
  }

  private widths(scatter: number, i: number): [number, number] {
    return [Math.hypot(1 / this.weightAbove[i], scatter), Math.hypot(1 / this.weightBelow[i], scatter)];
  }

  /** ln of the factor by which `scatter` widens σ₋ + σ₊, without the rounding of a small difference. */
  private lnWidening(scatter: number, i: number): number {
    const above = 1 / this.weightAbove[i];
    const below = 1 / this.weightBelow[i];
    const square = scatter * scatter;
    const gain =
      square / (above + Math.sqrt(above * above + square)) +
      square / (below + Math.sqrt(below * below + square));
    return Math.log1p(gain / (above + below));
  }
}

import { JettsError } from "@jetts/astro";
import type { Sed, SedPoint } from "@jetts/data";
import type { Model } from "@jetts/model";
import { logNormalCdf, logNormalCdfSlope } from "@jetts/stats/unstable";

/** The lowest and highest frequency of a fit, in Hz. Both ends are included. */
export type FrequencyRange = readonly [number, number];

/** A logarithmic residual grows ever more slowly past this many e-folds, so a cut-off cannot dominate it. */
const LOG_KNEE = 3;
const LEAST_RATIO = 1e-300;
/** The least relative error of a logarithmic residual, so that no single point steers the approach. */
const LOG_ERROR = 0.1;

function checkRange(range: FrequencyRange): void {
  if (range.length === 2 && range[0] >= 0 && range[0] < range[1]) return;
  throw new JettsError(
    "bad-option",
    `The frequency range must be two numbers in Hz, the lower first, such as 1e11 and 1e29, but is ${range.join(" to ")}.`,
  );
}

/** χ² of fluxes against the points of an SED, with asymmetric errors and limits. Nothing allocates per call. */
export class Statistic {
  /** The points in the frequency range, without those that repeat another as corrected for the EBL. */
  readonly points: readonly SedPoint[];
  readonly length: number;
  readonly nu: Float64Array;
  /** What had to be repaired or left out in the SED. */
  readonly warnings: string[];
  /** Which points are corrected for the EBL, if any is. */
  private readonly corrected: boolean[] | undefined;
  private readonly data: Float64Array;
  /** 1/σ for a model above the point, and for one below it. */
  private readonly weightAbove: Float64Array;
  private readonly weightBelow: Float64Array;
  /** 0 for a detection, 1 for an upper limit, −1 for a lower limit. */
  private readonly side: Int8Array;
  private readonly scratch: Float64Array;

  constructor(sed: Sed, range?: FrequencyRange) {
    if (range) checkRange(range);
    const repaired = sed.dropEblDuplicates().repairErrors();
    const points = range
      ? repaired.points.filter(({ nu }) => nu >= range[0] && nu <= range[1])
      : repaired.points;
    this.warnings = repaired.warnings.slice(sed.warnings.length);
    const length = points.length;
    this.points = points;
    this.length = length;
    const corrected = points.map(({ eblCorrected }) => eblCorrected === true);
    this.corrected = corrected.includes(true) ? corrected : undefined;
    this.nu = new Float64Array(length);
    this.data = new Float64Array(length);
    this.weightAbove = new Float64Array(length);
    this.weightBelow = new Float64Array(length);
    this.side = new Int8Array(length);
    this.scratch = new Float64Array(length);
    points.forEach(({ nu, nuFnu, errorLow, errorHigh, limit }, i) => {
      this.nu[i] = nu;
      this.data[i] = nuFnu;
      this.weightAbove[i] = 1 / errorHigh;
      this.weightBelow[i] = 1 / errorLow;
      if (limit === null) return;
      // A limit has one width, that of the side on which it is violated, which keeps its term smooth.
      this.side[i] = limit === "upper" ? 1 : -1;
      if (limit === "upper") this.weightBelow[i] = this.weightAbove[i];
      else this.weightAbove[i] = this.weightBelow[i];
    });
  }

  /** The flux that `model` gives for each point: without the EBL for one that is corrected for it. */
  predict(model: Model, out?: Float64Array): Float64Array {
    const { nu, corrected } = this;
    return corrected ? model.evaluateWithoutEbl(nu, corrected, out) : model.evaluate(nu, out);
  }

  /** χ² of `flux`, which holds νFν at `nu`. */
  chi2(flux: Float64Array): number {
    return this.residuals(flux, this.scratch);
  }

  /** Fills `out` with (data − model)/σ, or the signed root of a limit's term, and returns χ². */
  residuals(flux: Float64Array, out: Float64Array): number {
    const { data, weightAbove, weightBelow, side } = this;
    let chi2 = 0;
    for (let i = 0; i < data.length; i++) {
      const gap = data[i] - flux[i];
      let residual = gap * (gap < 0 ? weightAbove[i] : weightBelow[i]);
      if (side[i] !== 0) residual = -side[i] * Math.sqrt(-2 * logNormalCdf(side[i] * residual));
      out[i] = residual;
      chi2 += residual * residual;
    }
    return chi2;
  }

  /** Fills `out` with each flux over its point's upper error. Unlike a residual, that has no kink. */
  inErrors(flux: Float64Array, out: Float64Array): true {
    for (let i = 0; i < flux.length; i++) out[i] = flux[i] * this.weightAbove[i];
    return true;
  }

  /**
   * Residuals in the logarithm of the flux, and their sum of squares. χ² has no slope where a model is decades
   * too faint, and is a cliff where it is too bright; these lead towards the data from both sides.
   */
  logResiduals(flux: Float64Array, out: Float64Array): number {
    const { data, weightAbove, side } = this;
    let sum = 0;
    for (let i = 0; i < data.length; i++) {
      const error = Math.max(1 / (weightAbove[i] * data[i]), LOG_ERROR);
      const eFolds = Math.log(Math.max(flux[i] / data[i], LEAST_RATIO));
      let residual = (-LOG_KNEE * Math.asinh(eFolds / LOG_KNEE)) / error;
      if (side[i] * residual > 0) residual = 0;
      out[i] = residual;
      sum += residual * residual;
    }
    return sum;
  }

  /** The first and second derivative of χ²/2 by each flux. */
  derivatives(flux: Float64Array): { slope: Float64Array; curvature: Float64Array } {
    const slope = new Float64Array(this.length);
    const curvature = new Float64Array(this.length);
    this.side.forEach((side, i) => {
      const gap = this.data[i] - flux[i];
      const weight = gap < 0 ? this.weightAbove[i] : this.weightBelow[i];
      if (side === 0) {
        slope[i] = -gap * weight ** 2;
        curvature[i] = weight ** 2;
        return;
      }
      const t = side * gap * weight;
      const pull = logNormalCdfSlope(t);
      slope[i] = side * pull * weight;
      curvature[i] = (t < -1e3 ? 1 : pull * (t + pull)) * weight ** 2;
    });
    return { slope, curvature };
  }
}

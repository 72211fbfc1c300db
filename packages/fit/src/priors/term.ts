import { JettsError } from "@jetts/astro";
import { isQuantity, type Subject } from "../quantities.ts";
import type { Term } from "../statistic/term.ts";
import { showValue } from "../wording.ts";
import { type Belief, isFree } from "./match.ts";

/** A search feels the edge of a range as a spring with this play, in dex, or as a share of the edge or of a narrower range. */
const PLAY = 1e-3;
/** The spring sets in this many plays inside the range, so that a search ends within it. */
const INSET = 3;
/** A fit that lies this many σ from a prior disagrees with it. */
const TENSION = 3;

/** A residual that is 0 from `low` to `high`, and grows by 1 for each `sigma` beyond. */
export interface Spring {
  subject: Subject;
  /** Whether those are in log₁₀ of the value. */
  isLog: boolean;
  low: number;
  high: number;
  sigma: number;
}

function springsOf({ subject, prior }: Belief): Spring[] {
  const springs: Spring[] = [];
  if (prior.type === "gaussian") {
    const { mean, sigma, scale } = prior;
    springs.push({ subject, isLog: scale === "log", low: mean, high: mean, sigma });
  }
  // The range of a free parameter is a bound of the search itself.
  if (prior.range && !isFree(subject)) {
    const isPositive = isQuantity(subject) || subject.scale === "log";
    const isLog = isPositive && prior.range[1] > 0;
    const [low, high] = prior.range.map((end) => (isLog ? Math.log10(Math.max(end, 0)) : end));
    const [below, above] = [low, high].map(
      (end) => PLAY * Math.min(high - low, (!isLog && Math.abs(end)) || 1),
    );
    springs.push(
      { subject, isLog, low: low + INSET * below, high: Infinity, sigma: below },
      { subject, isLog, low: -Infinity, high: high - INSET * above, sigma: above },
    );
  }
  return springs;
}

/** The priors as a search feels them: each is flat or a parabola in its own variable. */
export class PriorTerm implements Term {
  readonly springs: readonly Spring[];

  /** The rows from `first` on hold the variable of each spring. */
  constructor(
    beliefs: readonly Belief[],
    readonly first: number,
  ) {
    this.springs = beliefs.flatMap(springsOf);
  }

  /** Puts the present `value` of a spring's subject into the signal. */
  record(signal: Float64Array, k: number, value: number): void {
    const { subject, isLog } = this.springs[k];
    if (isLog ? !(value > 0) : Number.isNaN(value)) {
      const found = Number.isNaN(value) ? "has no value" : `is ${showValue(value)}`;
      const message = `${subject.fullName} ${found} at these values of the parameters, which its prior rules out. Start elsewhere, or change the prior.`;
      throw new JettsError("bad-start", message);
    }
    signal[this.first + k] = isLog ? Math.log10(value) : value;
  }

  /** The value of a subject that has a spring. */
  valueIn(signal: Float64Array, k: number): number {
    return this.springs[k].isLog ? 10 ** signal[this.first + k] : signal[this.first + k];
  }

  residuals(signal: Float64Array, out: Float64Array): number {
    let sum = 0;
    for (let k = 0; k < this.springs.length; k++) {
      const stretch = this.stretch(signal, k);
      out[this.first + k] = stretch;
      sum += stretch * stretch;
    }
    return sum;
  }

  approach(signal: Float64Array, out: Float64Array): number {
    return this.residuals(signal, out);
  }

  inErrors(signal: Float64Array, out: Float64Array): void {
    this.springs.forEach(({ low, high }, k) => {
      out[this.first + k] = low === high ? this.stretch(signal, k) : 0;
    });
  }

  /** The edge of a range lends a fit no precision. */
  derivatives(signal: Float64Array, slope: Float64Array, curvature: Float64Array): void {
    this.springs.forEach(({ low, high, sigma }, k) => {
      slope[this.first + k] = this.stretch(signal, k) / sigma;
      curvature[this.first + k] = low === high ? sigma ** -2 : 0;
    });
  }

  /** Where a fit presses against its priors. */
  warnings(signal: Float64Array): string[] {
    return this.springs.flatMap(({ subject: { fullName, unit }, low, high }, k) => {
      const stretch = this.stretch(signal, k);
      const value = showValue(this.valueIn(signal, k), unit);
      if (low < high && stretch !== 0)
        return `${fullName} ended at the ${stretch < 0 ? "lower" : "upper"} edge of its prior, ${value}, so the prior sets it and not the data. The errors ignore that edge.`;
      if (Math.abs(stretch) < TENSION) return [];
      return `${fullName} is ${value}, which is ${Math.abs(stretch).toFixed(1)}σ from the centre of its prior, so the data and the prior disagree. Check the prior and the fit ranges, or try another model.`;
    });
  }

  private stretch(signal: Float64Array, k: number): number {
    const { low, high, sigma } = this.springs[k];
    const variable = signal[this.first + k];
    return (variable - Math.min(Math.max(variable, low), high)) / sigma;
  }
}

import type { Sed, SedPoint } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { covers, instrumentOf, likelihoodOf } from "../likelihoods/choose.ts";
import { LikelihoodTerm } from "../likelihoods/term.ts";
import type { Belief } from "../priors/match.ts";
import { PriorTerm } from "../priors/term.ts";
import { isQuantity, type ModelQuantity, ownIn } from "../quantities.ts";
import { choosePoints, type FrequencyRange } from "./points.ts";
import { StateSpectrum } from "./state-spectrum.ts";
import type { Term } from "./term.ts";

export type { FrequencyRange };

const SETTINGS = ["likelihood", "scatter", "calibration"] as const;

/** Points of one state that are treated alike. */
interface Group {
  rows: Int32Array;
  calibration: Parameter | undefined;
  scatter: Parameter | undefined;
  scatterRow: number;
  isLog: boolean;
}

/** The rows of the signal that one state fills. */
interface Source {
  spectrum: StateSpectrum;
  rows: Int32Array;
  /** The springs of the priors that are on its quantities. */
  springs: number[];
}

/**
 * What fits minimise: a sum of terms, one likelihood for each group of points and then the priors. They read the
 * signal, which holds the model's flux for each point, then any scatter of each, then what the priors are of.
 * Nothing allocates per call.
 */
export class Statistic {
  /** The points in the frequency range, without those that repeat another as corrected for the EBL. */
  readonly points: readonly SedPoint[];
  /** The number of rows in the signal, and of residuals. */
  readonly length: number;
  /** What had to be repaired or left out in the SED, and the instruments that have no points. */
  readonly warnings: string[];
  readonly priors: PriorTerm;
  /** Whether the sum is the χ² of the data, and nothing else. */
  readonly isChi2: boolean;
  /** Whether `derivatives` gives the true curvature. */
  readonly isQuadratic: boolean;
  /** Whether a free parameter widens the errors, so that χ² says nothing of the model. */
  readonly fitsScatter: boolean;
  private readonly likelihoods: LikelihoodTerm[] = [];
  private readonly terms: readonly Term[];
  private readonly groups: Group[] = [];
  private readonly sources: readonly Source[];
  private readonly scratch: Float64Array;

  constructor(
    private readonly model: Model,
    sed: Sed,
    range?: FrequencyRange,
    beliefs: readonly Belief[] = [],
  ) {
    const { points, warnings } = choosePoints(model, sed, range);
    this.points = points;
    const idle = model.instruments.filter((each) => !points.some((point) => covers(each, point)));
    this.warnings = [
      ...warnings,
      ...idle.map(
        ({ name }) =>
          `No fitted point belongs to the instrument ${name}. Check its data sets, range and states.`,
      ),
    ];
    this.priors = new PriorTerm(beliefs, this.groupPoints());
    const { first, springs } = this.priors;
    this.length = first + springs.length;
    this.terms = [...this.likelihoods, this.priors];
    this.scratch = new Float64Array(this.length);
    this.isQuadratic = this.likelihoods.every(({ isQuadratic }) => isQuadratic);
    this.isChi2 = this.isQuadratic && springs.length === 0;
    this.fitsScatter = this.groups.some(
      ({ scatter }) => scatter && (scatter.free || scatter.role !== "independent"),
    );

    const { states, instruments } = model;
    this.sources = (states.length > 0 ? states : [undefined]).map((state) => {
      const rows = Int32Array.from(points.keys()).filter((i) => !state || points[i].state === state);
      const own = [...springs.keys()].filter((k) => {
        const { subject } = springs[k];
        return isQuantity(subject) && (subject.state ?? states[0]) === state;
      });
      const quantities = own.map((k) => springs[k].subject as ModelQuantity);
      const chosen = Array.from(rows, (i) => points[i]);
      const remembers = states.length + instruments.length > 0;
      return { spectrum: new StateSpectrum(model, state, chosen, quantities, remembers), rows, springs: own };
    });
  }

  /** The signal of the model as it stands. It lets the model's errors through. */
  predict(signal: Float64Array = new Float64Array(this.length)): Float64Array {
    const { model, priors } = this;
    const shown = model.state;
    try {
      for (const { spectrum, rows, springs } of this.sources) {
        const { flux, quantities } = spectrum.update();
        for (let i = 0; i < rows.length; i++) signal[rows[i]] = flux[i];
        for (let k = 0; k < springs.length; k++) priors.record(signal, springs[k], quantities[k]);
      }
    } finally {
      if (model.state !== shown) model.state = shown;
    }
    for (const { rows, calibration, scatter, scatterRow, isLog } of this.groups) {
      if (calibration) for (let i = 0; i < rows.length; i++) signal[rows[i]] *= calibration.value;
      if (!scatter) continue;
      const share = scatter.value * Math.LN10;
      for (let i = 0; i < rows.length; i++) signal[scatterRow + i] = isLog ? share : share * signal[rows[i]];
    }
    for (let k = 0; k < priors.springs.length; k++) {
      const { subject } = priors.springs[k];
      if (!isQuantity(subject)) priors.record(signal, k, subject.value);
    }
    return signal;
  }

  /** The sum of all terms. With `out`, it fills that with the residuals, whose squares add up to the sum. */
  sum(signal: Float64Array, out: Float64Array = this.scratch): number {
    return this.sumLikelihoods(signal, out) + this.priors.residuals(signal, out);
  }

  /** The same without the priors. */
  sumLikelihoods(signal: Float64Array, out: Float64Array = this.scratch): number {
    let sum = 0;
    for (const term of this.likelihoods) sum += term.residuals(signal, out);
    return sum;
  }

  /** χ² of the data. With `out`, it fills that with the residuals that are reported. */
  chi2(signal: Float64Array, out: Float64Array = this.scratch): number {
    return this.likelihoods.reduce((sum, term) => sum + term.significances(signal, out), 0);
  }

  /** The natural logarithm of the normalised likelihood, where `sumLikelihoods` gives `sum`. */
  lnLikelihood(sum: number): number {
    return this.likelihoods.reduce((total, term) => total + term.lnPeak(), -sum / 2);
  }

  /** As `sum`, for approaching the data from far away. */
  approach(signal: Float64Array, out: Float64Array): number {
    let sum = 0;
    for (const term of this.terms) sum += term.approach(signal, out);
    return sum;
  }

  /** Fills `out` with the signal in units of its errors. */
  inErrors(signal: Float64Array, out: Float64Array): true {
    for (const term of this.terms) term.inErrors(signal, out);
    return true;
  }

  /** The first and second derivative of half the sum by each row of the signal. */
  derivatives(signal: Float64Array): { slope: Float64Array; curvature: Float64Array } {
    const slope = new Float64Array(this.length);
    const curvature = new Float64Array(this.length);
    for (const term of this.terms) term.derivatives(signal, slope, curvature);
    return { slope, curvature };
  }

  /** Makes the groups and their likelihoods, and returns the number of rows that they take. */
  private groupPoints(): number {
    const { model, points } = this;
    const members = new Map<string, number[]>();
    for (const [i, point] of points.entries()) {
      const names = SETTINGS.map((setting) => instrumentOf(model, point, setting)?.name);
      const key = model.instruments.length > 0 ? [point.state, ...names].join() : "";
      if (!members.get(key)?.push(i)) members.set(key, [i]);
    }
    let length = points.length;
    for (const indices of members.values()) {
      const point = points[indices[0]];
      const state = model.states.length > 0 ? point.state : undefined;
      const [calibration, scatter] = (["calibration", "scatter"] as const).map((name) => {
        const parameter = instrumentOf(model, point, name)?.parameter(name);
        return parameter && ownIn(model, state, parameter);
      });
      const likelihood = likelihoodOf(instrumentOf(model, point, "likelihood")?.options);
      const rows = Int32Array.from(indices);
      const scatterRow = scatter ? length : -1;
      if (scatter) length += rows.length;
      this.groups.push({ rows, calibration, scatter, scatterRow, isLog: likelihood.isLog });
      this.likelihoods.push(
        new LikelihoodTerm(
          indices.map((i) => points[i]),
          rows,
          likelihood,
          scatterRow,
        ),
      );
    }
    return length;
  }
}

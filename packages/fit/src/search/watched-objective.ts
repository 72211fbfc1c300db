import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { FitProgress, FitSettings } from "../options.ts";
import { matchPriors } from "../priors/match.ts";
import { searchScales } from "../statistic/jets.ts";
import { Objective } from "../statistic/objective.ts";

const CALLS_PER_REPORT = 50;

/** Unwinds a minimiser when the call limit is reached. It never leaves this package. */
class OutOfCalls extends Error {}

/** A position with its χ² and its spectrum. */
export interface Candidate {
  x: Float64Array;
  chi2: number;
  signal: Float64Array;
}

/** An objective that keeps to the call limit, heeds the signal, reports progress and remembers its best point. */
export class WatchedObjective extends Objective {
  /** The lowest point so far. Only positions in the fit ranges are ever scored. */
  readonly best: Candidate;
  private readonly settings: FitSettings;
  private stage: FitProgress["stage"] = "search";
  private start = 1;
  private reportedAt: number;

  /** The count of evaluations goes on from those `spent` already. */
  constructor(model: Model, sed: Sed, settings: FitSettings, spent = 0) {
    super(model, sed, settings.range, matchPriors(model, settings.priors), searchScales(model));
    this.settings = settings;
    this.evaluations = spent;
    this.reportedAt = spent;
    this.best = { x: this.space.position(), chi2: Infinity, signal: this.signal.slice() };
  }

  override evaluate(x: ArrayLike<number>): boolean {
    if (this.evaluations >= this.reportedAt + CALLS_PER_REPORT) this.report();
    this.settings.signal?.throwIfAborted();
    if (this.evaluations >= this.settings.maxEvaluations) throw new OutOfCalls();
    return super.evaluate(x);
  }

  override chi2(x: ArrayLike<number>): number {
    return this.record(x, super.chi2(x));
  }

  override residuals(x: ArrayLike<number>, out: Float64Array): number {
    return this.record(x, super.residuals(x, out));
  }

  /** Notes that `signal`, the spectrum at `x`, has this `chi2`. */
  record(x: ArrayLike<number>, chi2: number): number {
    if (chi2 < this.best.chi2) {
      this.best.chi2 = chi2;
      this.best.x.set(x);
      this.best.signal.set(this.signal);
    }
    return chi2;
  }

  /** Takes note of a point that another thread has scored. */
  adopt({ x, chi2, signal }: Candidate): void {
    this.signal.set(signal);
    this.record(x, chi2);
    this.report();
  }

  /** Reports that a stage, or the search from another start, begins. */
  begin(stage: FitProgress["stage"], start = this.start): void {
    this.stage = stage;
    this.start = start;
    this.report();
  }

  /** The result of `action`, or undefined if the call limit cut it short. */
  withinLimit<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (error instanceof OutOfCalls) return undefined;
      throw error;
    }
  }

  /** The result of `action`. If it throws, the model is put back as it was found. */
  restoringOnError<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      this.space.restore();
      throw error;
    }
  }

  private report(): void {
    const { stage, start, evaluations, settings, best, space } = this;
    this.reportedAt = evaluations;
    settings.onBest?.(() =>
      Object.fromEntries(space.names.map((name, i) => [name, space.valueAt(i, best.x[i])])),
    );
    settings.onProgress?.({ stage, start, starts: settings.starts, evaluations, chi2: best.chi2 });
  }
}

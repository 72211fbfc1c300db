import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Scale } from "@jetts/params";
import type { Belief } from "../priors/match.ts";
import { measureDepths, orderCheaply } from "./jets.ts";
import { requirePoints } from "./points.ts";
import { Space } from "./space.ts";
import { type FrequencyRange, Statistic } from "./statistic.ts";

/**
 * The statistic of a model as a function of its free parameters in their fitting scale. It goes by the name of χ², which
 * it is for Gaussian errors and no priors. Nothing allocates per call.
 */
export class Objective {
  readonly model: Model;
  readonly statistic: Statistic;
  readonly space: Space;
  /** For each free parameter, how much of a spectrum its change computes anew. */
  readonly depths: readonly number[];
  /** Their indices, in the order in which it is cheapest to change one after the other. */
  readonly order: readonly number[];
  /** The last signal of the statistic, which begins with the spectrum at its points. */
  readonly signal: Float64Array;
  /** The number of spectra computed so far. Those of all states count as one. */
  evaluations = 0;

  /** `scales` replace those of the free parameters. */
  constructor(
    model: Model,
    sed: Sed,
    range: FrequencyRange | undefined,
    readonly beliefs: readonly Belief[],
    scales?: readonly Scale[],
  ) {
    const free = model.freeParameters();
    if (free.length === 0) {
      throw new JettsError(
        "no-free-parameters",
        "The model has no free parameters: each is frozen, linked or derived. Set frozen to false on those to fit.",
      );
    }
    this.model = model;
    this.space = new Space(free, scales, beliefs);
    this.depths = measureDepths(model, free);
    this.order = orderCheaply(model, free, this.depths);
    this.statistic = new Statistic(model, sed, range, beliefs);
    requirePoints(model, sed, this.statistic.points, range);
    this.signal = new Float64Array(this.statistic.length);
  }

  /** Sets the model to `x` and fills `signal`. False if the model refuses `x`. Fit ranges are not checked. */
  evaluate(x: ArrayLike<number>): boolean {
    try {
      if (!this.space.set(x)) return false;
      this.computeSignal();
      return true;
    } catch (error) {
      if (error instanceof JettsError) return false;
      throw error;
    }
  }

  /** χ² at `x`; infinite if the model refuses `x`. */
  chi2(x: ArrayLike<number>): number {
    const chi2 = this.evaluate(x) ? this.statistic.sum(this.signal) : Infinity;
    return Number.isNaN(chi2) ? Infinity : chi2;
  }

  /** As `chi2`, also filling `out` with the residuals. */
  residuals(x: ArrayLike<number>, out: Float64Array): number {
    const chi2 = this.evaluate(x) ? this.statistic.sum(this.signal, out) : Infinity;
    return Number.isNaN(chi2) ? Infinity : chi2;
  }

  /** Fills `signal` from the model as it stands, and lets its errors through. */
  computeSignal(): void {
    this.evaluations++;
    this.statistic.predict(this.signal);
  }
}

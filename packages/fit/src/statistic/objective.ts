import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Scale } from "@jetts/params";
import { measureDepths } from "./jets.ts";
import { Space } from "./space.ts";
import { type FrequencyRange, Statistic } from "./statistic.ts";

function describeNoPoints(sed: Sed, range: FrequencyRange | undefined): string {
  if (sed.length === 0 || !range) return "The SED has no points. Check the data and any filters.";
  const nu = Float64Array.from(sed.points, (point) => point.nu).sort();
  const [low, high, first, last] = [...range, nu[0], nu[nu.length - 1]].map((end) => end.toExponential(2));
  return `No point lies between ${low} and ${high} Hz; the data run from ${first} to ${last} Hz. Widen the range.`;
}

/** χ² of a model as a function of its free parameters in their fitting scale. Nothing allocates per call. */
export class Objective {
  readonly model: Model;
  readonly statistic: Statistic;
  readonly space: Space;
  /** For each free parameter, how much of a spectrum its change computes anew. */
  readonly depths: readonly number[];
  /** The last spectrum, at the frequencies of the statistic. */
  readonly flux: Float64Array;
  /** The number of spectra computed so far. */
  evaluations = 0;

  /** `scales` replace those of the free parameters. */
  constructor(model: Model, sed: Sed, range?: FrequencyRange, scales?: readonly Scale[]) {
    const free = model.freeParameters();
    if (free.length === 0) {
      throw new JettsError(
        "no-free-parameters",
        "The model has no free parameters: each is frozen, linked or derived. Set frozen to false on those to fit.",
      );
    }
    this.model = model;
    this.space = new Space(free, scales);
    this.depths = measureDepths(model, free);
    this.statistic = new Statistic(sed, range);
    if (this.statistic.length === 0) throw new JettsError("too-few-points", describeNoPoints(sed, range));
    this.flux = new Float64Array(this.statistic.length);
  }

  /** Sets the model to `x` and fills `flux`. False if the model refuses `x`. Fit ranges are not checked. */
  evaluate(x: ArrayLike<number>): boolean {
    try {
      if (!this.space.set(x)) return false;
      this.computeFlux();
      return true;
    } catch (error) {
      if (error instanceof JettsError) return false;
      throw error;
    }
  }

  /** χ² at `x`; infinite if the model refuses `x`. */
  chi2(x: ArrayLike<number>): number {
    const chi2 = this.evaluate(x) ? this.statistic.chi2(this.flux) : Infinity;
    return Number.isNaN(chi2) ? Infinity : chi2;
  }

  /** As `chi2`, also filling `out` with the residuals. */
  residuals(x: ArrayLike<number>, out: Float64Array): number {
    const chi2 = this.evaluate(x) ? this.statistic.residuals(this.flux, out) : Infinity;
    return Number.isNaN(chi2) ? Infinity : chi2;
  }

  /** Fills `flux` from the model as it stands, and lets its errors through. */
  computeFlux(): void {
    this.evaluations++;
    this.statistic.predict(this.model, this.flux);
  }
}

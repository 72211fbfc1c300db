import type { SedPoint } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { type ModelQuantity, measure, ownIn } from "../quantities.ts";

/** What a state gave for one set of values. */
interface Entry {
  values: Float64Array;
  flux: Float64Array;
  quantities: Float64Array;
}

/** The parameters that decide the spectrum of a state. */
function inputsOf(model: Model, state: string | undefined): Parameter[] {
  return model.components.flatMap((each) => each.listParameters()).map((each) => ownIn(model, state, each));
}

/**
 * The spectrum of one state at its points, and its quantities, computed only when one of its own inputs has changed.
 * It keeps the latest, and the last that was asked for twice, which is the one about which derivatives are taken.
 */
export class StateSpectrum {
  private readonly inputs: readonly Parameter[];
  private readonly nu: Float64Array;
  /** Which points are corrected for the EBL, if any is. */
  private readonly corrected: boolean[] | undefined;
  private latest: Entry;
  private kept: Entry;

  /** Without `remembers`, each call computes. */
  constructor(
    private readonly model: Model,
    readonly state: string | undefined,
    points: readonly SedPoint[],
    private readonly quantities: readonly ModelQuantity[],
    private readonly remembers: boolean,
  ) {
    this.inputs = remembers ? inputsOf(model, state) : [];
    this.nu = Float64Array.from(points, ({ nu }) => nu);
    const corrected = points.map(({ eblCorrected }) => eblCorrected === true);
    this.corrected = corrected.includes(true) ? corrected : undefined;
    [this.latest, this.kept] = [0, 1].map(() => ({
      values: new Float64Array(this.inputs.length).fill(Number.NaN),
      flux: new Float64Array(points.length),
      quantities: new Float64Array(quantities.length),
    }));
  }

  /** The fluxes and quantities at the model's present values. It may leave the model showing this state. */
  update(): Readonly<Entry> {
    const { model, inputs, nu, corrected, latest, kept } = this;
    if (this.remembers) {
      if (this.holds(kept)) return kept;
      if (this.holds(latest)) {
        this.kept = latest;
        this.latest = kept;
        return latest;
      }
      // A spectrum that fails half way must not pass for the one before.
      latest.values[0] = Number.NaN;
      if (model.state !== this.state) model.state = this.state;
    }
    // A point that is corrected for the EBL is compared with the model without it.
    if (corrected) model.evaluateWithoutEbl(nu, corrected, latest.flux);
    else if (nu.length > 0) model.evaluate(nu, latest.flux);
    for (let k = 0; k < this.quantities.length; k++)
      latest.quantities[k] = measure(model, this.quantities[k]);
    for (let i = 0; i < inputs.length; i++) latest.values[i] = inputs[i].value;
    return latest;
  }

  private holds({ values }: Entry): boolean {
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i++) if (inputs[i].value !== values[i]) return false;
    return inputs.length > 0;
  }
}

import { JettsError } from "@jetts/astro";
import { Component } from "@jetts/model";
import { checkTemplateOptions, type TemplateOptions } from "../options.ts";
import { FittedDepth } from "./fitted-depth.ts";
import { checkEblTable, TabulatedDepth } from "./tabulated-depth.ts";
import type { DepthCurve, EblModel, EblTable } from "./types.ts";

type EblParameter = "scale_factor" | "z_cosm";

/** What `new Ebl` takes. */
export interface EblOptions extends TemplateOptions<EblParameter> {
  /** A named model such as `franceschini2008`, or a table of your own. */
  readonly table: EblModel | EblTable;
}

function isEblModel(table: unknown): table is EblModel {
  return typeof table === "object" && table !== null && "coefficients" in table && "kind" in table;
}

function checkSource(table: unknown): EblModel | EblTable {
  if (typeof table !== "string") return isEblModel(table) ? table : checkEblTable(table);
  throw new JettsError(
    "bad-table",
    `Ebl takes the model itself, not its name. Use { table: findEblModel(${JSON.stringify(table)}) }.`,
  );
}

/** A table's name as an expression can spell it. */
function componentName(tableName: string | undefined): string {
  const name = tableName?.replace(/\W/g, "_").slice(0, 64) || "ebl";
  return /^[a-z]/i.test(name) ? name : `ebl_${name}`;
}

/** Absorption by the extragalactic background light: a transmission of exp(−scale_factor × τ(ν, z_cosm)). */
export class Ebl extends Component<EblParameter> {
  protected static override readonly jettsClass: string = "Ebl";
  readonly type = "ebl";
  readonly effect = "absorption";
  /** The named model or the table that gives τ. */
  declare readonly table: EblModel | EblTable;
  readonly #depth: DepthCurve;
  // A fit asks again and again for the same frequencies and z, so each slot remembers its last answer.
  #lastNu = new Float64Array(0);
  #lastTransmission = new Float64Array(0);
  #lastZ = Number.NaN;
  #lastScale = Number.NaN;

  constructor(options: EblOptions) {
    checkTemplateOptions(options, "Ebl", ["scale_factor", "z_cosm"], { table: "any" });
    const table = checkSource(options.table);
    const depth = isEblModel(table) ? new FittedDepth(table) : new TabulatedDepth(table);
    const max = depth.maxRedshift;
    super(options.name ?? componentName(table.name), {
      scale_factor: { value: 1, min: 0, frozen: true, description: "Factor on the optical depth" },
      z_cosm: { value: Math.min(1, max), min: 0, max, frozen: true, description: "Redshift" },
    });
    Ebl.fixProperties(this, { table });
    this.#depth = depth;
    this.setValues(options.parameters ?? {});
  }

  /** The optical depth, with `scale_factor`, at observed frequencies in Hz. */
  opticalDepth(nu: ArrayLike<number>): Float64Array {
    // Evaluating checks the frequencies and brings the curve to the present redshift.
    const scale = this.parameters.scale_factor.value;
    return this.evaluate(nu).map((_, i) => scale * this.#depth.at(nu[i]));
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const z = this.parameters.z_cosm.value;
    const scale = this.parameters.scale_factor.value;
    if (nu.length > this.#lastNu.length) {
      this.#lastNu = new Float64Array(nu.length);
      this.#lastTransmission = new Float64Array(nu.length);
    }
    const lastNu = this.#lastNu;
    const transmission = this.#lastTransmission;
    if (z !== this.#lastZ || scale !== this.#lastScale) {
      if (z !== this.#lastZ) this.#depth.setRedshift(z);
      this.#lastZ = z;
      this.#lastScale = scale;
      lastNu.fill(0);
    }
    for (let i = 0; i < nu.length; i++) {
      if (nu[i] !== lastNu[i]) {
        const tau = this.#depth.at(nu[i]);
        transmission[i] = tau > 0 ? Math.exp(-scale * tau) : 1;
        lastNu[i] = nu[i];
      }
      out[i] = transmission[i];
    }
  }

  override options(): Record<string, unknown> {
    return { table: isEblModel(this.table) ? this.table.name : this.table };
  }
}

import { Component } from "@jetts/model";
import {
  badTable,
  betweenNodes,
  checkFrequencies,
  checkNumbers,
  checkTableKeys,
  findInterval,
} from "./nodes.ts";
import { checkTemplateOptions, type TemplateOptions } from "./options.ts";
import { frequencyShift, SHIFT_PARAMETERS } from "./shift.ts";

type TabulatedParameter = "scale_factor" | "nu_scale" | "z_cosm";

/** A spectrum as two columns. */
export interface SpectrumTable {
  /** Frequencies in Hz, rising. */
  readonly nu: readonly number[];
  /** νFν in erg/(cm² s), or in any unit that `scale_factor` turns into that. */
  readonly nuFnu: readonly number[];
}

/** What `new TabulatedSpectrum` takes. */
export interface TabulatedSpectrumOptions extends TemplateOptions<TabulatedParameter> {
  readonly table: SpectrumTable;
}

function checkSpectrumTable(input: unknown): SpectrumTable {
  const table = checkTableKeys(input, ["nu", "nuFnu"]);
  const nu = checkFrequencies(table.nu);
  const nuFnu = checkNumbers(table.nuFnu, ["nuFnu"]);
  if (nuFnu.length === nu.length) return Object.freeze({ nu, nuFnu });
  throw badTable(["nuFnu"], `The table has ${nu.length} frequencies but ${nuFnu.length} values of "nuFnu".`);
}

/** Emission from a table of your own: a power law between nodes and 0 outside them, shifted and scaled. */
export class TabulatedSpectrum extends Component<TabulatedParameter> {
  protected static override readonly jettsClass: string = "TabulatedSpectrum";
  readonly type = "template";
  readonly effect = "emission";
  declare readonly table: SpectrumTable;

  constructor(options: TabulatedSpectrumOptions) {
    checkTemplateOptions(options, "TabulatedSpectrum", ["scale_factor", "nu_scale", "z_cosm"], {
      table: "any",
    });
    const { table, name = "template", parameters = {} } = options;
    super(name, {
      scale_factor: { value: 1, min: 0, scale: "log", description: "Factor on the table's νFν" },
      ...SHIFT_PARAMETERS,
    });
    TabulatedSpectrum.fixProperties(this, { table: checkSpectrumTable(table) });
    this.setValues(parameters);
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const { nu: x, nuFnu: y } = this.table;
    const scale = this.parameters.scale_factor.value;
    const toRest = frequencyShift(this.parameters);
    for (let i = 0; i < nu.length; i++) {
      const rest = nu[i] * toRest;
      if (rest < x[0] || rest > x[x.length - 1]) {
        out[i] = 0;
      } else {
        const j = findInterval(x, rest);
        out[i] = scale * betweenNodes(rest, x[j], x[j + 1], y[j], y[j + 1]);
      }
    }
  }

  override options(): Record<string, unknown> {
    return { table: this.table };
  }
}

import { SPEED_OF_LIGHT } from "@jetts/astro";
import { Component } from "@jetts/model";
import { checkTemplateOptions, type TemplateOptions } from "./options.ts";

type ExtinctionParameter = "E_BV" | "R_V";

/** The frequency of light of 1 µm, in Hz. */
const MICRON = 1e4 * SPEED_OF_LIGHT;
/** The end of the law, 100 nm, in 1/µm. */
const LAW_END = 10;
/** From this frequency on, in Hz, all light gets through, since X-ray fluxes are published without the absorption. */
const CLEAR = 1e16;

/** The coefficients are by rising power. */
function polynomial(y: number, ...coefficients: number[]): number {
  return coefficients.reduceRight((sum, coefficient) => sum * y + coefficient);
}

/** A(λ)/A(V) = a(x) + b(x)/R_V at x = 1/λ in 1/µm: Cardelli, Clayton & Mathis 1989, ApJ 345, 245, Eqs. 1 to 5. */
function cardelli(x: number, rv: number): number {
  if (x < 1.1) return (0.574 - 0.527 / rv) * x ** 1.61;
  if (x < 3.3) {
    const a = polynomial(x - 1.82, 1, 0.17699, -0.50447, -0.02427, 0.72085, 0.01979, -0.7753, 0.32999);
    const b = polynomial(x - 1.82, 0, 1.41338, 2.28305, 1.07233, -5.38434, -0.62251, 5.3026, -2.09002);
    return a + b / rv;
  }
  if (x < 8) {
    const far = Math.max(0, x - 5.9);
    const a = 1.752 - 0.316 * x - 0.104 / ((x - 4.67) ** 2 + 0.341) - far ** 2 * (0.04473 + 0.009779 * far);
    const b = -3.09 + 1.825 * x + 1.206 / ((x - 4.62) ** 2 + 0.263) + far ** 2 * (0.213 + 0.1207 * far);
    return a + b / rv;
  }
  return polynomial(x - 8, -1.073, -0.628, 0.137, -0.07) + polynomial(x - 8, 13.67, 4.257, -0.42, 0.374) / rv;
}

/** A(λ)/A(V) at any frequency. Past the end of the law, where nothing is seen through the Galaxy's gas, it fades in log ν. */
function relativeExtinction(nu: number, rv: number): number {
  if (nu >= CLEAR) return 0;
  if (nu <= LAW_END * MICRON) return cardelli(nu / MICRON, rv);
  return (cardelli(LAW_END, rv) * Math.log(CLEAR / nu)) / Math.log(CLEAR / (LAW_END * MICRON));
}

/**
 * Extinction by the dust of the Galaxy, for data that are not dereddened: a transmission of 10^(−0.4 A), with
 * A(V) = R_V × E_BV and the law of Cardelli, Clayton & Mathis (1989). It leaves X-rays and γ-rays alone.
 */
export class Extinction extends Component<ExtinctionParameter> {
  protected static override readonly jettsClass: string = "Extinction";
  readonly type = "extinction";
  readonly effect = "absorption";
  // A fit asks again and again for the same frequencies, so each slot remembers its last answer.
  readonly #lastNu: number[] = [];
  readonly #lastTransmission: number[] = [];
  #lastExcess = Number.NaN;
  #lastRv = Number.NaN;

  constructor(options: TemplateOptions<ExtinctionParameter> = {}) {
    checkTemplateOptions(options, "Extinction", ["E_BV", "R_V"]);
    const { name = "extinction", parameters = {} } = options;
    super(name, {
      E_BV: {
        value: 0,
        unit: "mag",
        min: 0,
        max: 10,
        frozen: true,
        description: "Galactic reddening E(B−V)",
      },
      R_V: { value: 3.1, min: 2, max: 6, frozen: true, description: "Ratio of A(V) to E(B−V)" },
    });
    this.setValues(parameters);
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const excess = this.parameters.E_BV.value;
    const rv = this.parameters.R_V.value;
    const isStale = excess !== this.#lastExcess || rv !== this.#lastRv;
    if (isStale) this.#lastNu.length = 0;
    this.#lastExcess = excess;
    this.#lastRv = rv;
    const depthInV = 0.4 * Math.LN10 * rv * excess;
    for (let i = 0; i < nu.length; i++) {
      if (nu[i] !== this.#lastNu[i]) {
        this.#lastTransmission[i] = Math.exp(-depthInV * relativeExtinction(nu[i], rv));
        this.#lastNu[i] = nu[i];
      }
      out[i] = this.#lastTransmission[i];
    }
  }
}

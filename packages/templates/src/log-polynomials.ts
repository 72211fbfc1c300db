import { Component } from "@jetts/model";
import type { ParameterDeclaration } from "@jetts/params";
import { checkTemplateOptions, type TemplateOptions } from "./options.ts";

type LinearParameter = "alpha" | "K";
type ParabolaParameter = "b" | "Ep" | "Sp";
type CubicParameter = ParabolaParameter | "c";

/** A cubic grows without bound on one side. Held under 1e100, it can still be squared in a χ². */
const LARGEST_EXPONENT = 100;

const PEAK_PARAMETERS: Record<ParabolaParameter, ParameterDeclaration> = {
  b: { value: -1, min: -10, max: 10, description: "Curvature" },
  Ep: { value: 14, min: 0, max: 30, description: "log₁₀ of the peak frequency in Hz" },
  Sp: { value: -10, min: -30, max: 0, description: "log₁₀ of the peak νFν in erg/(cm² s)" },
};

/** Fills `out` with 10^(a0 + a1 x + a2 x² + a3 x³), where x = log₁₀ν − origin. */
function fillPolynomial(
  nu: Float64Array,
  out: Float64Array,
  origin: number,
  a0: number,
  a1: number,
  a2: number,
  a3: number,
): void {
  for (let i = 0; i < nu.length; i++) {
    const x = Math.log10(nu[i]) - origin;
    out[i] = Math.exp(Math.LN10 * Math.min(LARGEST_EXPONENT, a0 + x * (a1 + x * (a2 + x * a3))));
  }
}

/** A power law: log₁₀νFν = K + alpha log₁₀ν, with ν in Hz and νFν in erg/(cm² s). */
export class LogLinear extends Component<LinearParameter> {
  protected static override readonly jettsClass: string = "LogLinear";
  readonly type = "log-linear";
  readonly effect = "emission";

  constructor(options: TemplateOptions<LinearParameter> = {}) {
    checkTemplateOptions(options, "LogLinear", ["alpha", "K"]);
    const { name = "log_linear", parameters = {} } = options;
    super(name, {
      alpha: { value: -1, min: -10, max: 10, description: "Slope of νFν" },
      K: { value: -10, description: "log₁₀ of νFν at 1 Hz, in erg/(cm² s)" },
    });
    this.setValues(parameters);
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const { K, alpha } = this.parameters;
    fillPolynomial(nu, out, 0, K.value, alpha.value, 0, 0);
  }
}

/** log₁₀νFν = Sp + b x², where x = log₁₀ν − Ep, with ν in Hz and νFν in erg/(cm² s). */
export class LogParabola extends Component<ParabolaParameter> {
  protected static override readonly jettsClass: string = "LogParabola";
  readonly type = "log-parabola";
  readonly effect = "emission";

  constructor(options: TemplateOptions<ParabolaParameter> = {}) {
    checkTemplateOptions(options, "LogParabola", ["b", "Ep", "Sp"]);
    const { name = "log_parabola", parameters = {} } = options;
    super(name, PEAK_PARAMETERS);
    this.setValues(parameters);
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const { Ep, Sp, b } = this.parameters;
    fillPolynomial(nu, out, Ep.value, Sp.value, 0, b.value, 0);
  }
}

/** log₁₀νFν = Sp + b x² + c x³, where x = log₁₀ν − Ep, with ν in Hz and νFν in erg/(cm² s). */
export class LogCubic extends Component<CubicParameter> {
  protected static override readonly jettsClass: string = "LogCubic";
  readonly type = "log-cubic";
  readonly effect = "emission";

  constructor(options: TemplateOptions<CubicParameter> = {}) {
    checkTemplateOptions(options, "LogCubic", ["b", "c", "Ep", "Sp"]);
    const { name = "log_cubic", parameters = {} } = options;
    const { b, Ep, Sp } = PEAK_PARAMETERS;
    super(name, { b, c: { value: -1, min: -10, max: 10, description: "Third-degree coefficient" }, Ep, Sp });
    this.setValues(parameters);
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const { Ep, Sp, b, c } = this.parameters;
    fillPolynomial(nu, out, Ep.value, Sp.value, 0, b.value, c.value);
  }
}

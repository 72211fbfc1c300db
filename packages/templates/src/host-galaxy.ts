import { Component } from "@jetts/model";
import { hostShape } from "./fits/host.ts";
import { checkTemplateOptions, type TemplateOptions } from "./options.ts";
import { frequencyShift, SHIFT_PARAMETERS } from "./shift.ts";
import { Spline } from "./spline.ts";

type HostParameter = "nuFnu_p_host" | "nu_scale" | "z_cosm";

/** The starlight of an elliptical galaxy, whose observed νFν peaks at `nuFnu_p_host`, in erg/(cm² s). */
export class HostGalaxy extends Component<HostParameter> {
  protected static override readonly jettsClass: string = "HostGalaxy";
  readonly type = "host";
  readonly effect = "emission";
  /** log₁₀ of νFν over its peak, against log₁₀ of the rest-frame frequency. */
  readonly #shape = new Spline(hostShape.start, hostShape.end, Float64Array.from(hostShape.coefficients));

  constructor(options: TemplateOptions<HostParameter> = {}) {
    checkTemplateOptions(options, "HostGalaxy", ["nuFnu_p_host", "nu_scale", "z_cosm"]);
    const { name = "host", parameters = {} } = options;
    super(name, {
      nuFnu_p_host: {
        value: 1e-11,
        unit: "erg/(cm2 s)",
        min: 0,
        scale: "log",
        description: "Observed peak νFν of the galaxy",
      },
      ...SHIFT_PARAMETERS,
    });
    this.setValues(parameters);
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const peak = this.parameters.nuFnu_p_host.value;
    const toRest = frequencyShift(this.parameters);
    for (let i = 0; i < nu.length; i++) {
      const rest = nu[i] * toRest;
      // Outside these frequencies the tails are under 1e-15 of the peak.
      const shines = rest > 1e8 && rest < 1e18;
      out[i] = shines ? peak * Math.exp(Math.LN10 * this.#shape.at(Math.log10(rest))) : 0;
    }
  }
}

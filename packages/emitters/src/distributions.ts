import type { ParameterDeclaration } from "@jetts/params";
import { defineEmitters, type Emitters } from "./emitters.ts";

function slope(value: number, description: string): ParameterDeclaration {
  return { value, min: -10, max: 10, description };
}

function turnOver(description: string): ParameterDeclaration {
  return { value: 1e4, min: 1, max: 1e9, scale: "log", description };
}

function curvature(): ParameterDeclaration {
  return { value: 0.4, min: -15, max: 15, description: "Curvature of the log-parabola" };
}

/** Power law: f = γ^−p. */
export const pl: Emitters<"p"> = /* @__PURE__ */ defineEmitters({
  name: "pl",
  description: "Power law",
  parameters: { p: /* @__PURE__ */ slope(2, "Slope of the power law") },
  logShape:
    ({ p }) =>
    (lnGamma) =>
      -p * lnGamma,
});

/** Power law with an exponential cut-off: f = γ^−p exp(−γ/gamma_cut). */
export const plc: Emitters<"gamma_cut" | "p"> = /* @__PURE__ */ defineEmitters({
  name: "plc",
  description: "Power law with an exponential cut-off",
  parameters: {
    gamma_cut: /* @__PURE__ */ turnOver("Lorentz factor of the cut-off"),
    p: /* @__PURE__ */ slope(2, "Slope below the cut-off"),
  },
  logShape:
    ({ gamma_cut, p }) =>
    (lnGamma, gamma) =>
      -p * lnGamma - gamma / gamma_cut,
});

/** Power law with a cut-off of any sharpness: f = γ^−p exp(−(γ/gamma_cut)^a / a). */
export const superexp: Emitters<"gamma_cut" | "p" | "a"> = /* @__PURE__ */ defineEmitters({
  name: "superexp",
  description: "Power law with a super-exponential cut-off",
  parameters: {
    gamma_cut: /* @__PURE__ */ turnOver("Lorentz factor of the cut-off"),
    p: /* @__PURE__ */ slope(2, "Slope below the cut-off"),
    a: { value: 1, min: 0, max: 100, description: "Sharpness of the cut-off" },
  },
  logShape({ gamma_cut, p, a }) {
    const lnCut = Math.log(gamma_cut);
    // Leaving out the constant factor exp(−1/a) gives a limit at a = 0: a power law steeper by 1.
    if (a === 0) return (lnGamma) => -p * lnGamma - (lnGamma - lnCut);
    return (lnGamma) => -p * lnGamma - Math.expm1(a * (lnGamma - lnCut)) / a;
  },
});

/** Broken power law, continuous: slope p below gamma_break and p_1 above. */
export const bkn: Emitters<"gamma_break" | "p" | "p_1"> = /* @__PURE__ */ defineEmitters({
  name: "bkn",
  description: "Broken power law",
  parameters: {
    gamma_break: /* @__PURE__ */ turnOver("Lorentz factor of the break"),
    p: /* @__PURE__ */ slope(2.5, "Slope below the break"),
    p_1: /* @__PURE__ */ slope(3.5, "Slope above the break"),
  },
  logShape({ gamma_break, p, p_1 }) {
    const lnBreak = Math.log(gamma_break);
    return (lnGamma) => (lnGamma < lnBreak ? p : p_1) * (lnBreak - lnGamma);
  },
  kinks: ({ gamma_break }) => [gamma_break],
});

/** Log-parabola: f = x^(−s − r log₁₀x), with x = γ/gamma0_log_parab. */
export const lp: Emitters<"gamma0_log_parab" | "s" | "r"> = /* @__PURE__ */ defineEmitters({
  name: "lp",
  description: "Log-parabola",
  parameters: {
    gamma0_log_parab: /* @__PURE__ */ turnOver("Lorentz factor at which the slope is s"),
    s: /* @__PURE__ */ slope(2, "Slope at gamma0_log_parab"),
    r: /* @__PURE__ */ curvature(),
  },
  logShape({ gamma0_log_parab, s, r }) {
    const lnPivot = Math.log(gamma0_log_parab);
    return (lnGamma) => {
      const lnX = lnGamma - lnPivot;
      return -(s + r * Math.LOG10E * lnX) * lnX;
    };
  },
});

/** Power law of slope s below gamma0_log_parab, and the log-parabola `lp` above. */
export const lppl: Emitters<"gamma0_log_parab" | "s" | "r"> = /* @__PURE__ */ defineEmitters({
  name: "lppl",
  description: "Log-parabola with a low-energy power law",
  parameters: {
    gamma0_log_parab: /* @__PURE__ */ turnOver("Lorentz factor at which the curvature starts"),
    s: /* @__PURE__ */ slope(2, "Slope of the power law"),
    r: /* @__PURE__ */ curvature(),
  },
  logShape({ gamma0_log_parab, s, r }) {
    const lnPivot = Math.log(gamma0_log_parab);
    return (lnGamma) => {
      const lnX = lnGamma - lnPivot;
      return lnX < 0 ? -s * lnX : -(s + r * Math.LOG10E * lnX) * lnX;
    };
  },
  kinks: ({ gamma0_log_parab }) => [gamma0_log_parab],
});

/** Log-parabola set by its peak: f = 10^(−r log₁₀²(γ/gamma_p)). */
export const lpep: Emitters<"gamma_p" | "r"> = /* @__PURE__ */ defineEmitters({
  name: "lpep",
  description: "Log-parabola set by its peak",
  parameters: {
    gamma_p: /* @__PURE__ */ turnOver("Lorentz factor of the peak"),
    r: /* @__PURE__ */ curvature(),
  },
  logShape({ gamma_p, r }) {
    const lnPeak = Math.log(gamma_p);
    return (lnGamma) => -r * Math.LOG10E * (lnGamma - lnPeak) * (lnGamma - lnPeak);
  },
});

/** The seven named distributions. */
export const builtInEmitters: readonly Emitters[] = [pl, plc, superexp, bkn, lp, lppl, lpep];

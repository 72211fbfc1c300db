import { logNormalCdf, logNormalCdfSlope } from "@jetts/stats/unstable";
import type { ErrorLaw } from "./likelihood.ts";

/** f(t) = exp(−t²/2)/√(2π) */
export const NORMAL: ErrorLaw = {
  lnPeak: -0.9189385332046727,
  residual: (t) => t,
  pull: (t) => t,
  lnCdf: logNormalCdf,
  lnCdfSlope: logNormalCdfSlope,
  lnCdfCurvature(t) {
    const slope = logNormalCdfSlope(t);
    return t < -1e3 ? 1 : slope * (t + slope);
  },
  significance: (t) => t,
  centreInformation: 1,
  widthInformation: 2,
};

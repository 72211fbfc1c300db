import { logStudentCdf, logStudentPeak, normalQuantileOfLog } from "@jetts/stats/unstable";
import type { ErrorLaw } from "./likelihood.ts";

/** f(t) ∝ (1 + t²/ν)^−(ν + 1)/2, with the information of Lange, Little & Taylor (1989, JASA 84, 881). */
export function student(dof: number): ErrorLaw {
  const lnPeak = logStudentPeak(dof);
  const deviance = (t: number): number => (dof + 1) * Math.log1p((t * t) / dof);
  const pull = (t: number): number => ((dof + 1) * t) / (dof + t * t);
  const lnCdf = (t: number): number => logStudentCdf(t, dof, lnPeak);
  const lnCdfSlope = (t: number): number => Math.exp(lnPeak - deviance(t) / 2 - lnCdf(t));
  return {
    ...{ lnPeak, pull, lnCdf, lnCdfSlope },
    residual: (t) => Math.sign(t) * Math.sqrt(deviance(t)),
    lnCdfCurvature: (t) => Math.max(lnCdfSlope(t) * (pull(t) + lnCdfSlope(t)), 0),
    significance: (t) => -Math.sign(t) * normalQuantileOfLog(lnCdf(-Math.abs(t))),
    centreInformation: (dof + 1) / (dof + 3),
    widthInformation: (2 * dof) / (dof + 3),
  };
}

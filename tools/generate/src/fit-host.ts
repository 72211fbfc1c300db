import { join } from "node:path";
import { readSpectrumTableFile } from "@jetts/io/node";
import type { SpectrumTable } from "@jetts/templates";
import { Spline, splineWeights } from "../../../packages/templates/src/spline.ts";
import { LeastSquares } from "./least-squares.ts";

const COUNT = 28;
/** How far the spline runs past each end of the table while it turns into its tail, in dex. */
const MARGIN = 0.06;
/** The slopes of νFν in the tails: Rayleigh-Jeans in the infrared, and the table's own steep fall in the UV. */
const INFRARED_SLOPE = 3;
const ULTRAVIOLET_SLOPE = -7;

/** A spline of log₁₀(νFν / peak) over log₁₀ν. */
export interface HostShape {
  start: number;
  end: number;
  coefficients: number[];
}

function rounded(value: number): number {
  return Number(value.toFixed(4));
}

/** JetSeT's template of an elliptical galaxy, from the folder of the public data. Its fluxes are relative. */
export function readHostTable(folder: string): Promise<SpectrumTable> {
  return readSpectrumTableFile(join(folder, "templates", "HostgalaxyTemplate.dat"), {
    axisColumn: 1,
    axisUnit: "Hz",
    axisScale: "log",
    fluxColumn: 2,
    fluxUnit: "erg/(cm2 s)",
    fluxScale: "log",
  });
}

/** Fits the continuum of a galaxy's spectrum. It is too stiff to follow absorption lines. */
export function fitHost(table: SpectrumTable): HostShape {
  const x = table.nu.map(Math.log10);
  const start = rounded(x[0] - MARGIN);
  const end = rounded(x[x.length - 1] + MARGIN);
  const step = (end - start) / (COUNT - 3);
  const problem = new LeastSquares(COUNT);
  const weights = new Float64Array(4);
  for (const [i, logNu] of x.entries()) {
    const k = splineWeights((logNu - start) / (end - start), COUNT, weights);
    // Each node counts for the width that it covers, so that gaps and dense stretches weigh alike.
    const width = (x[Math.min(i + 1, x.length - 1)] - x[Math.max(i - 1, 0)]) / 2;
    problem.add([k, k + 1, k + 2, k + 3], weights, Math.log10(table.nuFnu[i]), Math.sqrt(step / width));
  }
  for (let k = 0; k + 2 < COUNT; k++) problem.add([k, k + 1, k + 2], [1, -2, 1], 0, 5);
  for (const k of [0, 1]) {
    problem.add([k, k + 1], [-1, 1], INFRARED_SLOPE * step, 1e-4);
    problem.add([COUNT - 2 - k, COUNT - 1 - k], [-1, 1], ULTRAVIOLET_SLOPE * step, 1e-4);
  }
  const coefficients = problem.solve();
  const spline = new Spline(start, end, Float64Array.from(coefficients));
  const peak = Math.max(...x.map((logNu) => spline.at(logNu)));
  return { start, end, coefficients: coefficients.map((value) => rounded(value - peak)) };
}

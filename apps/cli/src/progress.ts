import type { RunControls } from "@jetts/analysis";
import type { SampleProgress } from "@jetts/fit";
import { createProgress, progressBar } from "./terminal.ts";

function describeSampling({ stage, steps, ess, rhat, fraction }: SampleProgress): string {
  const quality =
    ess === null || rhat === null ? "" : `, effective size ${Math.round(ess)}, R-hat ${rhat.toFixed(3)}`;
  return `${progressBar(fraction)} ${stage}: ${steps} steps${quality}`;
}

/** The callbacks that show how far the run of a request has come. */
export function showingProgress(): RunControls {
  const show = createProgress();
  return {
    onFitProgress: ({ evaluations, chi2 }) =>
      show(() => `Fitting: χ² ${chi2.toPrecision(5)} after ${evaluations} spectra`),
    onSampleProgress: (progress) => show(() => describeSampling(progress)),
  };
}

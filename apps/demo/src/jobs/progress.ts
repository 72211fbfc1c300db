import type { FitProgress } from "@jetts/fit";
import type { BestSoFar, SampleOutlook } from "@jetts/fit/unstable";
import { formatNumber } from "../text.ts";
import type { JobProgress } from "./protocol.ts";
import { formatDuration, Pace } from "./time-left.ts";

/** Seconds between reports. One of sampling tests the chain, and so costs more. */
const FIT_INTERVAL = 0.08;
const SAMPLING_INTERVAL = 0.3;

function describeTime(qualifier: "about" | "at least", seconds: number | undefined): string | undefined {
  return seconds === undefined ? undefined : `${qualifier} ${formatDuration(seconds)} left`;
}

/** Puts the progress of one job into words, no more often than they can be read. */
export class Reporter {
  readonly #send: (progress: JobProgress) => void;
  readonly #isSampling: boolean;
  readonly #began = performance.now();
  readonly #paceOfStarts = new Pace();
  readonly #paceOfSteps = new Pace();
  #bestValues: (() => BestSoFar["values"]) | undefined;
  #last: { stage: string; seconds: number } | undefined;

  /** A job that `isSampling` may begin with a fit, which is then no result to keep. */
  constructor(send: (progress: JobProgress) => void, isSampling: boolean) {
    this.#send = send;
    this.#isSampling = isSampling;
  }

  noteBest(values: () => BestSoFar["values"]): void {
    this.#bestValues = values;
  }

  reportFit({ stage, start, starts, chi2, evaluations }: FitProgress): void {
    const seconds = this.#timeIfDue(stage, FIT_INTERVAL);
    if (seconds === undefined) return;
    const figures = [`χ² ${formatNumber(chi2)}`];
    const values = this.#isSampling ? undefined : this.#bestValues?.();
    const keeps = values && { values, evaluations, seconds };
    if (stage === "errors" || starts === 1) {
      this.#send({ stage: stage === "errors" ? "errors" : "search", figures, keeps });
      return;
    }
    const timeLeft = describeTime("about", this.#paceOfStarts.secondsLeft(seconds, start - 1, starts));
    this.#send({
      stage: `start ${start} of ${starts}`,
      figures,
      keeps,
      timeLeft,
      fraction: (start - 1) / starts,
    });
  }

  reportPlacing(): void {
    this.#send({ stage: "placing the walkers", figures: [] });
  }

  reportSampling({ stage, steps, fraction, forecast }: SampleOutlook): void {
    const seconds = this.#timeIfDue(stage, SAMPLING_INTERVAL);
    if (seconds === undefined) return;
    const { diagnostics, lastStep } = forecast();
    const figures = diagnostics
      ? [
          `effective size ${Math.floor(diagnostics.ess)}`,
          `R-hat ${diagnostics.rhat.toFixed(diagnostics.rhat < 10 ? 3 : 0)}`,
        ]
      : [];
    const left = this.#paceOfSteps.secondsLeft(seconds, steps, lastStep);
    const isWarmUp = stage === "warm-up";
    const timeLeft = describeTime(isWarmUp ? "at least" : "about", left);
    this.#send({ stage: isWarmUp ? stage : "main run", figures, fraction, timeLeft, keeps: "chain" });
  }

  /** The seconds since the job began, if a report is due. One of a new stage always is. */
  #timeIfDue(stage: string, interval: number): number | undefined {
    const seconds = (performance.now() - this.#began) / 1000;
    if (stage === this.#last?.stage && seconds - this.#last.seconds < interval) return undefined;
    this.#last = { stage, seconds };
    return seconds;
  }
}

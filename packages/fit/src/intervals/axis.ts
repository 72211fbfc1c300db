import { JettsError } from "@jetts/astro";
import type { Parameter } from "@jetts/params";
import type { FitResult } from "../result.ts";
import { allowedRange } from "../statistic/space.ts";

const FARTHEST_E_FOLDS = 20;
const FARTHEST_WIDTHS = 1000;

/** A parameter under study, measured from its best value in widths: about its error, in its fitting scale. */
export class Axis {
  readonly parameter: Parameter;
  /** The ends of its allowed range, in widths. An open end is cut off far away. */
  readonly low: number;
  readonly high: number;
  private readonly isLog: boolean;
  private readonly best: number;
  private readonly width: number;
  private readonly range: [number, number];

  constructor(parameter: Parameter, result: FitResult) {
    const { fullName, value, scale } = parameter;
    const { error, unconstrained } = result.parameters[fullName];
    if (error === null && !unconstrained) {
      throw new JettsError(
        "not-free",
        `${fullName} does not vary in this fit, so it has no interval. Choose a free parameter, or one that follows a free one.`,
      );
    }
    this.parameter = parameter;
    this.isLog = scale === "log" && value > 0;
    this.best = value;
    this.range = parameter.free ? allowedRange(parameter) : [parameter.min, parameter.max];
    const [low, high] = this.range.map((end) => this.offsetOf(end));
    const guess = this.isLog ? Math.min((error ?? value) / value, 1) : (error ?? (Math.abs(value) || 1) / 2);
    this.width = Math.min(guess, (high - low) / 4) || guess;
    const farthest = this.isLog ? FARTHEST_E_FOLDS / this.width : FARTHEST_WIDTHS;
    this.low = Math.min(Math.max(low / this.width, -farthest), 0);
    this.high = Math.max(Math.min(high / this.width, farthest), 0);
  }

  /** Where the parameter is now. */
  get position(): number {
    return this.offsetOf(this.parameter.value) / this.width;
  }

  valueAt(position: number): number {
    const value = this.isLog
      ? this.best * Math.exp(position * this.width)
      : this.best + position * this.width;
    return Math.min(Math.max(value, this.range[0]), this.range[1]);
  }

  private offsetOf(value: number): number {
    return this.isLog ? Math.log(Math.max(value, 0) / this.best) : value - this.best;
  }
}

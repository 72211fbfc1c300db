import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import type { Scale } from "@jetts/params";
import { isQuantity, matchSubjects, presentValue, type Subject } from "../quantities.ts";
import type { FitResult } from "../result.ts";

const FARTHEST_E_FOLDS = 20;
const FARTHEST_WIDTHS = 1000;

/** The one parameter or quantity that `name` stands for. */
export function findSubject(model: Model, name: string): Subject {
  const [subject, other] = matchSubjects(model, name);
  if (!other) return subject;
  const message = `Each state has its own ${name}. Name one, such as ${subject.fullName} or ${other.fullName}.`;
  throw new JettsError("ambiguous-name", message);
}

/** A parameter or quantity under study, measured from its best value in widths: about its error, in its fitting scale. */
export class Axis {
  readonly name: string;
  readonly unit: string;
  readonly scale: Scale;
  readonly best: number;
  readonly isUnconstrained: boolean;
  /** The ends of its allowed range, in widths. An open end is cut off far away. */
  readonly low: number;
  readonly high: number;
  private readonly isLog: boolean;
  private readonly width: number;
  private readonly range: [number, number];

  /** The model must be at the best fit of `result`. */
  constructor(
    private readonly model: Model,
    private readonly subject: Subject,
    result: FitResult,
  ) {
    const { fullName, unit } = subject;
    const value = presentValue(model, subject);
    // A fit that an earlier release saved has no quantities.
    const { error, unconstrained } = isQuantity(subject)
      ? (result.quantities?.[fullName] ?? { error: null, unconstrained: subject.varies && value > 0 })
      : result.parameters[fullName];
    if (error === null && !unconstrained) {
      throw new JettsError(
        "not-free",
        `${fullName} does not vary in this fit, so it has no interval. Choose a free parameter, or one that follows a free one.`,
      );
    }
    const { scale, min, max } = isQuantity(subject)
      ? ({ scale: "log", min: 0, max: Infinity } as const)
      : subject;
    const [from, to] = result.parameters[fullName]?.range ?? result.priors?.[fullName]?.range ?? [];
    this.name = fullName;
    this.unit = unit;
    this.scale = scale;
    this.best = value;
    this.isUnconstrained = unconstrained;
    this.isLog = scale === "log" && value > 0;
    this.range = [Math.max(from ?? min, min), Math.min(to ?? max, max)];
    const [low, high] = this.range.map((end) => this.offsetOf(end));
    const guess = this.isLog ? Math.min((error ?? value) / value, 1) : (error ?? (Math.abs(value) || 1) / 2);
    this.width = Math.min(guess, (high - low) / 4) || guess;
    const farthest = this.isLog ? FARTHEST_E_FOLDS / this.width : FARTHEST_WIDTHS;
    this.low = Math.min(Math.max(low / this.width, -farthest), 0);
    this.high = Math.max(Math.min(high / this.width, farthest), 0);
  }

  /** Where it is now. */
  get position(): number {
    return this.offsetOf(presentValue(this.model, this.subject)) / this.width;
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

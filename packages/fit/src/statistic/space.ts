import { JettsError } from "@jetts/astro";
import { createSetter, type Parameter, type Scale } from "@jetts/params";
import type { Belief } from "../priors/match.ts";
import type { Prior } from "../priors/prior.ts";
import { brief } from "../wording.ts";

/** The physical values between which a parameter may be fitted: its fit range, or that of its prior, inside its bounds. */
export function allowedRange({ fullName, min, max, fitRange }: Parameter, prior?: Prior): [number, number] {
  const [low, high] = prior?.range ?? fitRange ?? [min, max];
  if (!prior?.range || (low < max && high > min)) return [Math.max(min, low), Math.min(max, high)];
  throw new JettsError(
    "bad-prior",
    `The prior of ${fullName} leaves it no room between its limits, ${brief(min)} to ${brief(max)}. Change the prior or its range, or freeze ${fullName}.`,
  );
}

/** Parameters as coordinates in their fitting scale: the natural logarithm for `scale: "log"`, else the value. */
export class Space {
  readonly parameters: readonly Parameter[];
  readonly names: string[];
  readonly size: number;
  readonly isLog: boolean[];
  /** The ends of each allowed range, as coordinates. They may be infinite. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The same as physical values. */
  readonly ranges: [number, number][];
  private readonly startValues: Float64Array;
  private readonly start: Float64Array;
  private readonly values: Float64Array;
  private readonly setter: (values: ArrayLike<number>) => boolean;

  constructor(
    parameters: readonly Parameter[],
    scales: readonly Scale[] = parameters.map(({ scale }) => scale),
    beliefs: readonly Belief[] = [],
  ) {
    this.parameters = parameters;
    this.names = parameters.map(({ fullName }) => fullName);
    this.size = parameters.length;
    this.isLog = scales.map((scale) => scale === "log");
    for (const { fullName, scale, value } of parameters) {
      if (scale !== "log" || value > 0) continue;
      throw new JettsError(
        "log-of-zero",
        `${fullName} is fitted on a log scale, so it cannot start at ${value}. Give it a positive value, set its scale to linear, or freeze it.`,
      );
    }
    this.ranges = parameters.map((each) =>
      allowedRange(each, beliefs.find(({ subject }) => subject === each)?.prior),
    );
    this.lower = Float64Array.from(this.ranges, ([low], i) => this.coordinateOf(i, low));
    this.upper = Float64Array.from(this.ranges, ([, high], i) => this.coordinateOf(i, high));
    this.startValues = Float64Array.from(parameters, ({ value }) => value);
    this.start = this.position();
    this.values = new Float64Array(this.size);
    this.setter = createSetter([...parameters]);
  }

  /** The coordinates of the parameters' current values. */
  position(): Float64Array {
    return Float64Array.from(this.parameters, ({ value }, i) => this.coordinateOf(i, value));
  }

  coordinateOf(index: number, value: number): number {
    return this.isLog[index] ? Math.log(Math.max(value, 0)) : value;
  }

  /** The physical value at a coordinate. The start and the ends of the range come back exactly. */
  valueAt(index: number, coordinate: number): number {
    if (!this.isLog[index]) return coordinate;
    if (coordinate === this.start[index]) return this.startValues[index];
    if (coordinate === this.lower[index]) return Math.max(this.ranges[index][0], 0);
    if (coordinate === this.upper[index]) return this.ranges[index][1];
    return Math.exp(coordinate);
  }

  contains(x: ArrayLike<number>): boolean {
    for (let i = 0; i < this.size; i++) if (!(x[i] >= this.lower[i] && x[i] <= this.upper[i])) return false;
    return true;
  }

  /** Moves `x` to the nearest position in the allowed ranges. */
  clamp(x: Float64Array): void {
    for (let i = 0; i < this.size; i++) x[i] = Math.min(Math.max(x[i], this.lower[i]), this.upper[i]);
  }

  /** Sets the parameters together. False if the graph rejects the values, and then nothing changes. */
  set(x: ArrayLike<number>): boolean {
    for (let i = 0; i < this.size; i++) {
      const value = this.valueAt(i, x[i]);
      if (this.isLog[i] && value === 0) return false;
      this.values[i] = value;
    }
    return this.setter(this.values);
  }

  /** The same for physical values that it has accepted before. */
  setValues(values: ArrayLike<number>): void {
    this.setter(values);
  }

  /** Gives the parameters the values that they had when this was made. */
  restore(): void {
    this.setter(this.startValues);
  }
}

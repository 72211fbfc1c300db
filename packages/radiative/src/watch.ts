import type { Parameter } from "@jetts/params";

/** The values of some parameters by name, and a version that goes up whenever one of them has changed. */
export class Watch {
  readonly values: Record<string, number>;
  readonly #parameters: readonly Parameter[];
  readonly #seen: Float64Array;
  #version = 0;

  constructor(parameters: readonly Parameter[]) {
    this.#parameters = parameters;
    this.#seen = Float64Array.from(parameters, ({ value }) => value);
    this.values = Object.fromEntries(parameters.map(({ name, value }) => [name, value]));
  }

  /** Brings `values` up to date, and returns their version. */
  refresh(): number {
    for (let i = 0; i < this.#seen.length; i++) {
      const { name, value } = this.#parameters[i];
      if (value === this.#seen[i]) continue;
      this.#seen[i] = value;
      this.values[name] = value;
      this.#version++;
    }
    return this.#version;
  }
}

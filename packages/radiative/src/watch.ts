import type { Parameter } from "@jetts/params";

const UNDECLARED = Symbol("undeclared");
const JET_NAMES = "gmin gmax N R R_H B NH_cold_to_rel_e z_cosm beam_obj BulkFactor theta";

type Values = Record<string, number> & { [UNDECLARED]: (name: string) => number };

/** Catches the reading of a parameter of the jet that is not watched, which would else be undefined. */
const VALUES_PROTOTYPE: object = {};
for (const name of JET_NAMES.split(" ")) {
  Object.defineProperty(VALUES_PROTOTYPE, name, {
    get(this: Values): number {
      return this[UNDECLARED](name);
    },
  });
}

/** The values of some parameters by name, and a version that goes up whenever one of them has changed. */
export class Watch {
  readonly values: Record<string, number>;
  readonly #parameters: Parameter[] = [];
  readonly #names: string[] = [];
  readonly #seen: number[] = [];
  #version = 0;

  /** `readUndeclared` is called when `values` is asked for another of the jet's own parameters. */
  constructor(parameters: readonly Parameter[], readUndeclared: (name: string) => number) {
    this.values = Object.create(VALUES_PROTOTYPE, { [UNDECLARED]: { value: readUndeclared } });
    for (const parameter of parameters) this.add(parameter);
  }

  /** Watches one more parameter, and returns its value. */
  add(parameter: Parameter): number {
    const { name, value } = parameter;
    this.#parameters.push(parameter);
    this.#names.push(name);
    this.#seen.push(value);
    Object.defineProperty(this.values, name, { value, writable: true, enumerable: true, configurable: true });
    return value;
  }

  /** Brings `values` up to date, and returns their version. */
  refresh(): number {
    for (let i = 0; i < this.#seen.length; i++) {
      const { value } = this.#parameters[i];
      if (value === this.#seen[i]) continue;
      this.#seen[i] = value;
      this.values[this.#names[i]] = value;
      this.#version++;
    }
    return this.#version;
  }
}

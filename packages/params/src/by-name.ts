import { guardPrototype } from "@jetts/astro/guards";
import { refuseOnParameters } from "./assignments.ts";
import type { ParameterCollection } from "./collection.ts";
import type { Parameter } from "./parameter.ts";
import { printValues } from "./print.ts";

/** The accessor for each position. Groups share them, which keeps reading as fast as that of a plain property. */
const accessors: PropertyDescriptor[] = [];

/**
 * The `parameters` of a group: an object with nothing but a property for each. `parameters.B = 0.2` and
 * `parameters.b = 0.2` are both refused, where `parameters.B.value = 0.2` was meant.
 */
export class ParametersByName {
  readonly #group: ParameterCollection;
  readonly #added: Parameter[] = [];

  static {
    const { prototype } = ParametersByName;
    printValues(prototype);
    // A parameter may have any name, `constructor` and `toString` included.
    Reflect.deleteProperty(prototype, "constructor");
    Object.setPrototypeOf(
      prototype,
      guardPrototype(null, (owner: ParametersByName, key) => refuseOnParameters(owner.#group, key)),
    );
  }

  constructor(group: ParameterCollection) {
    this.#group = group;
  }

  static add(owner: ParametersByName, parameter: Parameter): void {
    const position = owner.#added.push(parameter) - 1;
    accessors[position] ??= {
      enumerable: true,
      configurable: true,
      get(this: ParametersByName): Parameter {
        return this.#added[position];
      },
      set(this: ParametersByName): void {
        refuseOnParameters(this.#group, this.#added[position].name);
      },
    };
    Object.defineProperty(owner, parameter.name, accessors[position]);
  }
}

import { checkFields, JettsError, suggestName } from "@jetts/astro";
import { refuseOnCollection } from "./assignments.ts";
import { ParametersByName } from "./by-name.ts";
import type { Cell } from "./cell.ts";
import { ParameterCollection } from "./collection.ts";
import { INTRODUCE, otherRelease } from "./copies.ts";
import { checkDeclaration, type ParameterDeclaration } from "./declaration.ts";
import { checkName } from "./names.ts";
import { followersOf, type Home, Parameter, partsOf } from "./parameter.ts";

/** The most parameters in one group, and in one graph. */
const MAX_PARAMETERS = 2000;

/** Lets the formulas of `group` name the parameters of `peers`. For this package alone. */
export function introduce(group: ParameterGroup, peers: readonly ParameterGroup[]): void {
  if (!(INTRODUCE in group)) throw otherRelease(`The component ${group.name}`);
  (group[INTRODUCE] as (peers: readonly ParameterGroup[]) => void)(peers);
}

/** The named parameters of one component. */
export class ParameterGroup<Name extends string = string> extends ParameterCollection {
  protected static readonly jettsClass: string = "ParameterGroup";
  declare readonly name: string;
  /** The parameters by name. The declared ones are typed; reach those added later with `parameter(name)`. */
  declare readonly parameters: { readonly [Key in Name]: Parameter };
  readonly #byName = new Map<string, Parameter>();
  readonly #parameters: ParametersByName = new ParametersByName(this);
  readonly #home: Home;
  #peers: readonly ParameterGroup[] = [this];

  /** Spectra read `parameters` all the time, so it has an accessor of its own, which the compiler can inline. */
  static readonly #accessor: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: ParameterGroup): unknown {
      return this.#parameters;
    },
    set(this: ParameterGroup): void {
      refuseOnCollection(this, "parameters");
    },
  };

  static {
    Object.defineProperty(ParameterGroup.prototype, INTRODUCE, {
      value(this: ParameterGroup, peers: readonly ParameterGroup[]): void {
        this.#peers = peers;
      },
    });
  }

  constructor(name: string, declarations: { readonly [Key in Name]: ParameterDeclaration }) {
    super();
    checkName(name, "component");
    checkFields(declarations, `the parameters of ${name}`);
    this.#home = { name, scope: () => this.#scope() };
    ParameterGroup.fixProperties(this, { name });
    Object.defineProperty(this, "parameters", ParameterGroup.#accessor);
    for (const [key, declaration] of Object.entries<ParameterDeclaration>(declarations)) {
      this.#add(key, declaration, false);
    }
  }

  parameter(name: string): Parameter {
    const found = this.#byName.get(name);
    if (found) return found;
    const message = `${this.name} has no parameter "${name}". ${suggestName(String(name), this.#byName.keys())}`;
    throw new JettsError("unknown-name", message);
  }

  listParameters(): Parameter[] {
    return [...this.#byName.values()];
  }

  /** Adds a user parameter, for formulas and links to follow. */
  addParameter(name: string, declaration: ParameterDeclaration): Parameter {
    return this.#add(name, declaration, true);
  }

  /** Removes a user parameter that nothing follows. */
  removeParameter(name: string): this {
    const parameter = this.parameter(name);
    const { fullName } = parameter;
    const dependents = followersOf(parameter);
    if (!parameter.isUserDefined) {
      throw new JettsError(
        "not-removable",
        `${fullName} is part of its component. Only user parameters can be removed.`,
      );
    }
    if (dependents.length > 0) {
      const names = dependents.map((dependent) => dependent.fullName).join(", ");
      throw new JettsError(
        "not-removable",
        `${fullName} is followed by ${names}. Reset those dependencies first.`,
      );
    }
    parameter.resetDependency();
    partsOf(parameter).cell.isRemoved = true;
    this.#byName.delete(name);
    Reflect.deleteProperty(this.parameters, name);
    return this;
  }

  #add(name: string, declaration: ParameterDeclaration, isUserDefined: boolean): Parameter {
    checkDeclaration(name, declaration);
    if (this.#byName.has(name)) {
      throw new JettsError(
        "duplicate-name",
        `${this.name} already has a parameter "${name}". Choose another name.`,
      );
    }
    const sizeOf = (group: ParameterGroup): number =>
      #byName in group ? group.#byName.size : (group as ParameterGroup).listParameters().length;
    checkCount(this.#peers.reduce((count, group) => count + sizeOf(group), 1));
    const parameter = new Parameter(this.#home, name, declaration, isUserDefined);
    this.#byName.set(name, parameter);
    ParametersByName.add(this.#parameters, parameter);
    return parameter;
  }

  #scope(): Map<string, Cell<Parameter>> {
    const scope = new Map<string, Cell<Parameter>>();
    for (const [name, parameter] of this.#byName) scope.set(name, partsOf(parameter).cell);
    for (const group of this.#peers) {
      for (const parameter of group.listParameters()) scope.set(parameter.fullName, partsOf(parameter).cell);
    }
    return scope;
  }
}

/** Refuses more parameters than the limit. */
export function checkCount(count: number): void {
  if (count > MAX_PARAMETERS) {
    throw new JettsError("too-large", `A model can have up to ${MAX_PARAMETERS} parameters. Remove some.`);
  }
}

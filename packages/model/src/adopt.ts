import { JettsError } from "@jetts/astro";
import { type Parameter, ParameterGraph } from "@jetts/params";
import { Component } from "./component.ts";

/** Stands in a model for a component from another release of jetts, which it drives through public methods alone. */
class Adopted extends Component {
  readonly type: string;
  readonly effect: Component["effect"];
  readonly #inner: Component;

  constructor(inner: Component) {
    const all = inner.listParameters();
    const declared = all.filter(({ isUserDefined }) => !isUserDefined);
    super(inner.name, Object.fromEntries(declared.map(({ name, declaration }) => [name, declaration])));
    this.type = inner.type;
    this.effect = inner.effect;
    this.#inner = inner;
    for (const { name, declaration, isUserDefined, value, min, max, frozen, scale, fitRange } of all) {
      const own = isUserDefined ? this.addParameter(name, declaration) : this.parameter(name);
      own.configure({ value, min, max, frozen, scale, fitRange });
    }
    for (const parameter of all) this.#takeOver(parameter);
  }

  override get isEbl(): boolean {
    return this.#inner.isEbl ?? super.isEbl;
  }

  compute(nu: Float64Array, out: Float64Array): void {
    this.#updated().compute(nu, out);
  }

  override computeParts(nu: Float64Array): Record<string, Float64Array> {
    return this.#updated().computeParts(nu);
  }

  override options(): Record<string, unknown> {
    return this.#updated().options();
  }

  /** Moves the link or formula of an inner parameter here, and leaves that one open to any value of its stand-in. */
  #takeOver(parameter: Parameter): void {
    const { name, fullName, role, master, expression, formula, isUserDefined, declaration } = parameter;
    const source = expression ?? formula;
    if (master) this.parameter(name).link(master.name);
    else if (source) this.parameter(name).derive(source);
    else if (role === "derived") {
      const message = `${fullName} follows a function without a name, in a plugin for another release of jetts. Give the formula as text, or update the plugin's jetts packages.`;
      throw new JettsError("other-release", message);
    }
    const { min = -Infinity, max = Infinity } = isUserDefined ? {} : declaration;
    parameter.resetDependency().configure({ min, max });
  }

  #updated(): Component {
    for (const parameter of this.#inner.listParameters()) {
      parameter.value = this.parameters[parameter.name]?.value ?? parameter.value;
    }
    return this.#inner;
  }
}

/** What a definition made, ready to join a model: itself, or a stand-in if its parameters cannot join this release's. */
export function adopt(component: Component, type: string): Component {
  if (typeof component?.compute !== "function" || typeof component.listParameters !== "function") {
    const message = `The create function of the type "${type}" must return a Component, as in (name) => new Lobes(name).`;
    throw new JettsError("bad-plugin", message);
  }
  try {
    new ParameterGraph([component]);
    return component;
  } catch (error) {
    if (error instanceof JettsError && error.code === "other-release") return new Adopted(component);
    throw error;
  }
}

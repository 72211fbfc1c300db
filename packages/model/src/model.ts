import { describeValue, JettsError, suggestName } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { ParameterGraph, type ParameterGroupSpec, type StatesSpec, saveParameters } from "@jetts/params";
import { checkName } from "@jetts/params/declarations";
import type { Component } from "./component.ts";
import { Composition, defaultExpression } from "./composition.ts";
import { checkFrequencies } from "./frequencies.ts";
import { Instrument, type InstrumentOptions } from "./instrument.ts";
import { redshiftWarnings } from "./redshifts.ts";

const MAX_COMPONENTS = 100;

/** One component as plain data: its type, its parameters and the options of that type. */
export interface ComponentSpec extends ParameterGroupSpec {
  type: string;
  [option: string]: unknown;
}

/** A whole model as plain data, which is what model files hold. */
export interface ModelSpec {
  name?: string;
  components: Record<string, ComponentSpec>;
  /** By default, the sum of the emitting components times the absorbing ones. */
  expression?: string;
  /** How data points are compared with the model, where that is not by their Gaussian errors alone. */
  instruments?: Record<string, InstrumentOptions & ParameterGroupSpec>;
  /** The states of the source. A parameter that any of them names differs between them, and the others are shared. */
  states?: StatesSpec;
}

/** Refuses a number of components that no model can have. */
export function checkComponentCount(count: number): void {
  if (count === 0)
    throw new JettsError("no-components", "A model needs at least one component, such as a jet.");
  if (count > MAX_COMPONENTS) {
    throw new JettsError("too-large", `A model can have up to ${MAX_COMPONENTS} components, not ${count}.`);
  }
}

function checkComponents(components: readonly Component[]): readonly Component[] {
  if (
    !Array.isArray(components) ||
    components.some((component) => typeof component?.compute !== "function")
  ) {
    const message = `A model is made from a list of components, as in new Model([jet]), not from ${describeValue(components)}.`;
    throw new JettsError("bad-type", message);
  }
  checkComponentCount(components.length);
  return components;
}

/** Components joined by an expression such as `(zone1 + zone2) * ebl`, with one graph of parameters. */
export class Model extends ParameterGraph {
  protected static override readonly jettsClass: string = "Model";
  /** A title for reports, such as the name of the source. */
  name: string | undefined;
  declare readonly components: readonly Component[];
  #composition: Composition;
  #instruments: readonly Instrument[] = Object.freeze([]);

  /** Without an `expression`, the model is the sum of the emitting components times the absorbing ones. */
  constructor(components: readonly Component[], expression?: string, options: { name?: string } = {}) {
    super(checkComponents(components));
    checkOptions(options, "the options of a model", { keys: { name: "text" }, misnomers: { title: "name" } });
    if (expression !== undefined && expression !== null && typeof expression !== "string") {
      const message = `The expression of a model is text, not ${describeValue(expression)}. Options come third, as in new Model([jet], undefined, { name }).`;
      throw new JettsError("bad-type", message);
    }
    this.name = options.name;
    Model.fixProperties(this, { components: Object.freeze([...components]) });
    this.#composition = new Composition(expression ?? defaultExpression(components), components);
  }

  /** How the components combine. */
  get expression(): string {
    return this.#composition.text;
  }

  set expression(text: string) {
    this.#composition = new Composition(text, this.components);
  }

  /** The component of that name. */
  component(name: string): Component {
    const found = this.components.find((component) => component.name === name);
    if (found) return found;
    const names = this.components.map((component) => component.name);
    throw new JettsError(
      "unknown-name",
      `There is no component "${name}". ${suggestName(String(name), names)}`,
    );
  }

  /** How data points are compared with the model. Where several hold for a point, each setting comes from the narrowest, and then from the latest. */
  get instruments(): readonly Instrument[] {
    return this.#instruments;
  }

  /** Gives some data points a likelihood, a scatter or a calibration factor. Their parameters are `NAME.scatter` and `NAME.calibration`. */
  addInstrument(name: string, options: InstrumentOptions): Instrument {
    if ([...this.components, ...this.#instruments].some((each) => each.name === name)) {
      const message = `The model already has a component or an instrument "${name}". Choose another name.`;
      throw new JettsError("duplicate-name", message);
    }
    checkName(name, "instrument");
    if (this.#instruments.length === MAX_COMPONENTS)
      throw new JettsError("too-large", `A model can have up to ${MAX_COMPONENTS} instruments. Remove some.`);
    const instrument = new Instrument(name, options);
    this.addGroup(instrument);
    this.#instruments = Object.freeze([...this.#instruments, instrument]);
    return instrument;
  }

  /** Removes an instrument whose parameters nothing else follows. */
  removeInstrument(name: string): this {
    const instrument = this.#instruments.find((each) => each.name === name);
    if (!instrument) {
      const names = this.#instruments.map((each) => each.name);
      throw new JettsError(
        "unknown-name",
        `There is no instrument "${name}". ${suggestName(String(name), names)}`,
      );
    }
    this.removeGroup(instrument);
    this.#instruments = Object.freeze(this.#instruments.filter((each) => each !== instrument));
    return this;
  }

  /**
   * νFν in erg/(cm² s) at the observed frequencies `nu` in Hz, which may come in any order. With states, it is that of `state`.
   * The result is a new array, unless `out` is given to be filled.
   */
  evaluate(nu: ArrayLike<number>, out?: Float64Array): Float64Array {
    return this.#evaluate(nu, out);
  }

  /**
   * As `evaluate`, but with no absorption by the EBL, which is what points that are corrected for it measure. Other
   * absorption stays. With `where`, the EBL is left out only at the frequencies whose entry is true.
   */
  evaluateWithoutEbl(nu: ArrayLike<number>, where?: ArrayLike<boolean>, out?: Float64Array): Float64Array {
    const frequencies = checkFrequencies(nu);
    if (where && where.length !== frequencies.length) {
      const message = `Say where to leave out the EBL by ${frequencies.length} values of true or false, one for each frequency.`;
      throw new JettsError("bad-value", message);
    }
    return this.#evaluate(frequencies, out, where ?? Array.from(frequencies, () => true));
  }

  #evaluate(nu: ArrayLike<number>, out?: Float64Array, withoutEbl?: ArrayLike<boolean>): Float64Array {
    const frequencies = checkFrequencies(nu);
    if (out && (out.length !== frequencies.length || out === frequencies)) {
      const message = `The output must be a separate array of ${frequencies.length} numbers, one for each frequency.`;
      throw new JettsError("bad-value", message);
    }
    const total = out ?? new Float64Array(frequencies.length);
    this.#composition.compute(frequencies, total, withoutEbl);
    return total;
  }

  /**
   * Each component alone, before the expression combines them, and each of its parts, under keys such as
   * `jet`, `jet.Sync` and `ebl`. Emission is νFν in erg/(cm² s); absorption is a transmission.
   */
  evaluateComponents(nu: ArrayLike<number>): Record<string, Float64Array> {
    const frequencies = checkFrequencies(nu);
    const spectra: Record<string, Float64Array> = {};
    for (const component of this.components) {
      spectra[component.name] = component.evaluate(frequencies);
      for (const [part, spectrum] of Object.entries(component.computeParts(frequencies))) {
        spectra[`${component.name}.${part}`] = spectrum;
      }
    }
    return spectra;
  }

  /**
   * What about the model, as it stands, is probably a mistake: redshifts that disagree, and formulas whose units
   * mislead. Each warning names the parameter and the remedy. It computes no spectrum.
   */
  override warnings(): string[] {
    return [...redshiftWarnings(this.components, this.#composition.tree), ...super.warnings()];
  }

  /** The model as plain data: options, values, ranges, user parameters, links and formulas. */
  toSpec(): ModelSpec {
    const parameters = saveParameters([...this.components, ...this.#instruments]);
    const instruments = this.#instruments.map(({ name, options }) => [
      name,
      { ...structuredClone(options), ...parameters[name] },
    ]);
    const states = this.saveStates();
    const components = this.components.map((component): [string, ComponentSpec] => [
      component.name,
      { type: component.type, ...component.options(), ...parameters[component.name] },
    ]);
    return {
      ...(this.name !== undefined && { name: this.name }),
      components: Object.fromEntries(components),
      ...(this.expression !== defaultExpression(this.components) && { expression: this.expression }),
      ...(instruments.length > 0 && { instruments: Object.fromEntries(instruments) }),
      ...(states && { states }),
    };
  }
}

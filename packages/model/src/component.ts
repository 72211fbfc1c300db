import { JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { ParameterGroup } from "@jetts/params";
import type { Catalog, Definition } from "./catalog.ts";
import { checkFrequencies } from "./frequencies.ts";

/** One term or factor of a model: a group of parameters with a spectrum. */
export abstract class Component<Name extends string = string> extends ParameterGroup<Name> {
  protected static override readonly jettsClass: string = "Component";
  /** The tag that files hold, which is the name of its `ComponentDefinition`. */
  abstract readonly type: string;
  /** Emission is νFν in erg/(cm² s); absorption is the share of light that gets through. */
  abstract readonly effect: "emission" | "absorption";

  /**
   * Whether this is absorption by the EBL, which does not apply to points that are already corrected for it. An EBL
   * component of your own overrides this to return true.
   */
  get isEbl(): boolean {
    return this.type === "ebl" && this.effect === "absorption";
  }

  /** For subclasses: fills `out` for the observed frequencies `nu`, which are in Hz, checked and in any order. */
  abstract compute(nu: Float64Array, out: Float64Array): void;

  /** For subclasses: the named spectra that add up to this one, if it has any. */
  computeParts(_nu: Float64Array): Record<string, Float64Array> {
    return {};
  }

  /** For subclasses: the plain data that files hold beside `type`, from which the definition makes it again. */
  options(): Record<string, unknown> {
    return {};
  }

  /** νFν in erg/(cm² s), or the transmission, at the observed frequencies `nu` in Hz. */
  evaluate(nu: ArrayLike<number>): Float64Array {
    const frequencies = checkFrequencies(nu);
    const out = new Float64Array(frequencies.length);
    this.compute(frequencies, out);
    return out;
  }

  /** The spectra that add up to `evaluate(nu)`, such as a jet's `Sync` and `SSC`. */
  evaluateParts(nu: ArrayLike<number>): Record<string, Float64Array> {
    return this.computeParts(checkFrequencies(nu));
  }
}

/** How to make one type of component from a file. */
export interface ComponentDefinition extends Definition {
  readonly kind: "component";
  /** The keys that a file may give beside `type`, `parameters` and `userParameters`. */
  readonly options: readonly string[];
  /** Makes the component with its default parameters. The values of `options` are as yet unchecked. */
  readonly create: (name: string, options: Record<string, unknown>, catalog: Catalog) => Component;
}

/** Declares a type of component, so that model files can name it. */
export function defineComponent(definition: {
  name: string;
  options?: readonly string[];
  create: ComponentDefinition["create"];
}): ComponentDefinition {
  checkOptions(definition, "a type of component", { keys: { name: "text", options: "list", create: "any" } });
  const { name, options = [], create } = definition;
  if (!name || typeof create !== "function") {
    const message =
      "A type of component needs a name and a function, as in { name, create: (name) => new Lobes(name) }.";
    throw new JettsError("bad-type", message);
  }
  return Object.freeze({ kind: "component", name, options, create });
}

import { JettsError } from "@jetts/astro";
import { compileExpression, type ExpressionNode } from "@jetts/params";
import type { Component } from "./component.ts";

/** The sum of the emitting components times the absorbing ones. */
export function defaultExpression(components: readonly Component[]): string {
  const names = (effect: Component["effect"]): string[] =>
    components.filter((component) => component.effect === effect).map((component) => component.name);
  const [terms, factors] = [names("emission"), names("absorption")];
  const sum = terms.join(" + ");
  return [terms.length > 1 && factors.length > 0 ? `(${sum})` : sum, ...factors].filter(Boolean).join(" * ");
}

/** The power of flux in the unit of `node`: 1 for νFν, 0 for a transmission or number, NaN for a mismatch. */
function fluxPower(node: ExpressionNode, byName: ReadonlyMap<string, Component>): number {
  if (node.kind === "number") return 0;
  if (node.kind === "name") return byName.get(node.name)?.effect === "emission" ? 1 : 0;
  const powers = node.args.map((arg) => fluxPower(arg, byName));
  if (node.name === "*") return powers[0] + powers[1];
  if (node.name === "/") return powers[0] - powers[1];
  const kept = /^(\+|-|negate|abs|min|max|minimum|maximum)$/.test(node.name) ? powers[0] : 0;
  return powers.every((power) => power === kept) ? kept : Number.NaN;
}

/** Fills `out` with the spectrum of a component. An EBL lets all light through where `withoutEbl` is true. */
function computeOperand(
  operand: Component,
  nu: Float64Array,
  out: Float64Array,
  withoutEbl?: ArrayLike<boolean>,
): void {
  operand.compute(nu, out);
  if (withoutEbl && operand.isEbl) for (let i = 0; i < nu.length; i++) if (withoutEbl[i]) out[i] = 1;
}

/** An expression over components, compiled to combine their spectra frequency by frequency. */
export class Composition {
  readonly tree: ExpressionNode;
  readonly #operands: readonly Component[];
  readonly #combine: ((values: ArrayLike<number>) => number) | undefined;
  readonly #values: Float64Array;
  #spectra: Float64Array[] = [];

  constructor(
    readonly text: string,
    components: readonly Component[],
  ) {
    const byName = new Map(components.map((component) => [component.name, component]));
    const { names, tree, evaluate } = compileExpression(text, byName.keys());
    const emits = components.some((component) => component.effect === "emission");
    if (names.length === 0 || fluxPower(tree, byName) !== Number(emits)) {
      throw new JettsError(
        "bad-expression",
        `The model expression "${text}" is not a flux. Add emitting components and multiply by absorbing ones, as in "${defaultExpression(components)}".`,
      );
    }
    this.tree = tree;
    this.#operands = names.map((name) => byName.get(name) as Component);
    this.#combine = tree.kind === "name" ? undefined : evaluate;
    this.#values = new Float64Array(names.length);
  }

  /** Fills `out`. It allocates only when the number of frequencies changes. */
  compute(nu: Float64Array, out: Float64Array, withoutEbl?: ArrayLike<boolean>): void {
    const operands = this.#operands;
    const combine = this.#combine;
    if (combine) {
      if (this.#spectra[0]?.length !== nu.length)
        this.#spectra = operands.map(() => new Float64Array(nu.length));
      const spectra = this.#spectra;
      const values = this.#values;
      for (let k = 0; k < operands.length; k++) computeOperand(operands[k], nu, spectra[k], withoutEbl);
      for (let i = 0; i < nu.length; i++) {
        for (let k = 0; k < operands.length; k++) values[k] = spectra[k][i];
        out[i] = combine(values);
      }
    } else computeOperand(operands[0], nu, out, withoutEbl);
    for (let i = 0; i < nu.length; i++) if (!Number.isFinite(out[i])) throw this.#notFinite(nu[i], out[i]);
  }

  #notFinite(nu: number, value: number): JettsError {
    return new JettsError(
      "not-finite",
      `The model "${this.text}" is ${value} at ${nu.toExponential(3)} Hz. Look for a division by zero or an extreme parameter value.`,
    );
  }
}

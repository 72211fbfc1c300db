import { describeValue, JettsError } from "@jetts/astro";
import { type Cell, downstreamOf, findChain, type Rule } from "./cell.ts";
import { showBounds, showNumber } from "./declaration.ts";
import type { Labelled } from "./dependency.ts";
import { reading } from "./reading.ts";
import { UnitCheck } from "./units/warnings.ts";

/** An atomic update of fixed source cells and all that depends on them. It can be applied many times. */
export class Update {
  readonly #sources: readonly Cell<Labelled>[];
  /** The sources, then their dependents in the order of computation. */
  #cells: readonly Cell<Labelled>[] = [];
  #saved: number[] = [];
  #revision = -1;
  #refusedAt = 0;
  #refusedValue = 0;

  /** No source may appear twice or depend on another source. */
  constructor(sources: readonly Cell<Labelled>[]) {
    this.#sources = sources;
  }

  /** Sets the sources and recomputes each dependent once. On a refusal or an exception nothing has changed. */
  tryApply(values: ArrayLike<number>): boolean {
    this.#plan();
    const cells = this.#cells;
    const saved = this.#saved;
    const count = this.#sources.length;
    if (reading.witness) for (const source of this.#sources) reading.witness.wrote(source);
    let done = 0;
    try {
      for (; done < cells.length; done++) {
        const cell = cells[done];
        const value = done < count ? values[done] : (cell.rule as Rule<Labelled>).compute();
        if (!cell.accepts(value)) {
          this.#refusedAt = done;
          this.#refusedValue = value;
          return false;
        }
        saved[done] = cell.value;
        cell.value = value;
      }
      return true;
    } finally {
      if (done < cells.length) for (let i = 0; i < done; i++) cells[i].value = saved[i];
    }
  }

  /** As `tryApply`, but a refusal throws an error that names the chain. */
  apply(values: ArrayLike<number>): void {
    if (!this.tryApply(values)) throw this.refusal(values);
  }

  /** Why `tryApply` has just refused `values`. */
  refusal(values: ArrayLike<number>): JettsError {
    const cell = this.#cells[this.#refusedAt];
    const value = this.#refusedValue;
    const { fullName } = cell.owner;
    const { code, shown, demand } = describeRefusal(cell, value);
    if (this.#refusedAt < this.#sources.length) {
      return new JettsError(code, `${fullName} cannot be ${shown}: ${demand}.`);
    }
    const changed = this.#sources.filter((source, i) => source.value !== values[i]);
    const chain = (findChain(changed, [cell]) ?? findChain(this.#sources, [cell])) as Cell<Labelled>[];
    const cause = chain[0].owner;
    const given = showNumber(values[this.#sources.indexOf(chain[0])], cause.unit);
    return new JettsError(
      code,
      `${cause.fullName} = ${given} would make ${fullName} ${shown} (${showChain(chain)}), but ${demand}. Nothing was changed; choose another value or change that dependency.`,
    );
  }

  #plan(): void {
    let revision = 0;
    for (let i = 0; i < this.#sources.length; i++) revision += this.#sources[i].revision;
    if (revision === this.#revision) return;
    this.#revision = revision;
    this.#cells = [...this.#sources, ...downstreamOf(this.#sources)];
    this.#saved = this.#cells.map((cell) => cell.value);
  }
}

function showChain(chain: readonly Cell<Labelled>[]): string {
  return chain.map((cell) => cell.owner.fullName).join(" → ");
}

function describeRefusal(
  cell: Cell<Labelled>,
  value: number,
): { code: string; shown: string; demand: string } {
  const { unit } = cell.owner;
  if (!Number.isFinite(value)) {
    return { code: "bad-value", shown: describeValue(value), demand: "it must be a finite number" };
  }
  const demand = `it must be ${showBounds(cell.min, cell.max, unit)}`;
  return { code: "out-of-bounds", shown: showNumber(value, unit), demand };
}

/** The error for a new link or formula whose `value` the cell does not accept. */
export function unfitResult(cell: Cell<Labelled>, rule: Rule<Labelled>, value: number): JettsError {
  const { code, shown, demand } = describeRefusal(cell, value);
  const remedy = new UnitCheck().advise(cell.owner, rule) ?? "Change it or its inputs.";
  return new JettsError(
    code,
    `This dependency would make ${cell.owner.fullName} ${shown}, but ${demand}. ${remedy}`,
  );
}

/** Throws, with the whole path, if `rule` would make `cell` depend on itself. */
export function refuseCycle<Owner extends Labelled>(cell: Cell<Owner>, rule: Rule<Owner>): void {
  const cycle = findChain([cell], rule.inputs);
  if (!cycle) return;
  throw new JettsError(
    "cycle",
    `${cell.owner.fullName} would depend on itself, in the cycle ${showChain([...cycle, cell])}. Reset one of these dependencies or use other inputs.`,
  );
}

/** Gives `cell` a rule, atomically: a cycle, or a value out of bounds here or downstream, changes nothing. */
export function follow<Owner extends Labelled>(cell: Cell<Owner>, rule: Rule<Owner>): void {
  refuseCycle(cell, rule);
  const value = rule.compute();
  if (!cell.accepts(value)) throw unfitResult(cell, rule, value);
  new Update([cell]).apply([value]);
  cell.rewire(rule);
}

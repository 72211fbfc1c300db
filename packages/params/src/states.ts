import { describeValue, JettsError } from "@jetts/astro";
import type { Cell } from "./cell.ts";
import type { Dependency, Scope } from "./dependency.ts";
import { checkCount, type ParameterGroup } from "./group.ts";
import { checkName } from "./names.ts";
import { type Home, Parameter, partsOf, refuseSplitInput } from "./parameter.ts";
import { formulaRule, linkRule } from "./rules.ts";
import { type ParameterSpec, parameterSpec } from "./spec.ts";

const MAX_STATES = 100;

/** For each state, the settings of the parameters that are its own, by names such as `jet.N`. */
export type StatesSpec = Record<string, Record<string, number | ParameterSpec>>;

const cellOf = (parameter: Parameter): Cell<Parameter> => partsOf(parameter).cell;

/** All that a parameter shows at present, which later changes leave alone. */
function snapshot(parameter: Parameter): Parameter {
  const { value, min, max, frozen, scale, fitRange, role, master, expression, formula, inputs } = parameter;
  const shown = { value, min, max, frozen, scale, fitRange, role, master, expression, formula, inputs };
  return { ...parameter, ...shown } as Parameter;
}

/** A function that puts a parameter back as it is now, whatever its inputs hold by then. */
export function remember(parameter: Parameter): () => void {
  const cell = cellOf(parameter);
  const { rule, value, min, max, unsplit, isRemoved } = cell;
  const { frozen, scale, fitRange } = parameter;
  return () => {
    Object.assign(cell, { value, min, max, isRemoved, unsplit: undefined }).rewire(undefined);
    parameter.configure({ frozen, scale, fitRange });
    Object.assign(cell, { unsplit }).rewire(rule);
  };
}

/** Refuses names that states cannot have. */
export function checkStateNames(names: readonly string[]): void {
  if (!Array.isArray(names) || names.length === 0 || names.length > MAX_STATES) {
    const found = Array.isArray(names) ? names.length : describeValue(names);
    const message = `States are a list of 1 to ${MAX_STATES} names, such as ["quiet", "flare"], not ${found}.`;
    throw new JettsError("bad-value", message);
  }
  for (const [i, name] of names.entries()) {
    checkName(name, "state");
    if (names.indexOf(name) < i)
      throw new JettsError("duplicate-name", `Two states are named "${name}". Give each its own name.`);
  }
}

/**
 * A copy, for each state, of some parameters and of all that follow them. Each original takes the value of its copy in
 * the state that is shown, so one set of components serves every state.
 */
export class States {
  /** By original, in the order of `names`. */
  readonly copies = new Map<Parameter, Parameter[]>();
  /** The originals that follow no other. */
  readonly chosen: readonly Parameter[];
  /** Its value is the index of the state that is shown. */
  readonly shown: Parameter;
  /** The rule that each original had, and the like of it that its copies started with. */
  readonly #inherited = new Map<Parameter, Dependency<Parameter> | undefined>();

  /** If it throws, nothing has changed. */
  constructor(
    private readonly groups: readonly ParameterGroup[],
    readonly names: readonly string[],
    chosen: readonly Parameter[],
  ) {
    const split = new Set(chosen);
    for (const parameter of split) for (const dependent of parameter.dependents) split.add(dependent);
    const all = groups.flatMap((group) => group.listParameters());
    this.chosen = all.filter((each) => split.has(each) && !each.inputs.some((input) => split.has(input)));
    checkCount(all.length + split.size * (names.length - 1));
    this.shown = new Parameter({ name: "states", scope: () => new Map() }, "shown", { value: 0 }, false);
    for (const group of groups) {
      const homes = names.map((name, state): Home => {
        return { name: `${name}.${group.name}`, scope: () => this.#scope(group, state) };
      });
      for (const original of group.listParameters().filter((parameter) => split.has(parameter))) {
        const { name, value, min, max, frozen, scale, fitRange, unit, description } = original;
        const declaration = { value, min, max, frozen, scale, fitRange, unit, description };
        const copy = (home: Home): Parameter =>
          new Parameter(home, name, declaration, original.isUserDefined);
        this.copies.set(original, homes.map(copy));
        this.#inherited.set(original, cellOf(original).rule);
      }
    }
    try {
      for (const original of this.copies.keys()) cellOf(original).unsplit = snapshot(original);
      for (const [original, copies] of this.copies) this.#inherit(original, copies);
    } finally {
      for (const original of this.copies.keys()) cellOf(original).unsplit = undefined;
    }
    for (const [original, copies] of this.copies) this.#connect(original, copies);
  }

  /** The copies, state by state. */
  listParameters(): Parameter[] {
    const lists = [...this.copies.values()];
    return this.names.flatMap((_, state) => lists.map((copies) => copies[state]));
  }

  /**
   * A link or formula that a copy still has from its original is left out. With `namesFunctions`, a function goes by the
   * name of the copy that follows it.
   */
  toSpec(parameters: readonly Parameter[], namesFunctions = false): StatesSpec {
    const saved = new Set(parameters);
    const entriesOf = (state: number): [string, number | ParameterSpec][] =>
      [...this.copies].flatMap(([original, copies]): [string, number | ParameterSpec][] => {
        const copy = copies[state];
        const named = namesFunctions && { formula: { name: copy.fullName } };
        const spec = parameterSpec({ ...snapshot(copy), isUserDefined: false, ...named } as Parameter, saved);
        if (!this.#inherits(copy)) return [[original.fullName, spec]];
        const {
          link: _link,
          expression: _expression,
          formula: _formula,
          ...settings
        } = spec as ParameterSpec;
        const isImplied = Object.keys(settings).length === 0 && !this.chosen.includes(original);
        return isImplied ? [] : [[original.fullName, settings]];
      });
    return Object.fromEntries(this.names.map((name, state) => [name, Object.fromEntries(entriesOf(state))]));
  }

  /**
   * Gives the originals the values and settings of one state, where a formula that only this state had leaves its
   * value. With no `state`, they take the values of the first, and the settings and formulas that they had, whose
   * results the caller must then compute.
   */
  join(state?: number): void {
    this.shown.value = state ?? 0;
    const rules = [...this.copies].map(([original, copies]) => {
      const cell = cellOf(original);
      const before = cell.unsplit as Parameter;
      const kept = state === undefined ? before : copies[state];
      const { min, max, scale, fitRange } = kept;
      const { frozen } = kept.role === "independent" ? kept : before;
      cell.unsplit = undefined;
      cell.rewire(undefined);
      original.configure({ min, max, frozen, scale, fitRange });
      return {
        cell,
        rule: kept === before || this.#inherits(kept) ? this.#inherited.get(original) : undefined,
      };
    });
    this.discard();
    for (const { cell, rule } of rules) if (rule) cell.rewire(rule);
  }

  /** Takes the copies out of the graph. */
  discard(): void {
    for (const cell of this.listParameters().map(cellOf)) {
      cell.rewire(undefined);
      cell.isRemoved = true;
    }
  }

  #inherits(copy: Parameter): boolean {
    const { rule } = cellOf(copy);
    return rule !== undefined && rule === this.#inherited.get(copy);
  }

  #inherit(original: Parameter, copies: readonly Parameter[]): void {
    const rule = this.#inherited.get(original);
    if (!rule) return;
    for (const [state, copy] of copies.entries()) {
      const own =
        rule.source === undefined
          ? linkRule(copy, this.#cellIn(rule.inputs[0].owner, state))
          : formulaRule(copy.fullName, rule.source, partsOf(copy).home.scope());
      refuseSplitInput(copy, own);
      this.#inherited.set(copy, own);
    }
  }

  #connect(original: Parameter, copies: readonly Parameter[]): void {
    const cells = copies.map(cellOf);
    const shown = cellOf(this.shown);
    for (const copy of copies) cellOf(copy).rewire(this.#inherited.get(copy));
    // A state that is added later starts from the first, so a file says the same.
    const unsplit = Object.defineProperty(snapshot(original), "value", { get: () => cells[0].value });
    original.frozen = true;
    const compute = (): number => cells[shown.value].value;
    const rule: Dependency<Parameter> = { source: compute, inputs: [...cells, shown], compute };
    cellOf(original).rewire(rule);
    cellOf(original).unsplit = unsplit;
  }

  #cellIn(parameter: Parameter, state: number): Cell<Parameter> {
    return cellOf(this.copies.get(parameter)?.[state] ?? parameter);
  }

  /** A name without a state means the parameter as `state` has it. */
  #scope(home: ParameterGroup, state: number): Scope<Parameter> {
    const scope = new Map<string, Cell<Parameter>>();
    for (const own of home.listParameters()) scope.set(own.name, this.#cellIn(own, state));
    for (const group of this.groups)
      for (const each of group.listParameters()) scope.set(each.fullName, this.#cellIn(each, state));
    for (const copy of this.listParameters()) scope.set(copy.fullName, cellOf(copy));
    return scope;
  }
}

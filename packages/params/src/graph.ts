import { atPath, checkFields, describeValue, JettsError, suggestName } from "@jetts/astro";
import type { Cell } from "./cell.ts";
import { ParameterCollection } from "./collection.ts";
import type { Dependency } from "./dependency.ts";
import type { Formula } from "./formula.ts";
import { checkCount, introduce, type ParameterGroup } from "./group.ts";
import { differsByState, followersOf, type Parameter, partsOf } from "./parameter.ts";
import { restoreEntries } from "./restore.ts";
import { checkStateNames, remember, States, type StatesSpec } from "./states.ts";
import { UnitCheck } from "./units/warnings.ts";

/** The one parameter among `all` that has this full or bare name. */
function findParameter(all: readonly Parameter[], name: string): Parameter {
  const matches = all.filter((parameter) => parameter.fullName === name || parameter.name === name);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const names = matches.map((parameter) => parameter.fullName).join(" or ");
    throw new JettsError("ambiguous-name", `Several components have a parameter "${name}". Write ${names}.`);
  }
  const qualified = String(name).includes(".");
  const names = all.map((parameter) => (qualified ? parameter.fullName : parameter.name));
  throw new JettsError(
    "unknown-name",
    `There is no parameter "${name}". ${suggestName(String(name), names)}`,
  );
}

/**
 * Groups whose formulas can name each other's parameters, as `group.name`.
 * A group that is in several graphs looks names up in the latest.
 */
export class ParameterGraph extends ParameterCollection {
  protected static readonly jettsClass: string = "ParameterGraph";
  readonly #groups: ParameterGroup[] = [];
  readonly #found = new Map<string, Cell<Parameter>>();
  #states: States | undefined;

  constructor(groups: readonly ParameterGroup[]) {
    super();
    this.#add(groups);
  }

  /** The names of the states, such as `quiet` and `flare`. Empty unless the graph is split into states. */
  get states(): readonly string[] {
    return this.#states?.names ?? [];
  }

  /** The names, such as `jet.N`, of the parameters that differ between the states, without those that follow them. */
  get perState(): string[] {
    return this.#states?.chosen.map(({ fullName }) => fullName) ?? [];
  }

  /** The state whose values the components have, and so whose spectrum they give. At the start it is the first. */
  get state(): string | undefined {
    return this.#states?.names[this.#states.shown.value];
  }

  set state(name: string | undefined) {
    if (this.#states) this.#states.shown.value = this.#indexOf(name);
    else if (name !== undefined) this.#indexOf(name);
  }

  /** The result of `action`, which runs with `state` set to `name`. */
  inState<Result>(name: string | undefined, action: () => Result): Result {
    const before = this.state;
    this.state = name;
    try {
      return action();
    } finally {
      this.state = before;
    }
  }

  /**
   * Gives each state its own copy of the parameters `perState`, and of all that follow them, under names such as
   * `flare.jet.N`. The other parameters are shared. If there are states already, those that stay keep their settings.
   */
  splitIntoStates(names: readonly string[], perState: readonly string[] = []): this {
    checkStateNames(names);
    if (!Array.isArray(perState)) {
      const message = `The parameters that differ between states are a list, such as ["jet.N"], not ${describeValue(perState)}.`;
      throw new JettsError("bad-type", message);
    }
    const chosen = new Set(perState.map((name) => findParameter(this.#listOriginals(), name)));
    const { state } = this;
    // Functions pass to the new copies under the names of the old, since they need not have names of their own.
    const functions = new Map(
      this.listParameters().map((each) => [each.fullName, partsOf(each).cell.rule as Dependency<Parameter>]),
    );
    const spec = this.#states?.toSpec(this.listParameters(), true) ?? {};
    return this.#atomically(() => {
      this.#states?.join();
      this.#states = new States(this.#groups, Object.freeze([...names]), [...chosen]);
      this.#configureStates(spec, (name) => functions.get(name)?.source as Formula);
      if (names.includes(state as string)) this.state = state;
    });
  }

  /** Ends the states, and keeps the values and settings of one: by default of the first. */
  joinStates(keep: string | undefined = this.states[0]): this {
    return this.#atomically(() => {
      if (keep !== undefined) this.#states?.join(this.#indexOf(keep));
      this.#states = undefined;
    });
  }

  /** The parameter with a full name such as `jet.B`. A bare name such as `B` serves when only one group has it. */
  parameter(name: string): Parameter {
    const known = this.#found.get(name);
    if (known && !known.isRemoved && !known.unsplit) return known.owner;
    const parameter = this.#find(name);
    const { cell } = partsOf(parameter);
    if (cell.unsplit) throw differsByState(parameter);
    // A bare name is not remembered: a parameter added later could make it ambiguous.
    if (name === parameter.fullName) this.#found.set(name, cell);
    return parameter;
  }

  /** As `parameter`, but a name such as `jet.N`, of which each state has its own, gives all of those. */
  matchParameters(name: string): Parameter[] {
    const parameter = this.#find(name);
    return [...(this.#states?.copies.get(parameter) ?? [parameter])];
  }

  /** The shared parameters, and then those of each state. */
  listParameters(): Parameter[] {
    const all = this.#listOriginals();
    const states = this.#states;
    return states ? [...all.filter((each) => !states.copies.has(each)), ...states.listParameters()] : all;
  }

  /**
   * A warning, with the remedy, for each formula whose units mislead, such as `sin(theta)` with `theta` in degrees,
   * and for each function that has read a parameter which is not among its inputs.
   */
  warnings(): string[] {
    const check = new UnitCheck();
    return this.listParameters().flatMap((parameter) => {
      const rule: Dependency<Parameter> | undefined = partsOf(parameter).cell.rule;
      const [late] = rule?.lateReads ?? [];
      // A fit takes a refusal for a rejected step, so this is the only trace of one.
      if (late !== undefined) {
        return `The function for ${parameter.fullName} reads "${late}" only at some values, which were refused, so a fit cannot reach them. Destructure all of its inputs, as in ({ a, b }) => …`;
      }
      return (rule && check.advise(parameter, rule)) ?? [];
    });
  }

  /** The states as plain data, if there are any. */
  saveStates(): StatesSpec | undefined {
    return this.#states?.toSpec(this.listParameters());
  }

  /** Splits a fresh graph as `saveStates` describes. An error's `path` leads to the mistake. */
  restoreStates(plain: unknown, findFormula: (name: string) => Formula): void {
    const spec = Object.entries(checkFields(plain, "the states")).map(([state, entries]) =>
      atPath([state], () => {
        checkStateNames([state]);
        const given = Object.entries(checkFields(entries ?? {}, `the parameters of the state ${state}`));
        const named = given.map(([name, entry]) => [atPath([name], () => this.#find(name).fullName), entry]);
        return [state, Object.fromEntries(named)] as const;
      }),
    );
    const names = Object.freeze(spec.map(([state]) => state));
    checkStateNames(names);
    const chosen = spec.flatMap(([, entries]) => Object.keys(entries).map((name) => this.#find(name)));
    this.#states?.join();
    this.#states = new States(this.#groups, names, chosen);
    this.#configureStates(Object.fromEntries(spec), findFormula);
  }

  /** For subclasses: lets a further group join. */
  protected addGroup(group: ParameterGroup): void {
    this.#add([group]);
  }

  /** For subclasses: takes out a group that no other follows. */
  protected removeGroup(group: ParameterGroup): void {
    const own = group.listParameters();
    const members = own.flatMap(({ fullName }) => this.matchParameters(fullName));
    const follower = [...own, ...members]
      .flatMap(followersOf)
      .find((each) => ![...own, ...members].includes(each));
    if (follower) {
      const message = `${follower.fullName} follows a parameter of ${group.name}. Reset that dependency first.`;
      throw new JettsError("not-removable", message);
    }
    const others = this.#states?.chosen.filter((parameter) => !own.includes(parameter));
    if (others)
      this.splitIntoStates(
        this.states,
        Array.from(others, ({ fullName }) => fullName),
      );
    for (const parameter of own) partsOf(parameter.resetDependency()).cell.isRemoved = true;
    this.#groups.splice(this.#groups.indexOf(group), 1);
  }

  #add(groups: readonly ParameterGroup[]): void {
    const names = [...this.#groups, ...groups].map((group) => group.name);
    const repeated = names.find((name, i) => names.indexOf(name) !== i);
    if (repeated !== undefined) {
      const message = `Two components are named "${repeated}". Give each its own name.`;
      throw new JettsError("duplicate-name", message);
    }
    checkCount([...this.#groups, ...groups].flatMap((group) => group.listParameters()).length);
    for (const group of groups) introduce(group, this.#groups);
    this.#groups.push(...groups);
  }

  /** If `change` throws, the states and all parameters are the same objects as before, with the same settings. */
  #atomically(change: () => void): this {
    const states = this.#states;
    const own = states ? [states.shown, ...states.listParameters()] : [];
    const undos = [...this.#listOriginals(), ...own].map(remember);
    try {
      change();
    } catch (error) {
      if (this.#states !== states) this.#states?.discard();
      this.#states = states;
      for (const undo of undos) undo();
      throw error;
    }
    return this;
  }

  #listOriginals(): Parameter[] {
    return this.#groups.flatMap((group) => group.listParameters());
  }

  /** A parameter of a group, or the copy that a state has. */
  #find(name: string): Parameter {
    const [state, ...rest] = String(name).split(".");
    const states = this.#states;
    const isGroup = rest.length < 2 && this.#groups.some((group) => group.name === state);
    if (!states || rest.length === 0 || isGroup || (rest.length === 1 && !states.names.includes(state)))
      return findParameter(this.#listOriginals(), name);
    const index = this.#indexOf(state);
    const original = findParameter(this.#listOriginals(), rest.join("."));
    const copy = states.copies.get(original)?.[index];
    if (copy) return copy;
    const { fullName } = original;
    const message = `There is no parameter "${name}", since the states share ${fullName}. Write ${fullName}, or let it differ between them (perState).`;
    throw new JettsError("unknown-name", message);
  }

  #indexOf(state: string | undefined): number {
    const index = this.states.indexOf(state as string);
    if (index >= 0) return index;
    const remedy = this.#states ? suggestName(String(state), this.states) : "The model has no states.";
    throw new JettsError("unknown-name", `There is no state "${String(state)}". ${remedy}`);
  }

  /** Entries for states or parameters that have no copy are left out. */
  #configureStates(spec: StatesSpec, findFormula: (name: string) => Formula): void {
    const { names, copies } = this.#states as States;
    const entries = names.flatMap((state, index) =>
      [...copies].flatMap(([{ fullName }, each]) => {
        const entry = Object.hasOwn(spec, state) ? spec[state][fullName] : undefined;
        return entry === undefined
          ? []
          : { path: [state, fullName], parameter: each[index], entry: entry ?? {} };
      }),
    );
    restoreEntries(entries, findFormula, this.listParameters());
  }
}

import { checkFields, describeValue, JettsError, suggestName } from "@jetts/astro";
import { fixProperties, guardGetters, guardPrototype } from "@jetts/astro/guards";
import { checkOnParameter, refuseOnParameter } from "./assignments.ts";
import { Cell } from "./cell.ts";
import { otherRelease, PARTS } from "./copies.ts";
import {
  checkRanges,
  checkTypes,
  type ParameterDeclaration,
  type ParameterSettings,
  type Scale,
  SETTING_KEYS,
  showBounds,
  showNumber,
} from "./declaration.ts";
import type { Dependency, Scope } from "./dependency.ts";
import type { Formula, FormulaFunction } from "./formula.ts";
import { INSPECT } from "./print.ts";
import { reading } from "./reading.ts";
import { formulaRule, linkRule } from "./rules.ts";
import { follow, Update } from "./update.ts";

/** Whether a parameter stands alone, copies another or follows a formula. */
export type ParameterRole = "independent" | "linked" | "derived";

/** Where a parameter lives. */
export interface Home {
  readonly name: string;
  readonly scope: () => Scope<Parameter>;
}

interface Parts {
  cell: Cell<Parameter>;
  home: Home;
}

/** The inner parts of a parameter, for this package and its other copies alone. */
export function partsOf(parameter: Parameter): Parts {
  const parts = (parameter as { [PARTS]?: () => Parts } | undefined)?.[PARTS]?.();
  if (parts) return parts;
  if (typeof parameter?.configure === "function") throw otherRelease(parameter.fullName);
  const message = `Expected a parameter, such as model.parameter("jet.B"), not ${describeValue(parameter)}.`;
  throw new JettsError("bad-type", message);
}

const fix = fixProperties(refuseOnParameter);

/** One number of a model. It is always finite and within its bounds, and a change that fails changes nothing. */
export class Parameter {
  declare readonly name: string;
  /** The name with its component's, such as `jet.B`. */
  declare readonly fullName: string;
  /** The unit of the value, bounds and fit range; empty when there is none. */
  declare readonly unit: string;
  readonly description: string;
  /** Whether it came from `addParameter`, and is not part of its component's physics. */
  declare readonly isUserDefined: boolean;
  /** The settings that it started with. */
  declare readonly declaration: Readonly<ParameterDeclaration>;
  readonly #cell: Cell<Parameter>;
  readonly #home: Home;
  readonly #update: Update;
  #frozen: boolean;
  #scale: Scale;
  #fitRange: readonly [number, number] | undefined;

  static {
    Object.defineProperties(Parameter.prototype, {
      [PARTS]: {
        value(this: Parameter): Parts {
          return { cell: this.#cell, home: this.#home };
        },
      },
      [INSPECT]: { value: Parameter.prototype.toString },
    });
    guardGetters(Parameter.prototype, refuseOnParameter);
    Object.setPrototypeOf(Parameter.prototype, guardPrototype(Object.prototype, checkOnParameter));
  }

  /** Parameters are made by their group. */
  constructor(home: Home, name: string, declaration: ParameterDeclaration, isUserDefined: boolean) {
    const { value, min = -Infinity, max = Infinity, fitRange } = declaration;
    fix(this, {
      name,
      fullName: `${home.name}.${name}`,
      unit: declaration.unit ?? "",
      isUserDefined,
      declaration: Object.freeze({ ...declaration }),
    });
    this.description = declaration.description ?? "";
    this.#cell = new Cell<Parameter>(this, value, min, max);
    reading.witness?.wrote(this.#cell);
    this.#home = home;
    this.#update = new Update([this.#cell]);
    this.#frozen = declaration.frozen ?? false;
    this.#scale = declaration.scale ?? "linear";
    this.#fitRange = fitRange && Object.freeze([fitRange[0], fitRange[1]]);
  }

  /** The physical value, in `unit`. Setting it updates everything that depends on it. */
  get value(): number {
    reading.witness?.read(this.#cell);
    return this.#cell.value;
  }

  set value(value: number) {
    const cell = this.#cell;
    if (cell.rule) throw notIndependent(this, "set");
    reading.witness?.wrote(cell);
    if (cell.dependents.size === 0 && cell.accepts(value)) cell.value = value;
    else this.#update.apply([value]);
  }

  /** The lower physical bound, or −∞. */
  get min(): number {
    return this.#cell.min;
  }

  /** The upper physical bound, or ∞. */
  get max(): number {
    return this.#cell.max;
  }

  /** Whether fits leave it alone. A linked or derived parameter is always frozen. */
  get frozen(): boolean {
    return this.#frozen;
  }

  set frozen(frozen: boolean) {
    this.configure({ frozen });
  }

  /** Whether fits vary it. */
  get free(): boolean {
    return !this.#frozen;
  }

  /** How fitters, priors and sliders move it. */
  get scale(): Scale {
    return this.#scale;
  }

  set scale(scale: Scale) {
    this.configure({ scale });
  }

  /** The interval that fits and priors keep to; without one they keep to the bounds. */
  get fitRange(): readonly [number, number] | undefined {
    return this.#fitRange;
  }

  set fitRange(fitRange: readonly [number, number] | undefined) {
    this.configure({ fitRange });
  }

  get role(): ParameterRole {
    if (!this.#dependency) return "independent";
    return this.#dependency.source === undefined ? "linked" : "derived";
  }

  /** The parameter that it is linked to. */
  get master(): Parameter | undefined {
    return this.role === "linked" ? this.inputs[0] : undefined;
  }

  /** Its formula, where that is text. */
  get expression(): string | undefined {
    const source = this.#dependency?.source;
    return typeof source === "string" ? source : undefined;
  }

  /** Its formula, where that is a named function. */
  get formula(): Formula | undefined {
    const source = this.#dependency?.source;
    return typeof source === "object" ? source : undefined;
  }

  /** The parameters that it follows directly. */
  get inputs(): Parameter[] {
    return this.#dependency?.inputs.map((cell) => cell.owner) ?? [];
  }

  /** The parameters that follow it directly. */
  get dependents(): Parameter[] {
    return [...this.#cell.dependents].flatMap((cell) => (cell.unsplit ? [] : cell.owner));
  }

  get #dependency(): Dependency<Parameter> | undefined {
    return this.#cell.rule;
  }

  /**
   * Changes several settings at once, or none. `fitRange: undefined` removes the range. The bounds of a
   * component's own parameter can be narrowed, but not widened past its declaration.
   */
  configure(settings: ParameterSettings): this {
    if (this.#cell.unsplit) throw differsByState(this);
    checkTypes(this.fullName, checkFields(settings, `the settings of ${this.fullName}`, SETTING_KEYS));
    if (this.#dependency && settings.value !== undefined) throw notIndependent(this, "set");
    if (this.#dependency && settings.frozen === false) throw notIndependent(this, "freed");
    const cell = this.#cell;
    const { value = cell.value, min = cell.min, max = cell.max } = settings;
    const fitRange = "fitRange" in settings ? settings.fitRange : this.#fitRange;
    this.#checkWithinDeclaration(min, max);
    checkRanges(this.fullName, { value, min, max, fitRange, unit: this.unit });

    const before = { min: cell.min, max: cell.max };
    Object.assign(cell, { min, max });
    try {
      if (settings.value !== undefined) this.value = value;
    } catch (error) {
      Object.assign(cell, before);
      throw error;
    }
    this.#frozen = settings.frozen ?? this.#frozen;
    this.#scale = settings.scale ?? this.#scale;
    this.#fitRange = fitRange && Object.freeze([fitRange[0], fitRange[1]]);
    return this;
  }

  /** Makes it copy `master` (a parameter or its name), converting between their units. */
  link(master: Parameter | string): this {
    const cell = typeof master === "object" ? partsOf(master).cell : findCell(this.#home.scope(), master);
    return this.#follow(linkRule(this, cell));
  }

  /**
   * Makes it follow a formula: text such as `"B0 * (R0 / R_H) ^ m_B"`, or a function. Each input enters as its
   * value in its own unit, and the result is taken to be in this parameter's.
   */
  derive(formula: string | Formula | FormulaFunction): this {
    return this.#follow(formulaRule(this.fullName, formula, this.#home.scope()));
  }

  /** Ends its link or formula, if it has one. It keeps its last value and stays frozen. */
  resetDependency(): this {
    if (this.#cell.unsplit) throw differsByState(this);
    if (this.#dependency) this.#cell.rewire(undefined);
    return this;
  }

  /** Its name, present value, unit and state, such as `jet.B = 0.05 G (free)`. `console.log` prints the same. */
  toString(): string {
    const { fullName, unit, frozen, fitRange, role, expression } = this;
    const inputs = this.inputs.map((input) => input.fullName).join(", ");
    const range = fitRange ? `, fit range ${showNumber(fitRange[0])} to ${showNumber(fitRange[1])}` : "";
    const state = {
      independent: frozen ? "frozen" : `free${range}`,
      linked: `linked to ${inputs}`,
      derived: `follows ${expression ?? `${this.formula?.name ?? "function"}(${inputs})`}`,
    };
    return `${fullName} = ${showNumber(this.#cell.value, unit)} (${state[role]})`;
  }

  #follow(dependency: Dependency<Parameter>): this {
    if (this.#cell.unsplit) throw differsByState(this);
    refuseSplitInput(this, dependency);
    const copy = dependency.inputs.find(({ owner }) => isOfState(owner));
    if (copy && !isOfState(this)) {
      const message = `${this.fullName} cannot follow ${copy.owner.fullName}, which belongs to one state. Let ${this.fullName} differ between the states too.`;
      throw new JettsError("ambiguous-name", message);
    }
    follow(this.#cell, dependency);
    this.#frozen = true;
    return this;
  }

  #checkWithinDeclaration(min: number, max: number): void {
    const { min: least = -Infinity, max: most = Infinity } = this.declaration;
    if ((this.isUserDefined && !isOfState(this)) || (min >= least && max <= most)) return;
    throw new JettsError(
      "out-of-bounds",
      `${this.fullName} must be ${showBounds(least, most, this.unit)}. These bounds can be narrowed, but not widened.`,
      { path: [min < least ? "min" : "max"] },
    );
  }
}

/** The cell that `name` refers to in `scope`. */
export function findCell(scope: Scope<Parameter>, name: string): Cell<Parameter> {
  if (typeof name !== "string") {
    throw new JettsError(
      "bad-type",
      `Expected a parameter or a name such as "jet.B", not ${describeValue(name)}.`,
    );
  }
  const cell = scope.get(name);
  if (cell) return cell;
  throw new JettsError("unknown-name", `There is no parameter "${name}". ${suggestName(name, scope.keys())}`);
}

/** Whether it is the copy that a state has, such as `flare.jet.N`. */
function isOfState({ fullName }: Parameter): boolean {
  return fullName.split(".").length > 2;
}

/** Those that follow a parameter, or will again when their states are joined. */
export function followersOf(parameter: Parameter): Parameter[] {
  const { cell, home } = partsOf(parameter);
  const waiting = [...new Set(home.scope().values())].filter(({ unsplit }) =>
    unsplit?.inputs.includes(cell.owner),
  );
  return [...parameter.dependents, ...waiting.map(({ owner }) => owner)];
}

/** The error for an attempt to use a parameter of which each state has its own. */
export function differsByState({ fullName, inputs }: Parameter): JettsError {
  const names = inputs.slice(0, Math.min(2, inputs.length - 1)).map((input) => input.fullName);
  return new JettsError(
    "ambiguous-name",
    `Each state has its own ${fullName}. Name one, such as ${names.join(" or ")}.`,
  );
}

/** Refuses a rule whose result would depend on which state is shown. */
export function refuseSplitInput({ fullName }: Parameter, { inputs }: Dependency<Parameter>): void {
  const split = inputs.find((input) => input.unsplit);
  if (!split) return;
  throw new JettsError(
    "ambiguous-name",
    `${fullName} cannot follow ${split.owner.fullName}, since each state has its own. Let ${fullName} differ between the states too, and give each the formula.`,
  );
}

/** The error for an attempt to treat a linked or derived parameter as an independent one. */
export function notIndependent(parameter: Parameter, verb: string): JettsError {
  if (partsOf(parameter).cell.unsplit) return differsByState(parameter);
  const { fullName, master, expression, inputs } = parameter;
  const names = inputs.map((input) => input.fullName).join(", ");
  const formula = expression === undefined ? `a function of ${names || "no parameter"}` : `"${expression}"`;
  return new JettsError(
    "not-independent",
    `${fullName} cannot be ${verb}: it ${master ? `is linked to ${names}` : `follows ${formula}`}. ${names ? `Change ${names} instead, or reset` : "Reset"} this dependency first.`,
  );
}

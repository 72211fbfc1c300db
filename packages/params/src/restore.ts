import {
  atPath,
  checkFields,
  conversionFactor,
  type DataPath,
  describeValue,
  JettsError,
} from "@jetts/astro";
import { downstreamOf, type Rule } from "./cell.ts";
import { checkTypes, DECLARATION_KEYS, type ParameterSettings } from "./declaration.ts";
import type { Scope } from "./dependency.ts";
import type { Formula } from "./formula.ts";
import { checkCount, type ParameterGroup } from "./group.ts";
import { findCell, type Home, type Parameter, partsOf } from "./parameter.ts";
import { formulaRule, linkRule } from "./rules.ts";
import type { ParameterGroupSpec, ParameterSpec } from "./spec.ts";
import { refuseCycle, unfitResult } from "./update.ts";

const DEPENDENCY_KEYS = ["expression", "link", "formula"] as const;

/** A link or formula that waits until all parameters exist. */
interface Pending {
  path: DataPath;
  kind: (typeof DEPENDENCY_KEYS)[number];
  text: string;
}

function readEntry(name: string, entry: unknown): ParameterSpec {
  if (typeof entry !== "object" || entry === null || Array.isArray(entry)) {
    if (Number.isFinite(entry)) return { value: entry as number };
    const message = `${name} must be a number such as 0.5 or 1e16, or a mapping such as { value: 0.5 } or { expression: p + 1 }, not ${describeValue(entry)}.`;
    throw new JettsError("bad-value", message);
  }
  const spec = checkFields(entry, `the parameter ${name}`, [...DECLARATION_KEYS, ...DEPENDENCY_KEYS]);
  checkTypes(name, { ...spec, fitRange: spec.fitRange ?? undefined });
  const [first, second] = ["value", ...DEPENDENCY_KEYS].filter((key) => spec[key] !== undefined);
  if (second) {
    throw new JettsError("bad-value", `${name} has both "${first}" and "${second}". Keep one.`, {
      path: [second],
    });
  }
  if (first && first !== "value" && spec.frozen === false) {
    const message = `${name} has "${first}", so it cannot be free. Remove "frozen: false".`;
    throw new JettsError("not-independent", message, { path: ["frozen"] });
  }
  return spec;
}

function readDependency(name: string, spec: ParameterSpec, path: DataPath): Pending | undefined {
  const kind = DEPENDENCY_KEYS.find((key) => spec[key] !== undefined);
  if (!kind) return undefined;
  const text: unknown = spec[kind];
  if (typeof text === "string" || (kind === "expression" && typeof text === "number")) {
    return { path: [...path, kind], kind, text: String(text) };
  }
  throw new JettsError("bad-type", `The ${kind} of ${name} must be text, not ${describeValue(text)}.`, {
    path: [kind],
  });
}

/** Any value within the bounds serves a parameter until its link or formula takes over. */
function placeholder(value: number, min = -Infinity, max = Infinity): number {
  return Math.min(Math.max(value, min), max);
}

function declare(group: ParameterGroup, name: string, spec: ParameterSpec, follows: boolean): Parameter {
  const { unit, description, min, max, frozen, scale } = spec;
  const value = (follows ? placeholder(1, min, max) : spec.value) as number;
  const fitRange = spec.fitRange ?? undefined;
  return group.addParameter(name, { value, unit, description, min, max, frozen, scale, fitRange });
}

/** Applies `spec` to an existing parameter, converting its numbers where it states another unit. */
function configure(parameter: Parameter, spec: ParameterSpec, follows: boolean): Parameter {
  if (spec.description !== undefined) {
    const message = `${parameter.fullName} has its own description. Remove this one, or make it a comment.`;
    throw new JettsError("bad-value", message, { path: ["description"] });
  }
  const { unit = parameter.unit, frozen, scale, fitRange } = spec;
  const factor = unit === parameter.unit ? 1 : atPath(["unit"], () => conversionFactor(unit, parameter.unit));
  const [value, min, max] = [spec.value, spec.min, spec.max].map((number) => number && number * factor);
  const settings: ParameterSettings = { value, min, max, frozen, scale };
  if (follows) settings.value = placeholder(parameter.value, min, max);
  if (fitRange !== undefined)
    settings.fitRange = fitRange ? [fitRange[0] * factor, fitRange[1] * factor] : undefined;
  // What the file says takes the place of a link or formula that the component was made with.
  if (settings.value !== undefined) parameter.resetDependency();
  return parameter.configure(settings);
}

/** Makes the links and formulas, inputs first, so that no formula is ever held to a placeholder's result. */
function connect(
  pending: Map<Parameter, Pending>,
  findFormula: (name: string) => Formula,
  followers: readonly Parameter[],
  isProvisional = false,
): void {
  const scopes = new Map<Home, Scope<Parameter>>();
  for (const [parameter, { path, kind, text }] of pending) {
    atPath(path, () => {
      const { cell, home } = partsOf(parameter);
      const scope = scopes.get(home) ?? home.scope();
      scopes.set(home, scope);
      const formula = kind === "formula" ? findFormula(text) : text;
      const rule =
        kind === "link"
          ? linkRule(parameter, findCell(scope, text))
          : formulaRule(parameter.fullName, formula, scope);
      refuseCycle(cell, rule);
      parameter.frozen = true;
      cell.rewire(rule);
    });
  }
  const cells = followers.map((parameter) => partsOf(parameter).cell);
  // A component may have made links and formulas of its own, which then lie among these.
  const below = new Set(cells.flatMap((cell) => [...cell.dependents]));
  for (const cell of below) for (const dependent of cell.dependents) below.add(dependent);
  const first = cells.filter((cell) => !below.has(cell));
  for (const cell of [...first, ...downstreamOf(first)]) {
    atPath(pending.get(cell.owner)?.path ?? [partsOf(cell.owner).home.name], () => {
      const rule = cell.rule as Rule<Parameter>;
      const value = rule.compute();
      if (cell.accepts(value)) cell.value = value;
      else if (!isProvisional) throw unfitResult(cell, rule, value);
    });
  }
}

/**
 * Applies plain data to some of `all` parameters: their settings, then their links and formulas in any order. Only the
 * values at the end must keep to the bounds.
 */
export function restoreEntries(
  entries: readonly { path: DataPath; parameter: Parameter; entry: unknown }[],
  findFormula: (name: string) => Formula,
  all: readonly Parameter[],
): void {
  const rules = new Map(all.map((parameter) => [parameter, partsOf(parameter).cell.rule]));
  for (const [parameter, rule] of rules) if (rule) parameter.resetDependency();
  const pending = new Map<Parameter, Pending>();
  for (const { path, parameter, entry } of entries) {
    atPath(path, () => {
      const spec = readEntry(parameter.fullName, entry);
      const dependency = readDependency(parameter.fullName, spec, path);
      if (dependency || spec.value !== undefined) rules.delete(parameter);
      if (dependency) pending.set(parameter, dependency);
      const keepsRule = rules.get(parameter) !== undefined;
      if (keepsRule && spec.frozen === false) {
        const message = `${parameter.fullName} follows other parameters, so it cannot be free. Give it a value too.`;
        throw new JettsError("not-independent", message, { path: ["frozen"] });
      }
      configure(parameter, spec, keepsRule || dependency !== undefined);
    });
  }
  for (const [parameter, rule] of rules) if (rule) partsOf(parameter).cell.rewire(rule);
  const followers = all.filter((parameter) => pending.has(parameter) || rules.get(parameter));
  connect(pending, findFormula, followers);
}

/**
 * Applies plain data, by group name, to the fresh groups of one graph: user parameters, settings, then links
 * and formulas in any order. An error's `path` leads to the mistake, and the groups are then best discarded.
 * Values that are `provisional` may put a formula out of its bounds, since `restoreStates` is to replace and check them.
 */
export function restoreParameters(
  groups: readonly ParameterGroup[],
  specs: Readonly<Record<string, ParameterGroupSpec>>,
  findFormula: (name: string) => Formula,
  { provisional = false }: { provisional?: boolean } = {},
): void {
  const pending = new Map<Parameter, Pending>();
  for (const group of groups) {
    for (const section of ["userParameters", "parameters"] as const) {
      const entries = atPath([group.name, section], () => {
        const given = Object.entries(
          checkFields(specs[group.name]?.[section] ?? {}, `the ${section} of ${group.name}`),
        );
        checkCount(given.length);
        return given;
      });
      for (const [name, entry] of entries) {
        const path = [group.name, section, name];
        atPath(path, () => {
          const existing = section === "parameters" ? group.parameter(name) : undefined;
          const spec = readEntry(`${group.name}.${name}`, entry);
          const dependency = readDependency(`${group.name}.${name}`, spec, path);
          if (existing && pending.has(existing)) {
            const message = `${existing.fullName} already has a link or formula under userParameters. Keep all its settings there.`;
            throw new JettsError("duplicate-name", message);
          }
          const follows = dependency !== undefined;
          const parameter = existing
            ? configure(existing, spec, follows)
            : declare(group, name, spec, follows);
          if (dependency) pending.set(parameter, dependency);
        });
      }
    }
  }
  connect(pending, findFormula, [...pending.keys()], provisional);
}

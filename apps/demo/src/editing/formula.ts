import type { Model } from "@jetts/model";
import { compileExpression, type ParameterDeclaration, type Scale } from "@jetts/params";
import { outcomeOf, parseNumber, splitName } from "../text.ts";

const NAME = /[A-Za-z_][\w.]*/g;

/** A user parameter while it is being typed. */
export interface ParameterDraft {
  readonly value: string;
  readonly unit: string;
  readonly isFree: boolean;
}

/** The names that a formula reads, known or not. It throws on any other mistake. */
export function namesIn(formula: string): readonly string[] {
  const candidates = [...formula.matchAll(NAME)].filter(
    (match) => !/^\s*\(/.test(formula.slice(match.index + match[0].length)),
  );
  return compileExpression(
    formula,
    candidates.map(([name]) => name),
  ).names;
}

/** What a formula for `target` may name: its own component's parameters as they are, the others in full. */
export function namesInScope(model: Model, target: string): string[] {
  const [home] = splitName(target);
  return model
    .listParameters()
    .filter(({ fullName }) => fullName !== target)
    .map(({ fullName, name }) => (fullName === `${home}.${name}` ? name : fullName));
}

/** The names in a formula for `target` that could be added as user parameters. */
export function unknownNames(model: Model, target: string, formula: string): string[] {
  const { parameters } = model.component(splitName(target)[0]);
  const names = outcomeOf(() => namesIn(formula)).value ?? [];
  return names.filter((name) => !name.includes(".") && !(name in parameters));
}

/** The names that could complete the word that ends at `caret`, and where that word starts. */
export function completions(
  text: string,
  caret: number,
  names: readonly string[],
): { start: number; names: string[] } {
  const word = /(?<![\w.])[A-Za-z_][\w.]*$/.exec(text.slice(0, caret))?.[0] ?? "";
  const typed = word.toLowerCase();
  const fits = (name: string): boolean =>
    [name, name.slice(name.indexOf(".") + 1)].some((part) => part.toLowerCase().startsWith(typed));
  return {
    start: caret - word.length,
    names: word ? names.filter((name) => name !== word && fits(name)) : [],
  };
}

/** Large and small positive numbers, such as lengths and densities, move best in the logarithm. */
export function scaleFor(value: number): Scale {
  return value >= 100 || (value > 0 && value < 0.01) ? "log" : "linear";
}

export function declarationOf({ value, unit, isFree }: ParameterDraft): ParameterDeclaration {
  const number = parseNumber(value);
  return { value: number, unit: unit.trim() || undefined, frozen: !isFree, scale: scaleFor(number) };
}

/** Adds the new parameters, and makes `target` follow `text`: a lone name is a link, anything else a formula. */
export function applyFormula(
  model: Model,
  target: string,
  text: string,
  added: Readonly<Record<string, ParameterDraft>> = {},
): void {
  const home = model.component(splitName(target)[0]);
  for (const [name, draft] of Object.entries(added)) home.addParameter(name, declarationOf(draft));
  const formula = text.trim();
  const parameter = model.parameter(target);
  if (/^[A-Za-z_][\w.]*$/.test(formula) && namesIn(formula).length === 1) parameter.link(formula);
  else parameter.derive(formula);
}

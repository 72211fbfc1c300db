import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import { compileExpression, type ParameterDeclaration, type ParameterGroup, type Scale } from "@jetts/params";
import { changeModel } from "../state/sound-model.ts";
import { outcomeOf, parseNumber, splitName, splitState } from "../text.ts";
import { acrossStates } from "./across-states.ts";
import type { Restructured } from "./restructured.ts";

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

/** What a formula for `target` may name: its own component's parameters as they are, the others in full, and those of other states. */
export function namesInScope(model: Model, target: string): string[] {
  const [[home], [state, own]] = [splitName(target), splitState(target)];
  const plain = [...model.components, ...model.instruments]
    .flatMap((group) => group.listParameters())
    .filter(({ fullName }) => fullName !== own)
    .map(({ fullName, name }) => (fullName === `${home}.${name}` ? name : fullName));
  const ofOthers = model
    .listParameters()
    .map(({ fullName }) => fullName)
    .filter((name) => state && (splitState(name)[0] ?? state) !== state);
  return [...ofOthers, ...plain];
}

function homeOf({ components, instruments }: Model, target: string): ParameterGroup {
  return [...components, ...instruments].find(({ name }) => name === splitName(target)[0]) as ParameterGroup;
}

/** The names in a formula for `target` that could be added as user parameters. */
export function unknownNames(model: Model, target: string, formula: string): string[] {
  const { parameters } = homeOf(model, target);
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
  const home = homeOf(model, target);
  for (const [name, draft] of Object.entries(added)) home.addParameter(name, declarationOf(draft));
  const formula = text.trim();
  const parameter = model.parameter(target);
  if (/^[A-Za-z_][\w.]*$/.test(formula) && namesIn(formula).length === 1) parameter.link(formula);
  else parameter.derive(formula);
}

/**
 * Whether a formula is for `target` in every state. It is for one state alone if that has its own `target`, which
 * follows nothing in the others, or if it names a state.
 */
function isForAllStates(model: Model, target: string, text: string): boolean {
  const [state, name] = splitState(target);
  const namesState = text.match(NAME)?.some((each) => splitState(each)[0]);
  return model.state !== undefined && !namesState && !(state && model.perState.includes(name));
}

/** The model with the formula, in one state or in all. It throws unless the result has a spectrum. */
export function withFormula(
  model: Model,
  target: string,
  text: string,
  added: Readonly<Record<string, ParameterDraft>>,
): Restructured {
  const apply = (origin: Model, name: string): Restructured => {
    const changed = changeModel(buildModel(origin.toSpec()), (copy) => applyFormula(copy, name, text, added));
    return { spec: changed.toSpec(), notes: [] };
  };
  return isForAllStates(model, target, text)
    ? acrossStates(model, undefined, (plain) => apply(plain, splitState(target)[1]))
    : apply(model, target);
}

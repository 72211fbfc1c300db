import type { Parameter, ParameterSpec, Scale } from "@jetts/params";
import { splitName } from "../text.ts";

export type Range = readonly [number, number];

/** All that there is to know of a parameter, in full, so that it can pass to a component that declares it otherwise. */
export interface Settings {
  readonly value: number;
  readonly frozen: boolean;
  readonly scale: Scale;
  readonly fitRange?: Range;
  /** Only the bounds that the user has set. */
  readonly min?: number;
  readonly max?: number;
  readonly link?: string;
  readonly expression?: string;
  readonly unit: string;
  readonly description: string;
  readonly isUserDefined: boolean;
}

/** Settings by the full names of their parameters. */
export type SettingsTable = Map<string, Settings>;

export const INDEPENDENT = { link: undefined, expression: undefined } as const;
export const NO_LIMITS = { fitRange: undefined, min: undefined, max: undefined } as const;

/** A name in a formula that is neither a function nor the exponent of a number. */
const NAME = /(?<![\w.])[A-Za-z_][\w.]*(?![\w.]|\s*\()/g;

export function settingsOf(parameter: Parameter): Settings {
  const { value, frozen, scale, fitRange, master, expression, unit, description, isUserDefined } = parameter;
  const [min, max] = (["min", "max"] as const).map((end) =>
    Number.isFinite(parameter[end]) && (isUserDefined || parameter[end] !== parameter.declaration[end])
      ? parameter[end]
      : undefined,
  );
  const link = master?.fullName;
  return { value, frozen, scale, fitRange, min, max, link, expression, unit, description, isUserDefined };
}

export function clamp(value: number, [low, high]: Range): number {
  return Math.min(Math.max(value, low), high);
}

/** The entry of a model file for these settings, cut to the bounds that the component declares. */
export function entryOf(settings: Settings, declared?: Parameter): ParameterSpec {
  const { link, expression, frozen, scale, unit, description } = settings;
  const widest = [declared?.min ?? -Infinity, declared?.max ?? Infinity] as const;
  const [min, max] = [settings.min, settings.max].map((end) =>
    end === undefined ? end : clamp(end, widest),
  );
  const bounds = [min ?? widest[0], max ?? widest[1]] as const;
  const [low = 0, high = 0] = settings.fitRange?.map((end) => clamp(end, bounds)) ?? [];
  return {
    ...(follows(settings) ? { link, expression } : { value: clamp(settings.value, bounds), frozen }),
    ...(!declared && { unit, description }),
    min,
    max,
    scale,
    fitRange: low < high ? [low, high] : null,
  };
}

export function follows({ link, expression }: Settings): boolean {
  return (link ?? expression) !== undefined;
}

/** `text` with each of its names replaced. */
export function replaceNames(text: string, replace: (name: string) => string): string {
  return text.replace(NAME, replace);
}

function inFull(name: string, home: string): string {
  return name.includes(".") ? name : `${home}.${name}`;
}

/** The full names that the link or formula of the parameter `fullName` reads. */
export function inputsOf(fullName: string, { link, expression }: Settings): string[] {
  const [home] = splitName(fullName);
  const names = (link ?? expression)?.match(NAME) ?? [];
  return names
    .filter((name) => !/^(pi|and|or|not|(np|numpy|math)\..*)$/.test(name))
    .map((name) => inFull(name, home));
}

/** Whether any parameter but those of `except` follows `fullName`. */
export function isRead(table: SettingsTable, fullName: string, except: readonly string[] = []): boolean {
  return [...table].some(([name, each]) => !except.includes(name) && inputsOf(name, each).includes(fullName));
}

/** The settings of a parameter that moves from the component `from` to `to`, with its inputs named anew. */
export function rewired(
  settings: Settings,
  [from, to]: readonly [string, string],
  rename: (fullName: string) => string,
): Settings {
  const inputs = inputsOf(`${from}.`, settings);
  const replace = (name: string): string => {
    const old = inFull(name, from);
    const next = rename(old);
    if (!inputs.includes(old) || (next === old && from === to)) return name;
    return next.startsWith(`${to}.`) ? splitName(next)[1] : next;
  };
  const { link, expression } = settings;
  return {
    ...settings,
    link: link && rename(link),
    expression: expression && replaceNames(expression, replace),
  };
}

/** Gives the parameter `from` the name `to`, in every link and formula too. */
export function renameParameter(table: SettingsTable, from: string, to: string): void {
  const entries = [...table].filter(([name]) => name !== to);
  const rename = (name: string): string => (name === from ? to : name);
  table.clear();
  for (const [name, settings] of entries) {
    table.set(rename(name), rewired(settings, [splitName(name)[0], splitName(rename(name))[0]], rename));
  }
}

/** `stem`, with a number after it if it is taken. */
export function freeName(stem: string, isTaken: (name: string) => boolean, joint = "_"): string {
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}${joint}${count}`;
  return name;
}

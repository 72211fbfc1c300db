import type { ModelSpec } from "@jetts/model";
import type { Preparation, Selection, Source } from "../state/work.ts";

// Without states, a preparation holds one selection of points. With states, each has its own, and none is outside them.

const EVERYTHING: Selection = { excluded: [], time: undefined, keepUndated: undefined };

export function selectionOf(preparation: Preparation, state: string | undefined): Selection {
  const { excluded, time, keepUndated, states } = preparation;
  return state === undefined ? { excluded, time, keepUndated } : (states?.[state] ?? EVERYTHING);
}

export function withSelection(
  preparation: Preparation,
  state: string | undefined,
  change: Partial<Selection>,
): Preparation {
  if (state === undefined) return { ...preparation, ...change };
  const own = { ...selectionOf(preparation, state), ...change };
  return { ...preparation, states: { ...preparation.states, [state]: own } };
}

/** The files of a selection. One whose files have all gone takes those that are there. */
export function sourcesOf(sources: readonly Source[], { files }: Selection): readonly Source[] {
  const own = sources.filter(({ file }) => files?.includes(file));
  return own.length > 0 ? own : sources;
}

export function statesOf({ states = {} }: Pick<ModelSpec | Preparation, "states">): string[] {
  return Object.keys(states);
}

/** The preparation with these states. A new one starts with the selection of `like`, which also outlasts the last. */
export function withStates(preparation: Preparation, names: readonly string[], like?: string): Preparation {
  const pattern = selectionOf(preparation, like);
  if (names.length === 0) {
    const { excluded, time, keepUndated, own } = pattern;
    return { ...preparation, ...own, excluded, time, keepUndated, states: undefined };
  }
  const has = (name: string): boolean => statesOf(preparation).includes(name);
  const states = names.map((name) => [name, has(name) ? selectionOf(preparation, name) : pattern]);
  return { ...preparation, ...EVERYTHING, states: Object.fromEntries(states) };
}

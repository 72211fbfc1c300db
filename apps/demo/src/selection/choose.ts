import { JettsError } from "@jetts/astro";
import { store } from "../state/app.ts";
import { isSamePreparation } from "../state/results.ts";
import { isSame, type Preparation, type Selection } from "../state/work.ts";
import { selectionOf, sourcesOf, withSelection } from "./selection.ts";
import type { Period } from "./times.ts";

// A choice is for the state that is shown, unless others are named. One that changes nothing makes no step to undo.

type States = readonly (string | undefined)[];

function select(
  label: string,
  change: (selection: Selection) => Partial<Selection>,
  states: States = [store.state.value],
): void {
  const before = store.preparation.value;
  const after = states.reduce<Preparation>(
    (preparation, state) => withSelection(preparation, state, change(selectionOf(preparation, state))),
    before,
  );
  if (!isSamePreparation(before, after)) store.prepare(label, after);
}

/** Every state, or the whole work if it has none. */
export function everyState(): States {
  return store.state.value ? store.states.value : [undefined];
}

export function switchDatasets(names: readonly string[], isOn: boolean, states?: States): void {
  const change = ({ excluded }: Selection): Partial<Selection> => ({
    excluded: [...excluded.filter((name) => !names.includes(name)), ...(isOn ? [] : names)],
  });
  select("the choice of data sets", change, states);
}

export function keepOnlyDatasets(names: readonly string[]): void {
  const excluded = (store.data.value?.all.datasets ?? []).filter((name) => !names.includes(name));
  select("the choice of data sets", () => ({ excluded }));
}

export function chooseTime(time: Period | undefined, states?: States): void {
  select("the time span", () => ({ time }), states);
}

export function chooseUndated(isKept: boolean): void {
  const change = { keepUndated: isKept || undefined };
  store.prepare(
    "the choice of undated points",
    withSelection(store.preparation.value, store.state.value, change),
  );
}

export function chooseFile(file: string, isOn: boolean): void {
  const sources = store.sources.value;
  const own = sourcesOf(sources, store.selection.value);
  const files = sources
    .filter((each) => (each.file === file ? isOn : own.includes(each)))
    .map((each) => each.file);
  if (files.length === 0) throw new JettsError("no-points", "A state needs a file. Tick another one first.");
  select("the choice of files", () => ({ files: files.length < sources.length ? files : undefined }));
}

export function dropOwnPreparation(): void {
  select("the preparation of the state", () => ({ own: undefined }));
}

export function chooseFrequencies(range: readonly [number, number] | undefined): void {
  if (!isSame(range, store.preparation.value.range)) store.prepare("the fitted frequencies", { range });
}

/** The fitted frequencies, widened to take in a band of upper limits, which would otherwise limit nothing. */
export function rangeWith(band: Preparation["range"]): Preparation["range"] {
  const { range } = store.preparation.value;
  return range && band ? [Math.min(range[0], band[0]), Math.max(range[1], band[1])] : range;
}

import { store } from "../state/app.ts";
import { isSame } from "../state/work.ts";
import type { Period } from "./times.ts";

// A choice that changes nothing makes no step to undo.

function exclude(excluded: readonly string[]): void {
  if (isSame(excluded.toSorted(), store.preparation.value.excluded.toSorted())) return;
  store.prepare("the choice of data sets", { excluded });
}

export function switchDatasets(names: readonly string[], isOn: boolean): void {
  const others = store.preparation.value.excluded.filter((name) => !names.includes(name));
  exclude(isOn ? others : [...others, ...names]);
}

export function keepOnlyDatasets(names: readonly string[]): void {
  exclude((store.data.value?.all.datasets ?? []).filter((name) => !names.includes(name)));
}

export function chooseTime(time: Period | undefined): void {
  if (!isSame(time, store.preparation.value.time)) store.prepare("the time span", { time });
}

export function chooseUndated(isKept: boolean): void {
  store.prepare("the choice of undated points", { keepUndated: isKept || undefined });
}

export function chooseFrequencies(range: readonly [number, number] | undefined): void {
  if (!isSame(range, store.preparation.value.range)) store.prepare("the fitted frequencies", { range });
}

const MOST_STEPS = 200;

/** A state, with the name of the change that led to it. */
export interface Step<T> {
  readonly state: T;
  readonly label: string;
}

/** The states that undo and redo move between. Both lists start next to the present. */
export interface History<T> {
  readonly past: readonly Step<T>[];
  readonly present: Step<T>;
  readonly future: readonly Step<T>[];
}

export function startHistory<T>(state: T): History<T> {
  return { past: [], present: { state, label: "" }, future: [] };
}

/** Adds a step. With `amend` it takes the place of the last one, so that a whole drag is undone at once. */
export function record<T>({ past, present }: History<T>, step: Step<T>, amend = false): History<T> {
  return { past: amend ? past : [present, ...past.slice(0, MOST_STEPS - 1)], present: step, future: [] };
}

/** Changes the state of every step, for what undo is not to take back. */
export function changeAll<T>({ past, present, future }: History<T>, change: (state: T) => T): History<T> {
  const changed = ({ state, label }: Step<T>): Step<T> => ({ state: change(state), label });
  return { past: past.map(changed), present: changed(present), future: future.map(changed) };
}

/** Adds a step right after `past[index]`, and makes the same change to every step that follows it. */
export function insertBack<T>(
  history: History<T>,
  index: number,
  label: string,
  change: (state: T) => T,
): History<T> {
  const earlier = history.past.slice(index);
  const later = changeAll({ ...history, past: history.past.slice(0, index) }, change);
  return { ...later, past: [...later.past, { state: change(earlier[0].state), label }, ...earlier] };
}

export function undo<T>(history: History<T>): History<T> {
  const [present, ...past] = history.past;
  return present ? { past, present, future: [history.present, ...history.future] } : history;
}

export function redo<T>(history: History<T>): History<T> {
  const [present, ...future] = history.future;
  return present ? { past: [history.present, ...history.past], present, future } : history;
}

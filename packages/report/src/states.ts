import type { Model } from "@jetts/model";
import type { Analysis } from "./analysis.ts";

export { splitState } from "@jetts/fit/unstable";

/** The states to overlay: those of the model, or else of the data. A lone state is shown as though there were none. */
export function statesOf({ model, sed }: Analysis): readonly string[] {
  const states = model?.states.length ? model.states : (sed?.states ?? []);
  return states.length > 1 ? states : [];
}

/** The result of `action` while the model shows `state`, if it has that. */
export function inState<Result>(model: Model, state: string | undefined, action: () => Result): Result {
  return model.states.includes(state as string) ? model.inState(state, action) : action();
}

/** The results of `action` in each state, or its one result, for no state, unless the model has several. */
export function inEachState<Result>(model: Model, action: (state?: string) => Result): Result[] {
  if (model.states.length < 2) return [action()];
  return model.states.map((state) => model.inState(state, () => action(state)));
}

/** A name such as `jet.N` as a state has it. */
export function withState(state: string | undefined, name: string): string {
  return state === undefined ? name : `${state}.${name}`;
}

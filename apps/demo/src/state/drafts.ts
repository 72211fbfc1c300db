import { type Signal, signal } from "@preact/signals";
import { outcomeOf } from "../text.ts";
import { store } from "./app.ts";
import { isSame } from "./work.ts";

// What is half done on the page. It outlasts the panel that shows it, and each project has its own.

const signals = new Map<string, Signal<unknown>>();

/** The open project's signal of this name, which starts at `initial`. */
export function projectSignal<Value>(name: string, initial: Value): Signal<Value> {
  const key = `${store.projectId.value} ${name}`;
  if (!signals.has(key)) signals.set(key, signal(initial));
  return signals.get(key) as Signal<Value>;
}

/** The contents of a form. */
export interface Draft<Contents> {
  readonly value: Contents;
  readonly isChanged: boolean;
  change(change: Partial<Contents>): void;
  discard(): void;
}

/** A signal of the open project whose value, which must be plain JSON, also outlasts a reload of this tab. */
function lastingSignal<Value>(name: string): Signal<Value | undefined> {
  const key = `jetts ${store.project.value.id.value} ${name}`;
  if (!signals.has(key)) {
    const lasting = signal(outcomeOf(() => JSON.parse(sessionStorage.getItem(key) ?? "")).value);
    lasting.subscribe((value) =>
      outcomeOf(() =>
        value ? sessionStorage.setItem(key, JSON.stringify(value)) : sessionStorage.removeItem(key),
      ),
    );
    signals.set(key, lasting);
  }
  return signals.get(key) as Signal<Value | undefined>;
}

/** What is typed into the form `name` over the model's `present`. While the model holds something else, that shows. */
export function draftOf<Contents extends object>(name: string, present: Contents): Draft<Contents> {
  const kept = lastingSignal<{ typed: Contents; over: Contents }>(`draft ${name}`);
  const read = (): Contents => (kept.value && isSame(kept.value.over, present) ? kept.value.typed : present);
  return {
    value: read(),
    isChanged: !isSame(read(), present),
    change(change) {
      kept.value = { typed: { ...read(), ...change }, over: present };
    },
    discard() {
      kept.value = undefined;
    },
  };
}

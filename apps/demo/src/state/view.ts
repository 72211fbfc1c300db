import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { splitState } from "../text.ts";
import { store } from "./app.ts";
import { projectSignal } from "./drafts.ts";

export type InputTab = "parameters" | "model" | "data";
export type OutputTab = "dependencies" | "fit" | "posterior" | "energetics";
export type Tab = InputTab | OutputTab;
type Theme = "light" | "dark";

function mediaSignal(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

/** On a narrow screen the two sets of tabs become one. The style sheets use the same width. */
export const isNarrow: ReadonlySignal<boolean> = mediaSignal("(width < 900px)");

const prefersDark = mediaSignal("(prefers-color-scheme: dark)");
/** The user's choice, if it differs from the system's. */
export const chosenTheme: Signal<Theme | undefined> = signal();
export const theme: ReadonlySignal<Theme> = computed(
  () => chosenTheme.value ?? (prefersDark.value ? "dark" : "light"),
);

export function toggleTheme(): void {
  const next = theme.value === "dark" ? "light" : "dark";
  chosenTheme.value = (next === "dark") === prefersDark.value ? undefined : next;
}

export const inputTab: Signal<Tab> = signal("parameters");
export const outputTab: Signal<Tab> = signal("dependencies");
/** The tab that was chosen last, which is the one that a narrow screen shows. */
export const lastTab: Signal<Tab> = signal("parameters");
/** False gives the whole height to the figure. */
export const showsOutputs: Signal<boolean> = signal(true);

export function showTab(tab: Tab): void {
  const isInput = tab === "parameters" || tab === "model" || tab === "data";
  (isInput ? inputTab : outputTab).value = tab;
  lastTab.value = tab;
  if (!isInput) showsOutputs.value = true;
}

/** The parameter of the open project whose link or formula is being typed. */
export function editedFormula(): Signal<string | undefined> {
  return projectSignal<string | undefined>("edited formula", undefined);
}

export function editFormula(name: string): void {
  showTab("parameters");
  const [state] = splitState(name);
  if (state) store.showState(state);
  editedFormula().value = name;
}

/** What the prior that is being typed is of. It is empty while that is still to be chosen. */
export function editedPrior(): Signal<string | undefined> {
  return projectSignal<string | undefined>("edited prior", undefined);
}

export function editPrior(name: string): void {
  showTab("parameters");
  editedPrior().value = name;
}

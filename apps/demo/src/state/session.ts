import { effect, type Signal, signal } from "@preact/signals";
import { EXAMPLES, fittedExample } from "../files/examples.ts";
import { readLink } from "../files/link.ts";
import { messageOf } from "../text.ts";
import { store } from "./app.ts";
import { reporting, tell } from "./notice.ts";
import { Storage } from "./storage.ts";
import { chosenTheme, theme } from "./view.ts";
import type { Work } from "./work.ts";

/** Whether a reload would bring back what the page shows. */
export const keeping: Signal<"kept" | "writing" | "unavailable"> = signal("kept");

/** A change is written at once, but a drag not at each of its steps. */
const MILLISECONDS_BETWEEN_WRITES = 100;

const storage = new Storage();
/** What a reload gives as things stand: the stored work, or that of the link in the address. */
let restorable: Work | undefined;

async function keep(): Promise<void> {
  if (keeping.peek() === "writing" || store.work.peek() === restorable) return;
  keeping.value = "writing";
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  try {
    while (store.work.peek() !== restorable) {
      const work = store.work.peek();
      await storage.writeWork(work);
      restorable = work;
      await new Promise((resume) => setTimeout(resume, MILLISECONDS_BETWEEN_WRITES));
    }
    keeping.value = "kept";
  } catch {
    keeping.value = "unavailable";
  }
}

async function restore(): Promise<void> {
  const saved = await storage.readWork().catch(() => {
    keeping.value = "unavailable";
  });
  try {
    if (saved) return store.reset(saved);
  } catch (error) {
    tell(`Your last work could not be restored. ${messageOf(error)}`, { isProblem: true });
  }
  store.reset(fittedExample(EXAMPLES[0]));
}

/** A link is one step on top of the stored work, and takes its place only once the user changes something. */
function followLink(): Promise<void> {
  return reporting(() => {
    const shared = readLink(location.hash);
    if (!shared) return;
    store.update("opening the link", shared);
    restorable = store.work.peek();
    tell("This model came from a link. Undo brings back what you had before.");
  }, "This link cannot be opened. ");
}

/** Fills the store with the last work, a shared link or the first example, and keeps each change from then on. */
export async function startSession(): Promise<void> {
  chosenTheme.value = await storage.readTheme().catch(() => undefined);
  effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });
  chosenTheme.subscribe((chosen) => storage.writeTheme(chosen).catch(() => undefined));

  await restore();
  restorable = store.work.value;
  await followLink();
  addEventListener("hashchange", followLink);
  // Deferred, so that `followLink` can first mark its step as one that needs no writing.
  store.work.subscribe(() => queueMicrotask(keep));
}

import { settleInput } from "./input/typing.ts";
import { startJob } from "./jobs/start.ts";
import { pickFiles, withLateParts } from "./late.ts";
import { store } from "./state/app.ts";

/** While text is being typed, undo and redo belong to its field. */
function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof HTMLInputElement && target.type === "text" && target.dataset.settled !== "true";
}

function actionOf(event: KeyboardEvent): (() => void) | undefined {
  const key = event.key.toLowerCase();
  // What is typed is settled at the key press, since the code that saves may still be on its way.
  if (key === "s") return () => settleInput("saved") && withLateParts(({ save, ARCHIVE }) => save(ARCHIVE));
  if (key === "o") return () => pickFiles("replace");
  if (key === "enter") return () => startJob("fit");
  if (isTyping(event)) return undefined;
  if (key === "y" || (key === "z" && event.shiftKey)) return () => store.redo();
  return key === "z" ? () => store.undo() : undefined;
}

/** Handles the keys that go with Ctrl or ⌘. */
export function onShortcut(event: KeyboardEvent): void {
  const action = (event.ctrlKey || event.metaKey) && !event.altKey ? actionOf(event) : undefined;
  if (!action) return;
  event.preventDefault();
  action();
}

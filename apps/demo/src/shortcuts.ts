import { ARCHIVE, save } from "./files/exports.ts";
import { pickFiles } from "./files/open.ts";
import { commitTyping } from "./input/typing.ts";
import { startJob } from "./jobs/start.ts";
import { store } from "./state/app.ts";
import { reporting, tell } from "./state/notice.ts";

/** While text is being typed, undo and redo belong to its field. */
function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof HTMLInputElement && target.type === "text" && target.dataset.settled !== "true";
}

/** Runs `action` on the work as the page shows it. If a field is refused, it says that nothing was `done`. */
function afterTyping(done: string, action: () => void): void {
  if (commitTyping()) action();
  else tell(`Nothing was ${done}, since what you typed was refused. Mend it, or press Escape in its field.`);
}

function actionOf(event: KeyboardEvent): (() => void) | undefined {
  const key = event.key.toLowerCase();
  if (key === "s") return () => afterTyping("saved", () => reporting(() => save(ARCHIVE)));
  if (key === "o") return () => pickFiles("replace");
  if (key === "enter") return () => afterTyping("fitted", () => startJob("fit"));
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

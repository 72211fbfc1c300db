import { controlAt, nameOf } from "./controls.ts";

/** These change their names as they work, and still do the same job. */
const RENAMING = "[aria-expanded], [aria-pressed], :has(> [data-icon=undo], > [data-icon=redo])";

/** The control under the first press of a series, as it was then. */
let first: { control: HTMLElement; name: string } | undefined;

function begin({ target }: Event): void {
  const control = controlAt(target);
  first = control && { control, name: nameOf(control) };
}

function dropIfAstray(event: Event): void {
  const control = controlAt(event.target);
  const isSame = control === first?.control;
  if (isSame && (!control || nameOf(control) === first?.name || control.matches(RENAMING))) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

function onMouse(event: MouseEvent): void {
  if (event.detail > 1) dropIfAstray(event);
  else if (event.type === "mousedown") begin(event);
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== "Enter") return;
  if (event.repeat) dropIfAstray(event);
  else begin(event);
}

/**
 * Lets the later clicks of a double click, and the repeats of a held Enter, reach only the control that the first
 * did. By then another may have moved into its place, or it may stand for something else.
 */
export function guardRepeats(): void {
  for (const type of ["mousedown", "click", "dblclick"] as const) addEventListener(type, onMouse, true);
  addEventListener("keydown", onKey, true);
}

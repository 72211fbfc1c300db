import { CONTROLS, controlAt, nameOf } from "./controls.ts";

/** The control in use, and the page around it at the time. */
interface Place {
  readonly control: HTMLElement;
  /** From its parent outwards. */
  readonly ancestors: readonly HTMLElement[];
  /** The other controls, nearest first. */
  readonly before: readonly HTMLElement[];
  readonly after: readonly HTMLElement[];
  /** The buttons that held something open. */
  readonly openers: readonly HTMLElement[];
}

let place: Place | undefined;

function controlsIn(holder: ParentNode): HTMLElement[] {
  return [...holder.querySelectorAll<HTMLElement>(CONTROLS)];
}

function placeOf(control: HTMLElement): Place {
  const ancestors: HTMLElement[] = [];
  for (let each = control.parentElement; each; each = each.parentElement) ancestors.push(each);
  const all = controlsIn(document);
  const index = all.indexOf(control);
  const before = all.slice(0, index).reverse();
  const openers = before.filter((each) => each.getAttribute("aria-expanded") === "true");
  return { control, ancestors, before, after: all.slice(index + 1), openers };
}

function isUsable(control: HTMLElement): boolean {
  return control.tabIndex >= 0 && !control.matches(":disabled") && control.getClientRects().length > 0;
}

/** The button that opened what has closed; or else the control drawn anew, or its nearest neighbour. */
function successorOf({ control, ancestors, before, after, openers }: Place): HTMLElement | undefined {
  const closed = openers.filter((each) => each.getAttribute("aria-expanded") === "false");
  for (const holder of ancestors.filter(({ isConnected }) => isConnected)) {
    const inside = controlsIn(holder).filter(isUsable);
    const twins = inside.filter((each) => nameOf(each) === nameOf(control));
    const ranked = [...closed, ...twins, ...after, ...before, ...inside].filter((each) =>
      inside.includes(each),
    );
    // A text field would bring up a phone's keyboard.
    const found = ranked.find((each) => twins.includes(each) || !each.matches("[type=text]")) ?? ranked[0];
    if (found) return found;
  }
  return undefined;
}

function restore(): void {
  if (!place || (place.control.isConnected && !place.control.matches(":disabled"))) return;
  const lost = place;
  place = undefined;
  const { activeElement } = document;
  if (activeElement === document.body || activeElement === lost.control)
    successorOf(lost)?.focus({ preventScroll: true });
}

/** When the control in use goes from the page or is disabled, hands the focus on to one near it. */
export function keepFocus(root: HTMLElement): void {
  const note = ({ target }: Event): void => {
    const control = controlAt(target);
    place = control && placeOf(control);
  };
  addEventListener("focusin", note, true);
  // Safari gives a clicked button no focus, and a click beside all controls gives the focus up.
  addEventListener("mousedown", note, true);
  new MutationObserver(restore).observe(root, {
    subtree: true,
    childList: true,
    attributeFilter: ["disabled"],
  });
}

/** Moves the focus to the control that `selector` finds, once the page is drawn. */
export function focusWhenDrawn(selector: string): void {
  requestAnimationFrame(() => document.querySelector<HTMLElement>(selector)?.focus());
}

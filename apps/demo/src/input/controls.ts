/** All that can be clicked or take the focus. */
export const CONTROLS = "button, input, select, textarea, summary, a[href], [tabindex]";

/** The control that an event on `target` works, which for a label is the one that it names. */
export function controlAt(target: EventTarget | null): HTMLElement | undefined {
  if (!(target instanceof Element)) return undefined;
  const found = target.closest<HTMLElement>(`label, ${CONTROLS}`);
  return (found instanceof HTMLLabelElement ? found.control : found) ?? undefined;
}

/** What a control says that it does. */
export function nameOf(control: HTMLElement): string {
  return control.getAttribute("aria-label") ?? (control.closest("label") ?? control).textContent ?? "";
}

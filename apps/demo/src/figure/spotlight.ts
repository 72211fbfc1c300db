import { type Signal, signal } from "@preact/signals";
import type { JSX } from "preact";

/** The data set that the user points at in a list, whose points stand out in the figure. */
export const spotlight: Signal<string | undefined> = signal();

export function endSpotlight(): void {
  spotlight.value = undefined;
}

/** The handlers of an element that stands for a data set. A finger cannot point without pressing, so it lights nothing. */
export function spotlightOn(
  name: string,
): Pick<JSX.HTMLAttributes<HTMLElement>, "onPointerMove" | "onPointerLeave"> {
  return {
    onPointerMove({ pointerType }) {
      if (pointerType !== "touch") spotlight.value = name;
    },
    onPointerLeave: endSpotlight,
  };
}

import { type Signal, signal } from "@preact/signals";
import { messageOf } from "../text.ts";

/** A message about the work as a whole. Those about one field stand beside that field. */
export interface Notice {
  readonly text: string;
  readonly isProblem?: boolean;
  /** Whether it outlasts the next change to the work, as news of another project must. */
  readonly lasts?: boolean;
  /** Text to copy by hand. */
  readonly link?: string;
}

export const notice: Signal<Notice | undefined> = signal();

export function tell(text: string, extras: Omit<Notice, "text"> = {}): void {
  notice.value = { text, ...extras };
}

/** Runs `action`, and shows its failure as a notice that starts with `lead`. */
export async function reporting(action: () => unknown, lead = ""): Promise<void> {
  try {
    await action();
  } catch (error) {
    tell(lead + messageOf(error), { isProblem: true });
  }
}

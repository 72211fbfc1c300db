import { JettsError } from "@jetts/astro";
import { type Signal, signal } from "@preact/signals";
import type { Mode } from "./files/intake.ts";
import { askForFiles } from "./files/pick.ts";
import { reporting } from "./state/notice.ts";

export type LateParts = typeof import("./late-parts.ts");

/** The panels and the files' code that the first view does without, once they have come. */
export const late: Signal<LateParts | undefined> = signal();

/** Runs `action` once those parts are there, and shows its failure or theirs. */
export function withLateParts(action: (parts: LateParts) => unknown = () => {}): Promise<void> {
  return reporting(async () => {
    late.value ??= await import("./late-parts.ts").catch((cause) => {
      const message = "A part of this page could not be loaded. Check your connection, and reload.";
      throw new JettsError("not-loaded", message, { cause });
    });
    await action(late.value as LateParts);
  });
}

/** Fetches them at the first sign of a user, so that they are there before they are asked for. */
export function loadAtFirstUse(): void {
  for (const type of ["pointermove", "pointerdown", "keydown", "dragenter"])
    addEventListener(type, () => withLateParts(), { once: true, capture: true });
}

/** Asks for files, and opens them. */
export function pickFiles(mode: Mode): void {
  askForFiles((files) => withLateParts(({ openFiles }) => openFiles(files, mode)));
}

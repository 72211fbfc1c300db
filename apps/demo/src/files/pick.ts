import { withLateParts } from "../late.ts";
import type { Mode } from "./intake.ts";

/** Asks for files, and opens them. */
export function pickFiles(mode: Mode): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () =>
    withLateParts(({ openFiles }) => openFiles([...(input.files ?? [])], mode)),
  );
  input.click();
}

import type { Restructured } from "../../editing/restructure.ts";
import { store } from "../../state/app.ts";
import { tell } from "../../state/notice.ts";

/** Takes on a model of another structure, and says what had to give way. */
export function applyStructure(label: string, { spec, notes }: Restructured): void {
  store.update(label, { spec });
  if (notes.length > 0) tell(notes.join(" "));
}

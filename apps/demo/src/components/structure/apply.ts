import type { Model } from "@jetts/model";
import type { Restructured } from "../../editing/restructured.ts";
import { Shelf } from "../../editing/shelf.ts";
import { describeMove } from "../../editing/wording.ts";
import { goodness } from "../../figure/scene.ts";
import { store } from "../../state/app.ts";
import { projectSignal } from "../../state/drafts.ts";
import { tell } from "../../state/notice.ts";
import { describeIdlePriors } from "../../state/priors.ts";
import { isSame } from "../../state/work.ts";
import { formatNumber, outcomeOf } from "../../text.ts";

export function projectShelf(): Shelf {
  return projectSignal("shelf", new Shelf()).value;
}

function shownChi2(): string | undefined {
  const chi2 = goodness.value?.chi2;
  return chi2 === undefined ? undefined : formatNumber(chi2, 3);
}

/** Changes the structure of the model in one step, and says what that did to the spectrum and the settings. */
export function applyStructure(label: string, change: (model: Model, shelf: Shelf) => Restructured): void {
  const before = store.model;
  const chi2Before = shownChi2();
  const { spec, notes } = change(before, projectShelf());
  if (isSame(spec, store.spec.value)) return;
  const idleBefore = describeIdlePriors(store.work.value, before);
  store.update(label, { spec });
  const idle = describeIdlePriors(store.work.value, store.model).filter((text) => !idleBefore.includes(text));
  const chi2 = shownChi2();
  const move = outcomeOf(() => describeMove(before, store.model)).value;
  const score = chi2 && chi2Before && chi2 !== chi2Before && `χ² went from ${chi2Before} to ${chi2}.`;
  tell([move, score, ...notes, ...idle].filter(Boolean).join(" "));
}

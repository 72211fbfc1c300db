import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useCommit } from "../../input/typing.ts";
import { store } from "../../state/app.ts";
import { isSame, type Work } from "../../state/work.ts";
import type { Attempt } from "./messages.tsx";

/** The text of each field; undefined for one that was left alone. */
export type Typed = readonly (string | undefined)[];

interface Draft {
  readonly typed: Typed;
  readonly over: readonly string[];
  /** The work at the time that it was refused. */
  readonly refusedAt?: Work;
}

/** A draft goes when something else changes the texts that it was typed over; a refused one, with its message. */
function holds(draft: Draft, texts: readonly string[]): boolean {
  return isSame(draft.over, texts) && (!draft.refusedAt || draft.refusedAt === store.work.value);
}

/**
 * The attributes of fields that show `texts` and take effect together, on Enter or on leaving one. What is refused
 * stays, to be mended, and Escape drops it. While `isHalfDone`, going from one field to the next commits nothing.
 */
export function useTyped(
  texts: readonly string[],
  attempt: Attempt,
  onCommit: (typed: Typed) => void,
  isHalfDone: (typed: Typed) => boolean = () => false,
): (JSX.IntrinsicElements["input"] & { value: string })[] {
  const draft = useSignal<Draft | undefined>(undefined);
  const read = (): Draft | undefined => (draft.value && holds(draft.value, texts) ? draft.value : undefined);
  const shown = read();
  useLayoutEffect(() => {
    if (!read()) draft.value = undefined;
  });
  const commit = (): boolean => {
    const current = read();
    if (!current) return true;
    const isTaken = attempt(() => onCommit(current.typed));
    draft.value = isTaken ? undefined : { ...current, refusedAt: store.work.value };
    return isTaken;
  };
  useCommit(commit);

  return texts.map((text, index) => ({
    value: shown?.typed[index] ?? text,
    "aria-invalid": shown?.refusedAt && shown.typed[index] !== undefined,
    "data-settled": !shown,
    onInput({ currentTarget }) {
      const typed = texts.map((_, each) => (each === index ? currentTarget.value : read()?.typed[each]));
      draft.value = { typed, over: texts };
    },
    onBlur({ currentTarget, relatedTarget }) {
      const staysNear = currentTarget.parentElement?.contains(relatedTarget as Node | null);
      // A commit would fill an empty neighbour just as the user begins to type in it.
      const isEmpty = relatedTarget instanceof HTMLInputElement && relatedTarget.value === "";
      if (!(staysNear && (isEmpty || isHalfDone(read()?.typed ?? [])))) commit();
    },
    onKeyDown(event) {
      if (event.key === "Enter") commit();
      if (event.key !== "Escape" || !read()) return;
      event.stopPropagation();
      attempt(() => {
        draft.value = undefined;
      });
    },
  }));
}

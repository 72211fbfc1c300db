import { useLayoutEffect, useRef } from "preact/hooks";
import { store } from "../state/app.ts";
import { tell } from "../state/notice.ts";

/** Makes what was typed take effect, and gives whether it has. With nothing typed it gives true. */
export type Commit = () => boolean;

const commits = new Set<{ current: Commit }>();

/** Lets `settleInput` reach a field or a form while it is on the page. */
export function useCommit(commit: Commit): void {
  const latest = useRef(commit);
  latest.current = commit;
  useLayoutEffect(() => {
    commits.add(latest);
    return () => commits.delete(latest);
  }, []);
}

/**
 * Makes the work what the page shows, by committing all that is typed and ending any drag. If a field is refused, it
 * says that nothing was `done`, and gives false.
 */
export function settleInput(done: string): boolean {
  const isTaken = [...commits].map(({ current }) => current()).every(Boolean);
  store.endGesture();
  if (!isTaken)
    tell(`Nothing was ${done}, since what you typed was refused. Mend it, or press Escape in its field.`);
  return isTaken;
}

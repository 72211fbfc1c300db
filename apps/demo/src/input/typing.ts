import { useLayoutEffect, useRef } from "preact/hooks";

/** Makes what was typed take effect, and gives whether it has. With nothing typed it gives true. */
export type Commit = () => boolean;

const commits = new Set<{ current: Commit }>();

/** Lets `commitTyping` reach a field or a form while it is on the page. */
export function useCommit(commit: Commit): void {
  const latest = useRef(commit);
  latest.current = commit;
  useLayoutEffect(() => {
    commits.add(latest);
    return () => commits.delete(latest);
  }, []);
}

/** Commits all that is typed and has not taken effect. False if any of it is refused. */
export function commitTyping(): boolean {
  return [...commits].map(({ current }) => current()).every(Boolean);
}

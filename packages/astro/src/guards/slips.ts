import { countEdits } from "../suggest.ts";

function plain(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/**
 * The known name for which `typed` is evidently a slip: it differs in letter case, in underscores, or in a letter
 * (two in a long name). Unlike `suggestName`, this must not match a name that is merely the nearest.
 */
export function findSlip(typed: string, known: readonly string[]): string | undefined {
  const letters = plain(typed);
  const isNear = (name: string): boolean => {
    const shorter = Math.min(letters.length, name.length);
    return shorter >= 3 && countEdits(letters, plain(name)) <= (shorter >= 7 ? 2 : 1);
  };
  return known.find((name) => plain(name) === letters) ?? known.find(isNear);
}

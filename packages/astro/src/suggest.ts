import { distance } from "fastest-levenshtein";

const MOST_LISTED = 24;
const LONGEST_COMPARED = 200;

/** The edit distance, except that two swapped letters are one slip. */
export function countEdits(typed: string, known: string): number {
  const edits = distance(typed, known);
  const letters = (text: string): string => [...text].sort().join("");
  return edits === 2 && letters(typed) === letters(known) ? 1 : edits;
}

function nearestName(name: string, known: readonly string[]): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  const typed = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(1, Math.ceil(name.length / 3)) + 0.5;
  for (const candidate of known) {
    const plain = candidate.toLowerCase();
    const extendsTyped = typed.length > 0 && (plain.startsWith(`${typed}_`) || plain.endsWith(`.${typed}`));
    const edits = extendsTyped ? 0.5 : countEdits(typed, plain);
    if (edits < least && edits < Math.max(typed.length, plain.length)) {
      least = edits;
      nearest = candidate;
    }
  }
  return nearest;
}

/** The sentence that ends a message about an unknown name: the nearest known name, or else the choices. */
export function suggestName(name: string, known: Iterable<string>): string {
  const names = [...new Set(known)];
  const nearest = nearestName(name, names);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  if (names.length === 0) return "There are none to choose from.";
  return `Choose from: ${names.slice(0, MOST_LISTED).join(", ")}${names.length > MOST_LISTED ? ", …" : "."}`;
}

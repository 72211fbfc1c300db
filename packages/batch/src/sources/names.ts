import { createHash } from "node:crypto";
import { resolve, sep } from "node:path";
import { JettsError } from "@jetts/astro";

const LONGEST_STEM = 100;
const ENDING = /(?<=.)\.(?:[a-z][a-z\d]{1,6})(?:\.gz)?$/i;

/** Some file systems do not tell letter cases or Unicode forms apart. */
function fold(name: string): string {
  return name.normalize().toLowerCase();
}

function countNames(names: readonly string[]): (name: string) => number {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1);
  return (name) => counts.get(fold(name)) ?? 0;
}

/** A name for each file: its own without the ending, lengthened by folders and ending only where names clash. */
export function nameFiles(files: readonly string[]): string[] {
  const choices = files.map((file) => {
    const parts = resolve(file).split(sep);
    return parts.flatMap((_, i) => {
      const tail = parts.slice(-i - 1).join("/");
      return [tail.replace(ENDING, ""), tail];
    });
  });
  const count = countNames(choices.flatMap((names) => [...new Set(names)]));
  return choices.map((names) => names.find((name) => count(name) === 1) ?? names[0]);
}

/** Refuses names under which two sources would share their files. */
export function checkNames(names: readonly string[]): void {
  const count = countNames(names);
  const repeated = names.find((name) => count(name) > 1);
  if (repeated === undefined) return;
  throw new JettsError(
    "repeated-name",
    `More than one source is named "${repeated}" (letter case aside). Give each a name of its own in a manifest.`,
  );
}

/** What a source's files are called: its name if that is safe everywhere, or else a safe form with a checksum. */
export function fileStem(name: string): string {
  const safe = name.replace(/^[.-]|[^\w.+-]+/g, "_").slice(0, LONGEST_STEM);
  return safe === name ? name : `${safe}~${createHash("sha256").update(name).digest("hex").slice(0, 12)}`;
}

import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The root of the repository. */
export const root: string = fileURLToPath(new URL("..", import.meta.url));

const dataFolder = resolve(root, process.env.JETTS_DATA ?? "../shared/data");

/** Path of one of other people's public files, such as `seds/SED_3C345.ecsv`. They stay outside the repository. */
export function publicData(name: string): string {
  return join(dataFolder, name);
}

/** Path of a file of reference figures. */
export function referencePath(name: string): string {
  return join(root, "testing/reference", name);
}

/** The parsed content of a JSON file of reference figures. */
export function reference(name: string) {
  return JSON.parse(readFileSync(referencePath(name), "utf8"));
}

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** For `describe.skipIf`: true, with a notice, when something is absent. `JETTS_NO_SKIP=1` makes that a failure. */
export function lacks(what: string, present: unknown): boolean {
  if (present) return false;
  if (process.env.JETTS_NO_SKIP) throw new Error(`These tests need ${what}, and JETTS_NO_SKIP is set.`);
  process.stderr.write(`Notice: skipping tests that need ${what}.\n`);
  return true;
}

/** For `describe.skipIf`: true when the public files are absent. `JETTS_DATA=none` says that this is meant. */
export function lacksPublicData(): boolean {
  if (process.env.JETTS_DATA === "none") return true;
  return lacks("the public data files (set JETTS_DATA to their folder)", existsSync(publicData("seds")));
}

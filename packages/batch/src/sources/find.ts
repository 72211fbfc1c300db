import { readdir, realpath, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { JettsError } from "@jetts/astro";
import { isSetAside } from "@jetts/io/output";
import { LAYOUT } from "../layout.ts";
import type { BatchSource } from "../options.ts";
import { nameFiles } from "./names.ts";

/** Models, notes, figures and scripts, which often lie beside data. */
const NOT_DATA =
  /^(readme|licen[cs]e)\b|\.(ya?ml|jetts|md|tex|html?|svg|png|jpe?g|pdf|log|sh|py|ipynb|m?js)$|~$/i;

async function listFolder(folder: string, seen: Set<string>): Promise<string[]> {
  const real = await realpath(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  const names = (await readdir(folder)).sort();
  const results: string[] = names.includes(LAYOUT.records) ? Object.values(LAYOUT) : [];
  const files: string[][] = [];
  for (const name of names.filter((name) => !name.startsWith(".") && !results.includes(name))) {
    const path = join(folder, name);
    if (!isSetAside(path)) files.push(await listPath(path, seen, !NOT_DATA.test(name)));
  }
  return files.flat();
}

/** What cannot be listed counts as a source, so that it is reported as failed and stops nothing else. */
async function listPath(path: string, seen: Set<string>, wanted: boolean): Promise<string[]> {
  const status = await stat(path).catch(() => undefined);
  if (status?.isDirectory()) return listFolder(path, seen).catch(() => [path]);
  return wanted ? [path] : [];
}

/**
 * One source for each file, and for each file in or below a folder, named after the file. In folders it passes over
 * hidden files, the results of batches, whatever was set aside, and models, notes, figures and scripts.
 */
export async function findSources(paths: readonly string[]): Promise<BatchSource[]> {
  const seen = new Set<string>();
  const files = new Set<string>();
  for (const path of paths) for (const file of await listPath(resolve(path), seen, true)) files.add(file);
  // Sorted, so that a shard holds the same sources in whatever order they were named.
  const sorted = [...files].sort();
  const exists = (path: string): Promise<boolean> => stat(path).then(Boolean, () => false);
  if (sorted.length === 0 || !(await Promise.all(paths.map(exists))).includes(true)) {
    const place = paths.length === 1 ? paths[0] : "the paths given";
    throw new JettsError("no-sources", `There are no SED files at ${place}. Check the name and the folder.`);
  }
  return nameFiles(sorted).map((name, i) => ({ name, files: [sorted[i]] }));
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readSed, Sed, writeSed } from "@jetts/data";
import { root } from "../../../testing/resources.ts";
import { fileOf, openFiles } from "./page.ts";

/** A file with the points of a shipped example, under another name and at another redshift, or none. */
export function sourceFile(name, { from = "hbl", z = undefined, keep = () => true } = {}) {
  const sed = readSed(readFileSync(join(root, `examples/seds/${from}.ecsv`)));
  const points = sed.points.filter(keep);
  const labelled = new Sed({ name, z: z === undefined ? sed.z : z, points });
  return fileOf(`${name.replace(/\W/g, "")}.ecsv`, writeSed(labelled, { format: "jetset" }));
}

/** Opens such a file as a new project. */
export async function openSource(page, name, options) {
  const file = sourceFile(name, options);
  await openFiles(page, file);
  await page.getByText(`from ${file.name}`).waitFor();
}

export const shownTitle = (page) => page.getByRole("heading", { level: 1 }).innerText();

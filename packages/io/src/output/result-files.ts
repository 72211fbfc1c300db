import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { readArchive } from "../archive/archive.ts";
import { statusOf } from "./disk.ts";

/** The one file that every result has, and all that a checkpoint has. */
export const ARCHIVE = "model.jetts";

/** One of these marks a finished result. */
export const SUMMARIES = ["fit.json", "posterior.json"];

/** Every name that a fit or a posterior has had in any release. None may ever be dropped. */
const NAMES = new Set([
  ...[ARCHIVE, ...SUMMARIES, "model.yaml", "report.html", "parameters.tex", "covariance.ecsv"],
  ...["chain.csv", "chain.ecsv", "spectrum.csv", "spectrum.ecsv", "electrons.ecsv", "quantities.ecsv"],
  ...["sed.svg", "electrons.svg", "shape.svg", "profiles.svg", "corner.svg", "traces.svg"],
]);

/** The size and time of change of files, by name. They tell whether a file is still the one that was seen. */
export type Marks = Record<string, string>;

export function isResultName(name: string): boolean {
  return NAMES.has(name) || /^(contour|sed)-[1-9]\d*\.svg$/.test(name);
}

/** The marks of all that bears the name of a result's file in `folder`. */
export async function markResult(folder: string): Promise<Marks> {
  // The fixed names are asked for one by one, since the disk may not tell letter cases apart.
  const names = [...new Set([...NAMES, ...(await readdir(folder)).filter(isResultName)])];
  const statuses = await Promise.all(names.map((name) => statusOf(join(folder, name))));
  return Object.fromEntries(
    statuses.flatMap((status, i) => (status ? [[names[i], `${status.size} ${status.mtimeMs}`]] : [])),
  );
}

/** What the archive in `folder` holds beside its model and data; nothing if it cannot be read. */
export async function listAttachments(folder: string): Promise<string[]> {
  try {
    return Object.keys(readArchive(await readFile(join(folder, ARCHIVE))).attachments);
  } catch {
    return [];
  }
}

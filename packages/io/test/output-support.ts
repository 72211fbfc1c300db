import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { openResultFolder } from "@jetts/io/output";
import { onTestFinished } from "vitest";

/** A temporary folder that holds `files`. Gives a function from names in it to paths. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "jetts-output-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (...names) => join(folder, ...names);
}

/** The text of each visible file that lies directly in `folder`. */
export function filesIn(folder) {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const names = entries.filter((entry) => !entry.isDirectory() && !entry.name.startsWith("."));
  return Object.fromEntries(names.map(({ name }) => [name, readFileSync(join(folder, name), "latin1")]));
}

/** What was set aside in `folder`, the oldest first. */
export function setAsideIn(folder) {
  const earlier = join(folder, "earlier");
  return (
    existsSync(earlier)
      ? readdirSync(earlier)
          .filter((name) => !name.startsWith("."))
          .sort()
      : []
  ).map((name) => filesIn(join(earlier, name)));
}

export function hiddenIn(folder) {
  return readdirSync(folder, { recursive: true }).filter((path) => /(^|\/)\./.test(path));
}

/** The files of a result, each of which says whose it is. */
export function resultOf(owner, ...names) {
  return Object.fromEntries(["model.jetts", ...names].map((name) => [name, `${name} of ${owner}`]));
}

export async function publish(path, results, options = {}) {
  const folder = await openResultFolder(path, options);
  try {
    for (const files of results) await folder.publish(files);
  } finally {
    await folder.close();
  }
}

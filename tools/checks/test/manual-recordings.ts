// What each page of the manual prints is on record in manual/, as `$ COMMAND` and then its output.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "../../../testing/resources.ts";
import { agrees } from "./manual-compare.ts";

const FOLDER = join(root, "tools/checks/test/manual");
const RECORDING = process.env.JETTS_RECORD === "1";
const REMEDY = "If the change is meant, run `npm run manual` and review the difference";

/** Holds the steps of a page to their recording. Recording again rewrites only the steps that no longer agree. */
export function expectAsRecorded(stem, steps) {
  const path = join(FOLDER, `${stem}.txt`);
  const recorded = existsSync(path) ? readFileSync(path, "utf8") : "";
  const entries = recorded.split(/^(?=\$ )/m).map((entry) => entry.trimEnd());
  const today = steps
    .map(({ command, printed }) => `$ ${command}\n${printed}`.trimEnd())
    .map((entry) => `${entries.find((each) => agrees(entry, each)) ?? entry}\n`)
    .join("\n");
  if (!RECORDING) return expect(today, REMEDY).toBe(recorded);
  mkdirSync(FOLDER, { recursive: true });
  if (today) writeFileSync(path, today);
  else rmSync(path, { force: true });
}

/** Every recording belongs to one of these pages. Recording again removes the others. */
export function expectOnlyRecordingsOf(stems) {
  const others = readdirSync(FOLDER).filter((file) => !stems.includes(file.replace(/\.txt$/, "")));
  if (!RECORDING) return expect(others, REMEDY).toEqual([]);
  for (const file of others) rmSync(join(FOLDER, file));
}

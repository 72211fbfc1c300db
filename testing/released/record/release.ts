import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { RELEASED } from "../files.ts";

const checkout = resolve(process.argv[2] ?? "");

/** The path of a file in the built checkout of the release. */
export function inRelease(path: string): string {
  return join(checkout, path);
}

/** A module of the release. */
export function importRelease(path: string) {
  return import(pathToFileURL(inRelease(path)).href);
}

/** What the released command prints with `--json`. Exit code 1 is a result too: a run that did not converge. */
export function releasedJson(cwd: string, args: readonly string[]) {
  const command = [inRelease("dist/cli.js"), ...args, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(`jetts ${args.join(" ")} failed:\n${stderr}`);
  return { status, json: JSON.parse(stdout.replaceAll(`${cwd}/`, "")) };
}

/** Records a mapping as JSON, with one line for each of its keys. */
export function writeRecord(name: string, record: object): void {
  const lines = Object.entries(record).map((entry) => entry.map((part) => JSON.stringify(part)).join(": "));
  writeFileSync(join(RELEASED, name), `{\n${lines.join(",\n")}\n}\n`);
}

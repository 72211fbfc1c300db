import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { RELEASED } from "../../../testing/released/files.ts";
import { root } from "../../../testing/resources.ts";
import { attempt } from "./workspace.ts";

/** A copy of the released files, or of some of their folders, for one test; and today's command inside it. */
export function releasedFolder(parts = ["."]) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "jetts-released-")));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const part of parts) cpSync(join(RELEASED, part), join(cwd, part), { recursive: true });

  /** The exit code of a command line that gives a result, and what it prints with `--json`. */
  function jetts(line) {
    const args = [join(root, "dist/cli.js"), ...line.split(" "), "--json"];
    const { status, stdout, stderr } = attempt(cwd, process.execPath, args);
    expect([0, 1], stderr).toContain(status);
    expect(stdout, stderr).not.toBe("");
    return { status, json: JSON.parse(stdout.replaceAll(`${cwd}/`, "")) };
  }
  return { cwd, jetts };
}

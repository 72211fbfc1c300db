import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { root } from "../../../testing/resources.ts";

/** The built command, in a temporary folder that holds the example models and SEDs. */
export function commandLine() {
  const cwd = mkdtempSync(join(tmpdir(), "jetts-cli-"));
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  for (const folder of ["models", "seds"]) cpSync(join(root, "examples", folder), cwd, { recursive: true });

  const run = (...args) =>
    spawnSync(process.execPath, [join(root, "dist/cli.js"), ...args], {
      cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
  return {
    cwd,
    run,
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content) => writeFileSync(join(cwd, name), content),
    /** The object that a successful command prints with `--json`. */
    json(...args) {
      const { status, stdout, stderr } = run(...args, "--json");
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    },
  };
}

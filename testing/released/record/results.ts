import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compileProgram, installProgram, runProgram } from "../program.ts";
import { inRelease, writeRecord } from "./release.ts";

/** Compiles and runs the typed program against the release, and records what it prints. */
export function recordResults(): void {
  const folder = mkdtempSync(join(tmpdir(), "jetts-record-"));
  try {
    installProgram(folder, inRelease("."));
    const problems = compileProgram(folder);
    if (problems) throw new Error(problems);
    writeRecord("program.json", runProgram(folder, "main.js"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

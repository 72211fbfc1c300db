import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../resources.ts";
import { RELEASED } from "./files.ts";

const STRICT = "--strict --verbatimModuleSyntax --noImplicitOverride --skipLibCheck --types node";

function node(cwd: string, args: readonly string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { stdout, problems: status === 0 ? "" : `Exit code ${status}\n${stdout}${stderr}` };
}

/** Makes the empty `folder` a user's project, with the released program and the packages of a built checkout. */
export function installProgram(folder: string, checkout: string): void {
  const libraries = readdirSync(join(checkout, "packages")).map((name) => [
    `@jetts/${name}`,
    `packages/${name}`,
  ]);
  for (const [name, path] of [...libraries, ["jetts", "."], ["@types", "node_modules/@types"]]) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(join(checkout, path), join(folder, "node_modules", name));
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const part of ["program", "inputs"])
    cpSync(join(RELEASED, part), join(folder, part), { recursive: true });
}

/** Compiles the installed program strictly. Gives the compiler's complaints, if any. */
export function compileProgram(folder: string): string {
  const sources = readdirSync(join(folder, "program")).filter((name) => name.endsWith(".ts"));
  const flags = `${STRICT} --module nodenext --target es2022`.split(" ");
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  return node(join(folder, "program"), [compiler, ...flags, ...sources]).problems;
}

/** What one compiled file of the program prints, read as JSON. */
export function runProgram(folder: string, file: string) {
  const { stdout, problems } = node(folder, [join("program", file)]);
  if (problems) throw new Error(problems);
  return JSON.parse(stdout);
}

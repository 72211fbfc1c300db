import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { root } from "../../../testing/resources.ts";

export function readPackage(folder) {
  const manifest = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
  return { name: manifest.name, folder: join(root, folder), manifest };
}

export const libraries = readdirSync(join(root, "packages")).map((name) => readPackage(`packages/${name}`));
export const published = [...libraries, readPackage("apps/cli"), readPackage(".")];

/** The importable entry points of a package, with the paths of their built code and types. */
export function entriesOf({ name, folder, manifest }) {
  return Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target.types)
    .map(([subpath, target]) => ({
      specifier: name + subpath.slice(1),
      code: join(folder, target.default),
      types: join(folder, target.types),
    }));
}

/** A temporary folder that lasts until the tests of the calling file end. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "jetts-check-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

// An outer `npm test` passes on its own project's location, which would mislead an inner npm.
const outsideEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_PATH|INIT_CWD)/i.test(name),
  ),
);

export function attempt(cwd, command, args, env = {}) {
  const certificates = /^np[mx]$/.test(command) && { NODE_EXTRA_CA_CERTS: process.env.JETTS_NPM_CA_CERTS };
  return spawnSync(command, args, {
    cwd,
    env: { ...outsideEnvironment, ...certificates, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}

/** The standard output of a command that must succeed. */
export function run(cwd, command, args, env = {}) {
  const { status, stdout, stderr, error } = attempt(cwd, command, args, env);
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} ended with ${status}:\n${stdout}${stderr}${error ?? ""}`);
  return stdout;
}

/** Type-checks files as a strict project of a user's would, the packages' declarations included. */
export function typeCheck(cwd, files, flags = []) {
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  const strict = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  return run(cwd, process.execPath, [compiler, ...strict, ...flags, ...files]);
}

// @ts-check
// Changesets leaves the root package alone, so this gives it the version of the command that it bundles.
import { readFileSync, writeFileSync } from "node:fs";
import { root } from "./build.mjs";

const { version } = JSON.parse(readFileSync(`${root}apps/cli/package.json`, "utf8"));
const manifest = JSON.parse(readFileSync(`${root}package.json`, "utf8"));
writeFileSync(`${root}package.json`, `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);

// @ts-check
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { build, root } from "./build.mjs";

/**
 * `npm install -g git+…` links the global package to its temporary clone, unpacks through that link and then
 * deletes the clone, which leaves nothing. A real folder in the link's place keeps what npm unpacks.
 * @returns {void}
 */
function replaceLinkToClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(root).startsWith("git-clone")) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "jetts");
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

build(["@jetts/bundle#build"]);
if (process.env.npm_config_global === "true" || process.env.npm_config_location === "global")
  replaceLinkToClone();

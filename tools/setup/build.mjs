// @ts-check
// This runs before anything is installed, so it is JavaScript and imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The root of the repository. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Settings of a surrounding `npm install` that would send pnpm elsewhere, or make it leave things out. */
const INHERITED = /^npm_config_(global|location|force|omit|production|call|package|dry_run)$/i;

/**
 * Runs the pinned pnpm. Its output goes to standard error, which keeps standard output for the user's command.
 * @param {string[]} args
 * @returns {void}
 */
function pnpm(args) {
  const { packageManager } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
  const { status, error } = spawnSync("npx", ["-y", "--prefer-offline", packageManager, ...args], {
    cwd: root,
    env: { ...env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status === 0) return;
  console.error(`"pnpm ${args.join(" ")}" failed. ${error?.message ?? "The lines above give the cause."}`);
  process.exit(status ?? 1);
}

/**
 * Installs the dependencies and runs turbo's `tasks`. Both steps are quick when nothing has changed.
 * @param {string[]} tasks
 * @returns {void}
 */
export function build(tasks) {
  // With scripts allowed, pnpm would run `prepare`, which leads back here.
  pnpm(["install", "--frozen-lockfile", "--ignore-scripts", "--prod=false", "--loglevel=error"]);
  pnpm(["exec", "turbo", "run", ...tasks, "--output-logs=errors-only"]);
}

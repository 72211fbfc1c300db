import { existsSync, readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration, type TestUserConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

/** Signs that a test file changes its process, or starts other programs or threads. */
const NEEDS_OWN_PROCESS = /\bvi\.|\bprocess\.|globalThis|child_process|worker_threads|playwright|\/dist\//;

/** The libraries' other tests share a process, which then loads and compiles the source once for all of them. */
const sharing = readdirSync(`${root}packages`)
  .map((name) => `packages/${name}/test/`)
  .filter((folder) => existsSync(root + folder))
  .flatMap((folder) => readdirSync(root + folder).map((name) => folder + name))
  .filter((file) => file.endsWith(".test.ts") && !NEEDS_OWN_PROCESS.test(readFileSync(root + file, "utf8")));

const installing = ["tools/checks/test/git-install.test.ts"];

function project(test: TestUserConfig): TestProjectInlineConfiguration {
  return {
    resolve: {
      alias: [
        { find: /^@jetts\/([a-z]+)$/, replacement: `${root}packages/$1/src/index.ts` },
        { find: /^@jetts\/([a-z]+)\/(.+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      ],
    },
    test: { setupFiles: ["testing/setup.ts"], testTimeout: 120_000, hookTimeout: 120_000, ...test },
  };
}

export default defineConfig({
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Projects start in the order of their names. The slowest come first, so that no core is idle at the end.
    projects: [
      project({ name: "install", include: installing }),
      project({
        name: "isolated",
        include: ["{packages,apps,tools,examples}/*/test/**/*.test.ts"],
        exclude: ["**/node_modules/**", ...installing, ...sharing],
      }),
      project({ name: "shared", include: sharing, isolate: false }),
    ],
  },
});

import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@jetts\/([a-z]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@jetts\/([a-z]+)\/(.+)$/, replacement: `${root}packages/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ["{packages,apps,tools,examples}/*/test/**/*.test.ts"],
    setupFiles: ["testing/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

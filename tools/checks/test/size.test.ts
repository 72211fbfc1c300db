import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { published, readPackage } from "./workspace.ts";

/** The most that each package's main entry may weigh with all its dependencies, in kB, minified and gzipped. */
const BUDGETS = {
  "@jetts/astro": 8,
  "@jetts/stats": 35,
  "@jetts/params": 64,
  "@jetts/model": 70,
  "@jetts/emitters": 62,
  "@jetts/radiative": 95,
  "@jetts/templates": 72,
  "@jetts/catalog": 115,
  "@jetts/data": 107,
  "@jetts/fit": 195,
  "@jetts/io": 222,
  "@jetts/plot": 20,
  "@jetts/report": 150,
  "@jetts/analysis": 310,
  "@jetts/batch": 272,
  "@jetts/cli": 424,
  jetts: 364,
};

async function gzippedSize(options) {
  const settings = { format: "esm", bundle: true, minify: true, write: false, logLevel: "error" };
  const { outputFiles } = await build({ ...settings, ...options });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

test.each(published)("$name is within its size budget", async ({ name, folder, manifest }) => {
  const size = await gzippedSize({
    entryPoints: [join(folder, manifest.exports?.["."].default ?? manifest.bin.jetts)],
    external: ["node:*"],
    platform: /batch|cli/.test(name) ? "node" : "browser",
  });
  expect(size).toBeLessThan(BUDGETS[name]);
});

test.each([
  ["pl", 6],
  ["builtInEmitters, checkEmitters, defineEmitters, tabulatedEmitters", 9],
])("{ %s } of @jetts/emitters leaves the formula parser behind", async (names, budget) => {
  const contents = `export { ${names} } from "@jetts/emitters";`;
  const resolveDir = readPackage("packages/radiative").folder;
  // Without the workspace's tsconfig, the name leads to the built package, as it does for a user.
  expect(await gzippedSize({ stdin: { contents, resolveDir }, tsconfigRaw: {} })).toBeLessThan(budget);
});

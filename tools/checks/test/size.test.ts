import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { published } from "./workspace.ts";

/** The most that each package's main entry may weigh with all its dependencies, in kB, minified and gzipped. */
const BUDGETS = {
  "@jetts/astro": 8,
  "@jetts/stats": 35,
  "@jetts/params": 60,
  "@jetts/model": 62,
  "@jetts/emitters": 62,
  "@jetts/radiative": 95,
  "@jetts/templates": 72,
  "@jetts/catalog": 115,
  "@jetts/data": 85,
  "@jetts/fit": 195,
  "@jetts/io": 200,
  "@jetts/plot": 20,
  "@jetts/report": 150,
  "@jetts/analysis": 250,
  "@jetts/batch": 240,
  "@jetts/cli": 350,
  jetts: 300,
};

test.each(published)("$name is within its size budget", async ({ name, folder, manifest }) => {
  const { outputFiles } = await build({
    entryPoints: [join(folder, manifest.exports?.["."].default ?? manifest.bin.jetts)],
    external: ["node:*"],
    platform: /batch|cli/.test(name) ? "node" : "browser",
    format: "esm",
    bundle: true,
    minify: true,
    write: false,
    logLevel: "error",
  });
  expect(gzipSync(outputFiles[0].contents).length / 1000).toBeLessThan(BUDGETS[name]);
});

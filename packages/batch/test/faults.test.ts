import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { JettsError } from "@jetts/astro";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { FAULTS, withFault } from "../../../testing/faults.ts";
import { hashFolder } from "../../../testing/folders.ts";
import * as batch from "../src/index.ts";
import { filesOf, SUMMARY_FILES } from "../src/layout.ts";
import { catalogue } from "./catalogue.ts";

vi.mock("node:fs/promises", async (real) =>
  (await import("../../../testing/faults.ts")).withFaults(await real()),
);

// Threads write nothing. Here each source is analysed once, on this thread, for all the runs that ask for it.
vi.mock("../src/pool.ts", async () => {
  const { analyseSource } = await import("../src/analyse.ts");
  const products = new Map();
  class Pool {
    run(job) {
      const key = JSON.stringify(job);
      if (!products.has(key)) products.set(key, analyseSource(job, []));
      return products.get(key);
    }
    async close() {}
  }
  return { Pool };
});

const only = (files, names) =>
  Object.fromEntries(names.flatMap((name) => (files[name] ? [[name, files[name]]] : [])));
const isPartOf = (part, whole) => Object.entries(part).every(([name, sum]) => whole[name] === sum);

/** Hits each step of a batch with the options `change`, which is run over a finished one. */
async function hitEveryStep(count, change, trouble) {
  const { at, options, sources: all } = await catalogue(batch);
  const sources = all.slice(0, count);
  const run = (out, more) => batch.runBatch(sources, { ...options, out: at(out), ...more });
  const copy = (to) => cpSync(at("old"), at(to), { recursive: true });
  await run("old");
  copy("new");
  await run("new", change);
  const [old, fresh] = ["old", "new"].map((name) => hashFolder(at(name), /^earlier/));
  const ofSources = sources.map(({ name }) => [filesOf(name).archive, filesOf(name).report]);

  const look = (groups = [...ofSources, SUMMARY_FILES]) => {
    const found = hashFolder(at("out"));
    const places = existsSync(at("out/earlier")) ? readdirSync(at("out/earlier")) : [];
    const copies = [found, ...places.map((place) => hashFolder(at(`out/earlier/${place}`)))];
    for (const names of groups) {
      expect(found[names[0]], "never missing").toBeDefined();
      expect(
        [old, fresh].some((whole) => isPartOf(only(found, names), whole)),
        "not mixed",
      ).toBe(true);
      expect(
        copies.map((files) => only(files, names)),
        "the earlier is whole",
      ).toContainEqual(only(old, names));
    }
  };
  for (let steps = 0; ; steps++) {
    rmSync(at("out"), { recursive: true, force: true });
    copy("out");
    let failed = 0;
    const { isHit, error } = await withFault(at("out"), { ...trouble, steps }, async () => {
      ({ failed } = await run("out", change));
    });
    if (error) expect(error).toBeInstanceOf(JettsError);
    // A source that could not be written is told of as failed, in a summary of its own.
    look(isHit && failed > 0 ? ofSources : undefined);
    if (!isHit) return steps;
    await run("out", change);
    look();
    expect(hashFolder(at("out"), /^earlier/), "the next run finishes the work").toEqual(fresh);
  }
}

it.each(FAULTS)(
  "with the fault %s at any step, a batch keeps the earlier results or the new, whole",
  async (fault) => {
    const changes = [{ bin: 0.5 }, { bin: 0.5, reports: false }, { force: true }, { datasets: ["nonesuch"] }];
    const runs = fc.record({
      count: fc.integer({ min: 1, max: 2 }),
      change: fc.constantFrom(...changes),
      hasLinks: fc.boolean(),
    });
    const holds = fc.asyncProperty(runs, async ({ count, change, hasLinks }) => {
      expect(await hitEveryStep(count, change, { fault, hasLinks })).toBeGreaterThan(10);
    });
    const fullest = { count: 2, change: changes[0], hasLinks: true };
    await fc.assert(holds, { numRuns: 2, examples: [[fullest]], endOnFailure: true });
  },
  300_000,
);

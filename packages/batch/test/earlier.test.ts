// What a batch does to the results and inputs that its folder already holds, and to other writers.
import { existsSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hashFolder } from "../../../testing/folders.ts";
// Worker threads run built code, so these tests do too.
import * as batch from "../dist/index.js";
import { catalogue, hump, observe } from "./catalogue.ts";

const { findSources, gatherBatch, runBatch } = batch;
const ALL = ["s0", "s1", "s2", "s3", "s4"];
const NO_RESULT = /^(earlier|summary|index)|\.(attempt|sums)$/;

describe("a repeat that fails", () => {
  it.each([
    ["a mistyped data set", { datasets: ["nonesuch"] }],
    ["a range without points", { range: [1, 2] }],
    ["a forced run that overruns", { force: true, timeout: 1e-3, starts: 1e6 }],
    ["a renamed data folder", {}],
  ])("keeps every result after %s, says so, and need not redo them", async (cause, change) => {
    const { at, run, column } = await catalogue(batch);
    await run();
    const [whole, results] = [hashFolder(at("out")), hashFolder(at("out"), NO_RESULT)];
    const summary = readFileSync(at("out/summary.csv"), "utf8");
    const isRenamed = cause.includes("renamed");

    if (isRenamed) renameSync(at("seds"), at("moved"));
    const { setAside, ...failed } = await run(change);
    expect(failed).toMatchObject({ fitted: 0, failed: 5, kept: ALL });
    expect(failed.failures[0].message).toMatch(/An earlier result is kept in archives\/s0\.jetts\.$/);
    expect(column("status")).toEqual(Array(5).fill("failed"));
    expect(hashFolder(at("out"), NO_RESULT)).toEqual(results);
    expect(readFileSync(`${setAside}/summary.csv`, "utf8")).toBe(summary);

    if (isRenamed) renameSync(at("moved"), at("seds"));
    expect(await run()).toMatchObject({ fitted: 0, failed: 0, skipped: 5 });
    expect(hashFolder(at("out"), /^earlier/)).toEqual(whole);
  });
});

describe("a repeat that succeeds", () => {
  it("sets aside just the results that change, with the summary that listed them", async () => {
    const { at, run } = await catalogue(batch);
    await run();
    const before = hashFolder(at("out"));
    at("seds/s1.ecsv", observe(14, 9));
    const { setAside, ...result } = await run();
    expect(result).toMatchObject({ fitted: 1, skipped: 4 });
    const kept = hashFolder(setAside);
    expect(before).toMatchObject(kept);
    expect(
      Object.keys(kept)
        .filter((name) => !name.startsWith("."))
        .sort(),
    ).toEqual(["archives/s1.jetts", "index.html", "reports/s1.html", "summary.csv", "summary.ecsv"]);
  });

  it("sets nothing aside where nothing would be lost", async () => {
    const { at, run, sources, options } = await catalogue(batch);
    await runBatch(sources.slice(0, 2), options);
    for (const more of [{}, {}, { force: true }]) expect(await run(more)).not.toHaveProperty("setAside");
    expect(existsSync(at("out/earlier"))).toBe(false);
  });

  it("sets aside a summary that was edited, or that lists other sources", async () => {
    const { at, run, sources, options } = await catalogue(batch);
    await run();
    at("out/summary.csv", "my notes");
    expect(readFileSync(`${(await run()).setAside}/summary.csv`, "utf8")).toBe("my notes");
    const { setAside } = await runBatch(sources.slice(0, 1), options);
    expect(readFileSync(`${setAside}/summary.csv`, "utf8")).toContain("\ns4,");
    expect(readdirSync(at("out/archives"))).toHaveLength(5);
  });

  it("does not take what it set aside among the data for sources", async () => {
    const { at, options } = await catalogue(batch);
    const run = async (more) =>
      runBatch(await findSources([at("seds")]), { ...options, out: at("seds"), ...more });
    await run();
    expect(await run({ bin: 0.5 })).toHaveProperty("setAside");
    expect(await run({ bin: 0.5 })).toMatchObject({ fitted: 0, failed: 0, skipped: 5 });
  });

  it("finishes a forced run that was cut off", async () => {
    const { run, sources, options } = await catalogue(batch);
    await run();
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error("enough"));
    await expect(run({ force: true, signal: controller.signal, onProgress })).rejects.toThrow("enough");
    const { pending, kept } = await gatherBatch(sources, options);
    expect(pending).toBeGreaterThan(0);
    expect(kept).toHaveLength(pending);
    expect(await run()).toMatchObject({ fitted: pending, skipped: 5 - pending });
  });
});

describe("the inputs of a batch", () => {
  it.each([
    ["data", "summary.ecsv", (path) => ({ files: [path] })],
    ["data", "reports/a.html", (path) => ({ files: [path] })],
    ["model", "archives/a.jetts", (path) => ({ options: { model: path } })],
    ["manifest", "summary.csv", undefined],
  ])("are never written over: the %s at %s", async (_, name, change) => {
    const { at, options, sources } = await catalogue(batch);
    at(`out/${name}`, name.endsWith("jetts") ? JSON.stringify(hump(15)) : observe(15));
    symlinkSync(at("out"), at("alias"));
    const before = hashFolder(at("out"));
    const path = at(`alias/${name}`);
    const source = { ...sources[0], name: "a", ...change?.(path) };
    await expect(runBatch([source], { ...options, inputs: change ? [] : [path] })).rejects.toMatchObject({
      code: "output-is-input",
    });
    expect(hashFolder(at("out"))).toEqual(before);
  });

  it.each(["out", "out/archives", "out/.records", "out/summary.csv/x"])(
    "are not analysed if the file %s is in the way",
    async (name) => {
      const { at, run } = await catalogue(batch);
      at(name, "mine");
      const ended = [];
      await expect(run({ onProgress: ended.push.bind(ended) })).rejects.toMatchObject({
        code: "cannot-write",
      });
      expect([ended, readFileSync(at(name), "utf8")]).toEqual([[], "mine"]);
    },
  );
});

describe("writers that come at once", () => {
  /** Starts a batch whose thread waits, and so holds the folder until the function that it gives is called. */
  async function holdFolder({ at, run }, more) {
    const plugin = `import { existsSync, writeFileSync } from "node:fs";
      import { isMainThread } from "node:worker_threads";
      import { defineFormula } from "${new URL("../../params/dist/index.js", import.meta.url)}";
      export const one = defineFormula({ name: "one", compute: () => 1 });
      if (!isMainThread && !existsSync(${JSON.stringify(at("waiting"))})) {
        writeFileSync(${JSON.stringify(at("waiting"))}, "");
        while (!existsSync(${JSON.stringify(at("go"))})) await new Promise((resolve) => setTimeout(resolve, 20));
      }`;
    const plugins = [at("gate.mjs", plugin)];
    const running = run({ ...more, plugins });
    await expect.poll(() => existsSync(at("waiting")), { timeout: 100_000 }).toBe(true);
    const release = () => {
      at("go", "");
      return running;
    };
    return { plugins, release };
  }

  it.each([
    ["the same batch", {}, {}],
    ["another batch", {}, { bin: 0.5 }],
    ["a shard beside the whole", {}, { shard: [1, 2] }],
    ["the same shard", { shard: [1, 2] }, { shard: [1, 2] }],
    ["a shard of another split", { shard: [1, 2] }, { shard: [2, 3] }],
    ["a shard of another batch", { shard: [1, 2] }, { shard: [2, 2], bin: 0.5 }],
  ])("refuses %s", async (_, first, second) => {
    const found = await catalogue(batch);
    const { plugins, release } = await holdFolder(found, first);
    const refusal = await found.run({ ...second, plugins }).catch((error) => error);
    expect(await release()).toMatchObject({ fitted: first.shard ? 3 : 5, failed: 0 });
    expect(refusal).toMatchObject({ code: "folder-busy" });
    expect(await found.run({ ...second, plugins })).toMatchObject({ failed: 0 });
  });

  it("lets another shard and a gathering in", async () => {
    const found = await catalogue(batch);
    const { run, sources, options, column } = found;
    const { plugins, release } = await holdFolder(found, { shard: [1, 2] });
    expect(await run({ shard: [2, 2], plugins })).toMatchObject({ fitted: 2, index: null });
    expect(await gatherBatch(sources, { ...options, plugins })).toMatchObject({ skipped: 2, pending: 3 });
    expect(await release()).toMatchObject({ fitted: 3 });
    expect(column("status")).toEqual(Array(5).fill("converged"));
  });

  it("gets the whole summary from shards that start and end together", async () => {
    const { at, run } = await catalogue(batch);
    await Promise.all([1, 2, 3, 4, 5].map((index) => run({ shard: [index, 5] })));
    await run({ out: at("whole") });
    expect(hashFolder(at("out"))).toEqual(hashFolder(at("whole")));
  });
});

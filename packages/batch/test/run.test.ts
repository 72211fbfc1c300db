import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { loadAnalysis, saveAnalysis } from "@jetts/analysis";
import { readRequestFile, runRequestFromFiles } from "@jetts/analysis/node";
import { Sed, writeSed } from "@jetts/data";
import { readSedFiles } from "@jetts/data/node";
import { fit, sample } from "@jetts/fit";
import { buildModel, loadArchive } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { hashFolder } from "../../../testing/folders.ts";
// Worker threads run built code, so these tests do too.
import * as batch from "../dist/index.js";
import { catalogue, hump, observe, PEAKS } from "./catalogue.ts";

const { gatherBatch, readManifest, runBatch } = batch;

const matching = (pattern) => expect.stringMatching(pattern);

describe("a batch", () => {
  it("gives each source the fit that it gets alone, in its archive and in the summary", async () => {
    const { at, run, column, sources } = await catalogue(batch);
    const seen = [];
    const result = await run({ onProgress: ({ fitted, total }) => seen.push(`${fitted}/${total}`) });
    expect(result).toMatchObject({ fitted: 5, failed: 0, skipped: 0, index: at("out/index.html") });
    expect(seen).toEqual(["1/5", "2/5", "3/5", "4/5", "5/5"]);
    for (const [i, { files }] of sources.entries()) {
      const alone = fit(buildModel(hump(15)), await readSedFiles(files));
      const { model, data, attachments } = loadArchive(readFileSync(at(`out/${column("archive")[i]}`)));
      const { value, error } = alone.parameters["hump.Ep"];
      expect(attachments.fit).toEqual({ ...alone, seconds: 0 });
      expect([model.parameter("hump.Ep").value, data.length]).toEqual([value, 12]);
      expect([column("hump.Ep")[i], column("hump.Ep_error")[i]]).toEqual([value, error]);
      expect(Math.abs(value - PEAKS[i])).toBeLessThan(4 * error);
    }
  });

  it("draws the posterior that a source gets alone", async () => {
    const { at, options, sources, column } = await catalogue(batch);
    const settings = {
      walkers: 8,
      minEss: 50,
      maxRhat: 1.1,
      seed: 3,
      priors: { b: { type: "gaussian", mean: -0.2, sigma: 0.01 } },
    };
    await runBatch([{ ...sources[0], options: { sample: true, ...settings } }, sources[1]], options);
    const alone = sample(buildModel(hump(15)), await readSedFiles(sources[0].files), settings);
    const { q16, q50, q84 } = alone.parameters["hump.Ep"];
    expect(loadArchive(readFileSync(at("out/archives/s0.jetts"))).attachments.posterior.chain).toEqual(
      alone.chain,
    );
    expect(["", "_error_low", "_error_high"].map((end) => column(`hump.Ep${end}`)[0])).toEqual([
      q50,
      q50 - q16,
      q84 - q50,
    ]);
  });

  it("gives a request in a manifest the result that it gets alone, the same bytes each time", async () => {
    const { at } = await catalogue(batch);
    const request =
      "data: [seds/s1.ecsv]\nmodel: start.json\nstrays: drop\nprofiles: [Ep]\ncontours: [[Ep, b]]";
    const sources = await readManifest(at("request.yaml", request));
    for (const out of ["a", "b"])
      expect(await runBatch(sources, { out: at(out) })).toMatchObject({ fitted: 1 });
    const alone = await runRequestFromFiles((await readRequestFile(at("request.yaml"))).request);
    const saved = loadAnalysis(readFileSync(at("a/archives/s1.jetts")));
    expect(saved.profiles).toHaveLength(1);
    expect([saved.fit, saved.profiles, saved.contours]).toEqual([
      { ...alone.fit, seconds: 0 },
      alone.profiles,
      alone.contours,
    ]);
    expect(hashFolder(at("a"))).toEqual(hashFolder(at("b")));
  });

  it("redoes a source when the selection in its start archive changes, though the model does not", async () => {
    const { at, options, sources } = await catalogue(batch);
    const start = await runRequestFromFiles({ data: sources[0].files, model: options.model });
    const runFrom = (selection) => {
      const model = at(
        "start.jetts",
        saveAnalysis({ ...start, request: { ...start.request, ...selection } }),
      );
      return runBatch([sources[0]], { ...options, model });
    };
    await runFrom({});
    expect(await runFrom({})).toMatchObject({ skipped: 1 });
    expect(await runFrom({ z: 0.2 })).toMatchObject({ fitted: 1, skipped: 0 });
  });

  it("writes the same bytes on any number of threads and in any shards", async () => {
    const { at, run } = await catalogue(batch);
    await run();
    await run({ out: at("threads"), threads: 3 });
    const shards = [];
    for (const index of [3, 1, 2]) shards.push(await run({ out: at("shards"), shard: [index, 3] }));
    expect(shards.map(({ fitted, index }) => [fitted, index !== null])).toEqual([
      [1, false],
      [2, false],
      [2, true],
    ]);
    expect(hashFolder(at("threads"))).toEqual(hashFolder(at("out")));
    expect(hashFolder(at("shards"))).toEqual(hashFolder(at("out")));
  });

  it("skips what is done, and redoes what changed or was damaged", async () => {
    const { at, run } = await catalogue(batch);
    await run();
    const written = statSync(at("out/archives/s4.jetts")).mtimeMs;
    at("seds/s4.ecsv", readFileSync(at("seds/s4.ecsv")));
    expect(await run({ threads: 2, timeout: 99 })).toMatchObject({ fitted: 0, skipped: 5 });

    at("seds/s0.ecsv", observe(14, 9));
    at("out/archives/s1.jetts", "cut");
    at("out/.records/s2.json", "{");
    rmSync(at("out/reports/s3.html"));
    expect(await run()).toMatchObject({ fitted: 4, skipped: 1 });
    expect(statSync(at("out/archives/s4.jetts")).mtimeMs).toBe(written);
    await run({ out: at("fresh") });
    expect(hashFolder(at("out"), /^earlier/)).toEqual(hashFolder(at("fresh")));

    at("start.json", JSON.stringify(hump(15.1)));
    for (const change of [{}, { force: true }, { systematics: 0.1 }]) {
      expect(await run({ reports: false, ...change })).toMatchObject({ fitted: 5, skipped: 0 });
    }
    expect(readdirSync(at("out/reports"))).toEqual([]);
  });

  it("goes on past bad sources, keeps their earlier results, and tries them again", async () => {
    const { at, run, column } = await catalogue(batch);
    await run();
    at("seds/s0.ecsv", "not a table");
    rmSync(at("seds/s1.ecsv"));
    at(
      "seds/s2.ecsv",
      writeSed(new Sed({ points: [{ nu: 1e15, nuFnu: 1e-10, errorLow: 1e-11, errorHigh: 1e-11 }] }), {
        format: "jetset",
      }),
    );
    rmSync(at("out/archives/s3.jetts"));
    mkdirSync(at("out/archives/s3.jetts"));
    const { failures, ...counts } = await run();
    expect(counts).toMatchObject({ fitted: 0, failed: 4, skipped: 1 });
    expect(failures.map(({ message }) => message)).toEqual(
      [/s0\.ecsv/, /no such file/, /at least 3 points/, /Cannot write/].map(matching),
    );
    expect(column("status")).toEqual(["failed", "failed", "failed", "failed", "converged"]);
    expect(counts.kept).toEqual(["s0", "s1", "s2"]);
    rmSync(at("out/archives/s3.jetts"), { recursive: true });
    expect(await run()).toMatchObject({ fitted: 1, failed: 3 });
  });

  it("loses only its own source to a plugin that throws, ends its thread or never returns", async () => {
    const { at, options, sources } = await catalogue(batch);
    const params = new URL("../../params/dist/index.js", import.meta.url);
    const plugin = (slope) => `import { defineFormula } from "${params}";
      export const moody = defineFormula({ name: "moody", compute: ({ mood }) => {
        if (mood === 1) null.length;
        if (mood === 2) process.exit(3);
        while (mood === 3);
        return ${slope};
      } });`;
    const { hump: component } = hump(15).components;
    const spec = {
      ...component,
      userParameters: { mood: { value: 0, frozen: true } },
      parameters: { Ep: 15, b: { formula: "moody" } },
    };
    at("start.json", JSON.stringify({ components: { hump: spec } }));
    const run = (slope, moods, timeout) =>
      runBatch(
        moods.map((mood, i) => ({ ...sources[i], options: { set: { mood } } })),
        { ...options, plugins: [at("plugin.mjs", plugin(slope))], timeout },
      );
    const reasons = ({ failures }) => failures.map(({ message }) => message);
    const crashed = await run(-0.2, [0, 1, 2, 0]);
    expect([crashed.fitted, reasons(crashed)]).toEqual([2, [/null/, /exit code 3/].map(matching)]);
    const overrun = matching(/time limit of 0.3 s/);
    expect(reasons(await run(-0.2, [0, 3, 3], 0.3))).toEqual([overrun, overrun]);
    expect(await run(-0.3, [0])).toMatchObject({ fitted: 1, skipped: 0 });
  });

  it("keeps what is done when it is cancelled, and gathering names the rest", async () => {
    const { options, sources, run, column } = await catalogue(batch);
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error("enough"));
    await expect(run({ signal: controller.signal, onProgress })).rejects.toThrow("enough");
    const { skipped, pending } = await gatherBatch(sources, options);
    expect(Math.min(skipped, pending)).toBeGreaterThan(0);
    expect(column("status").filter((status) => status === "pending")).toHaveLength(pending);
    expect(await run()).toMatchObject({ fitted: pending, skipped });
  });

  it("keeps any name as text, and its files inside the output folder", async () => {
    const { at, options, sources, column } = await catalogue(batch);
    const names = ["../up", '<script>alert("x")</script>', "=1+1", "a b#c?%20"];
    await runBatch(
      names.map((name) => ({ name, files: sources[0].files })),
      options,
    );
    const page = readFileSync(at("out/index.html"), "utf8");
    expect(column("name")).toEqual(names);
    expect(page).not.toContain("<script");
    expect(readFileSync(at("out/summary.csv"), "utf8")).toContain("\n'=1+1,");
    const links = [...page.matchAll(/<a href="([^"]+)"/g)].map(
      ([, link]) => new URL(link, `file://${at("out")}/`),
    );
    expect(links.filter((link) => link.pathname.startsWith(at("out")) && existsSync(link))).toHaveLength(
      2 + 2 * 4,
    );
  });

  it.each([
    [{ model: "none.yaml" }, /Cannot read none\.yaml/],
    [{ set: { Epp: 1 } }, /Did you mean/],
    [{ plugins: ["./none.js"] }, /neither a file nor a package/],
    [{ emitters: "pl" }, /emitters steers the automatic model/],
    [{ model: undefined, emitters: "lpl" }, /Did you mean/],
    [{ minEss: 10 }, /minEss steers a posterior, but none is asked for/],
    [{ shard: [0, 2] }, /no shard 0 of 2/],
    [{ threads: 0 }, /threads counts from 1/],
    [{ thread: 1 }, /Did you mean "threads"/],
  ])("refuses %j before it starts", async (options, message) => {
    await expect((await catalogue(batch)).run(options)).rejects.toThrow(message);
  });

  it("refuses two sources of one name", async () => {
    const { options, sources } = await catalogue(batch);
    await expect(runBatch([...sources, { ...sources[1], name: "S0" }], options)).rejects.toThrow(
      /named "s0"/,
    );
  });
});

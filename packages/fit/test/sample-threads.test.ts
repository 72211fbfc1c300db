import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
// Worker threads run built code, so these tests do too.
import { buildModel } from "../../io/dist/index.js";
import { sample, simulateSed } from "../dist/index.js";
import { sampleOnThreads } from "../dist/node.js";

const folder = mkdtempSync(join(tmpdir(), "jetts-threads-"));
const plugin = join(folder, "plugin.mjs");
const log = join(folder, "threads.log");
afterAll(() => rmSync(folder, { recursive: true, force: true }));

// On the calling thread the plugin dawdles until a worker has used it, so workers take part however busy the machine is.
writeFileSync(
  plugin,
  `import { appendFileSync, statSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  import { defineEmitters } from "${new URL("../../emitters/dist/index.js", import.meta.url)}";
  let last;
  let seen = 0;
  function meet(p) {
    if (isMainThread) {
      if (process.env.JETTS_TEST_WORKERS && statSync(${JSON.stringify(log)}).size === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    } else if (++seen === 20) {
      appendFileSync(${JSON.stringify(log)}, "worker");
      if (process.env.JETTS_TEST_WORKERS === "exit") process.exit(3);
    }
  }
  export const soft = defineEmitters({
    name: "soft",
    parameters: { p: { value: 2.2, min: 1, max: 4 } },
    shape(gamma, { p }) {
      if (p !== last) meet((last = p));
      return gamma ** -p / (1 + (gamma / 1e5) ** 2);
    },
  });`,
);
const { soft } = await import(plugin);
const options = { walkers: 8, minEss: 100, maxRhat: 1.05, seed: 7 };
const timeless = (posterior) => ({ ...posterior, seconds: 0 });

function setUp() {
  const frozen = Object.entries({ z_cosm: 0.03, beam_obj: 20, R: 2e16, gmin: 100, gmax: 1e7 });
  const parameters = {
    ...Object.fromEntries(frozen.map(([name, value]) => [name, { value, frozen: true }])),
    N: 5,
    B: 0.1,
  };
  const model = buildModel(
    { components: { jet: { type: "jet", emitters: "soft", parameters } } },
    { plugins: [soft] },
  );
  return [model, simulateSed(model)];
}

async function withWorkers(behaviour, more) {
  const [model, sed] = setUp();
  writeFileSync(log, "");
  process.env.JETTS_TEST_WORKERS = behaviour;
  try {
    return await sampleOnThreads(model, sed, { ...options, plugins: [plugin], ...more });
  } finally {
    delete process.env.JETTS_TEST_WORKERS;
  }
}

describe("sampling on threads", () => {
  const alone = timeless(sample(...setUp(), options));

  it.each([2, 3])("gives a plugin's model the same chain on %i threads", async (threads) => {
    expect(timeless(await withWorkers("walk", { threads }))).toEqual(alone);
    expect(readFileSync(log, "utf8")).toContain("worker");
  });

  it("is cancelled with a checkpoint, from which another number of threads resumes", async () => {
    const controller = new AbortController();
    const saved = [];
    const cancelled = sampleOnThreads(...setUp(), {
      ...{ ...options, plugins: [plugin], threads: 1, signal: controller.signal },
      onProgress: ({ steps }) => steps === 64 && setImmediate(() => controller.abort(new Error("enough"))),
      onCheckpoint: (checkpoint) => saved.push(checkpoint),
    });
    await expect(cancelled).rejects.toThrow("enough");
    expect(timeless(await withWorkers("walk", { threads: 2, resume: saved.at(-1) }))).toEqual(alone);
  });

  it("falls back on one thread, and says why, when workers could not build the model", async () => {
    const posterior = await sampleOnThreads(...setUp(), { ...options, threads: 2 });
    expect(posterior.chain).toEqual(alone.chain);
    expect(posterior.warnings.join()).toMatch(/used one thread.*"soft" is unknown/);
  });

  it("fails, and does not hang, when a worker dies", async () => {
    await expect(withWorkers("exit", { threads: 2 })).rejects.toThrow(/exit code 3/);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runRequest } from "@jetts/analysis";
import { readSed } from "@jetts/data";
import { goodnessOfFit } from "@jetts/fit";
import { help } from "@jetts/fit/unstable";
import { buildModel, loadModel } from "@jetts/io";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { root } from "../../../testing/resources.ts";
import { runTask } from "../src/jobs/tasks.ts";
import { formatDuration, Pace } from "../src/jobs/time-left.ts";

const sed = readSed(readFileSync(join(root, "examples/seds/hbl.ecsv")));
const data = [{ file: "hbl.ecsv", sed: sed.toData() }];
const model = loadModel(readFileSync(join(root, "examples/models/hbl.yaml"))).toSpec();
const SAMPLE = { task: "sample", data, model, walkers: 8, seed: 5, maxRhat: 1.001, maxEvaluations: 25_000 };
const timeless = (result) => ({ ...result, seconds: 0 });

/** A helper in this thread. After `lasts` results it fails. Without `starts`, it is never heard from. */
function helper({ lasts = Infinity, starts = true } = {}) {
  const { port1, port2 } = new MessageChannel();
  const made = { port: port2, results: 0 };
  const post = port1.postMessage.bind(port1);
  port1.postMessage = (message) => {
    if (message.result && made.results++ >= lasts) throw new Error("Out of memory");
    post(message);
  };
  if (starts) help(port1);
  onTestFinished(() => port1.close());
  return made;
}

/** The outcome of a request, with the reports of progress on the way. */
async function run(request, { helpers = [], resume, stoppedAt, stop = new AbortController().signal } = {}) {
  const reports = [];
  const order = {
    job: { kind: "request", request, resume },
    ports: helpers.map(({ port }) => port),
    stoppedAt,
  };
  const outcome = await runTask(order, ({ progress }) => progress && reports.push(progress), stop);
  return { ...outcome, reports };
}

/** Samples with one helper, and stops in the middle of the round that follows `step`. */
function runUntil(step, resume) {
  const stopper = new AbortController();
  const one = helper();
  const post = one.port.postMessage.bind(one.port);
  one.port.postMessage = (message) => {
    if (message.round?.from >= step) setImmediate(() => stopper.abort());
    post(message);
  };
  return run(resume ? { ...resume.request, data } : SAMPLE, { helpers: [one], resume, stop: stopper.signal });
}

describe("sampling", async () => {
  const whole = await runRequest(SAMPLE);

  it("gives the library's chain with helpers, though one fails and one never starts", async () => {
    const helpers = [helper(), helper(), helper({ lasts: 20 }), helper({ starts: false })];
    const { findings, spec } = await run(SAMPLE, { helpers });
    expect(timeless(findings.posterior)).toEqual(timeless(whole.posterior));
    expect(spec).toEqual(whole.model.toSpec());
    expect(helpers.map(({ results }) => results > 20)).toEqual([true, true, true, false]);
  });

  it("goes on alone when its last helper fails", async () => {
    const { findings } = await run(SAMPLE, { helpers: [helper({ lasts: 50 })] });
    expect(timeless(findings.posterior)).toEqual(timeless(whole.posterior));
  });

  it("sends checkpoints on the way, from which the same chain goes on", async () => {
    let milliseconds = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (milliseconds += 200));
    onTestFinished(() => clock.mockRestore());
    const sent = [];
    const order = { job: { kind: "sample", request: SAMPLE }, ports: [] };
    await runTask(
      order,
      ({ checkpoint }) => checkpoint && sent.push(checkpoint),
      new AbortController().signal,
    );
    expect(sent.length).toBeGreaterThan(2);
    const { spec, findings } = sent.at(-2);
    expect(spec).toEqual(model);
    const rest = await run({ ...findings.request, data }, { resume: findings });
    expect(timeless(rest.findings.posterior)).toEqual(timeless(whole.posterior));
  });

  it("is stopped in the warm-up and after it, and continues to the chain of an unbroken run", async () => {
    const early = await runUntil(512);
    expect(early.findings.posterior).toBeUndefined();
    expect(early.findings.checkpoint.steps).toBe(512);
    expect(early.spec).toEqual(model);

    const { findings } = await runUntil(2304, early.findings);
    expect(findings.posterior).toMatchObject({ converged: false, steps: 2304, checkpoint: { steps: 2304 } });
    expect(findings.posterior.message).toMatch(
      /^Not converged, since it was stopped after \d+ evaluations: .*R-hat/,
    );

    const rest = await run({ ...findings.request, data }, { resume: findings });
    expect(timeless(rest.findings.posterior)).toEqual(timeless(whole.posterior));
    expect(rest.findings.request).toEqual({ ...whole.request, data: undefined });
    expect(rest.reports.find(({ keeps }) => keeps).figures.join()).toMatch(
      /effective size \d+,R-hat 1\.\d{3}/,
    );
  });
});

describe.each([
  ["a given model", { task: "fit", data, model, starts: 7, seed: 3, profiles: ["jet.N"] }],
  ["an automatic model", { task: "fit", data, starts: 7, seed: 3 }],
])("a fit of %s", (_, request) => {
  it.each([{}, { method: "migrad" }, { maxEvaluations: 900 }])(
    "is the library's with helpers: %o",
    async (options) => {
      const alone = await runRequest({ ...request, profiles: undefined, ...options });
      const helpers = [helper(), helper({ lasts: 1 })];
      const { findings, spec } = await run({ ...request, profiles: undefined, ...options }, { helpers });
      expect(timeless(findings.fit)).toEqual(timeless(alone.fit));
      expect(spec).toEqual(alone.model.toSpec());
      expect(helpers[0].results > 0).toBe(!options.maxEvaluations);
    },
  );

  it("keeps the point at which it was stopped, with no errors", async () => {
    const whole = await run(request);
    const { keeps, figures } = whole.reports.at(-1);
    const { findings, spec } = await run(request, { stoppedAt: keeps });
    const { fit } = findings;
    expect(fit).toMatchObject({ converged: false, errorsValid: false, evaluations: keeps.evaluations });
    expect(fit.message).toContain("it was stopped");
    expect(fit.startChi2).toBe(whole.findings.fit.startChi2);
    expect(fit.chi2).toBeLessThan(fit.startChi2);
    expect(figures).toEqual([`χ² ${Number(fit.chi2.toPrecision(4))}`]);
    if (request.model) expect(goodnessOfFit(buildModel(spec), sed).chi2).toBeCloseTo(fit.chi2, 8);
    expect(findings.profiles).toBeUndefined();
    expect(findings.request).toEqual(whole.findings.request);
  });
});

describe("the time left", () => {
  it("follows the pace of late, and not that of a slow start", () => {
    const pace = new Pace();
    expect(pace.secondsLeft(0, 500, 1000)).toBeUndefined();
    expect(pace.secondsLeft(2, 500, 1000)).toBeUndefined();
    expect(pace.secondsLeft(4, 504, 1000)).toBe(496);
    pace.secondsLeft(6, 524, 1000);
    expect(pace.secondsLeft(9, 554, 1000)).toBeCloseTo(44.6);
  });

  it("is rounded", () => {
    const texts = [0.1, 12.4, 43, 100, 3000, 9000].map(formatDuration);
    expect(texts).toEqual(["1 s", "12 s", "45 s", "2 min", "50 min", "2.5 h"]);
  });
});

import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bestDraw, parsePrior, sample, writeChain } from "../src/sampling.ts";
import { banana, problem, valuesOf } from "./sample-problems.ts";

const quick = { walkers: 8, minEss: 100, maxRhat: 1.05 };
const timeless = (posterior) =>
  JSON.stringify({ ...posterior, seconds: 0 }, (_, value) =>
    value instanceof Float64Array ? hash(value) : value,
  );
const hash = (array) => createHash("sha1").update(array).digest("hex");
const run = (options, { model, sed } = banana()) => sample(model, sed, { ...quick, ...options });

describe("a run", () => {
  it("repeats with its seed, differs with another, and is plain data", () => {
    const posterior = run({ seed: 5 });
    expect(timeless(structuredClone(run({ seed: 5 })))).toBe(timeless(posterior));
    expect(run({ seed: 6 }).chain.chi2).not.toEqual(posterior.chain.chi2);
  });

  it("shows callbacks and the caller the model as it was, and rising progress", () => {
    const { model, sed } = banana();
    const fractions = [];
    const onProgress = ({ fraction }) => {
      fractions.push(fraction);
      expect(valuesOf(model)).toEqual([1, 3]);
    };
    sample(model, sed, { ...quick, onProgress });
    expect(valuesOf(model)).toEqual([1, 3]);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it("lets a component's own failure through, and still restores the model", () => {
    const broken = problem({ x: { value: 0.5, fitRange: [-9, 9] } }, (x) => [x > 2.5 ? null.length : x]);
    expect(() => run({}, broken)).toThrow(TypeError);
    expect(valuesOf(broken.model)).toEqual([0.5]);
  });

  it("records the χ² that belongs to each draw", () => {
    const posterior = run();
    const { values, chi2 } = posterior.chain;
    const chi2At = (x, y) => x * x + ((y - x * x) / 0.2) ** 2;
    for (let i = 0; i < chi2.length; i += 37)
      expect(chi2[i]).toBeCloseTo(chi2At(values["t.x"][i], values["t.y"][i]), 8);
    expect(chi2At(...Object.values(bestDraw(posterior)))).toBeCloseTo(Math.min(...chi2), 8);
  });

  it("keeps to maxEvaluations, and says what did not pass", () => {
    fc.assert(
      fc.property(fc.integer({ min: 800, max: 12000 }), (maxEvaluations) => {
        let calls = -1;
        const counted = problem({ x: { value: 1, fitRange: [-9, 9] } }, (x) => [x + 0 * calls++]);
        const posterior = run({ maxEvaluations, minEss: 1e5 }, counted);
        expect(posterior.evaluations).toBe(calls);
        expect(calls).toBeLessThanOrEqual(maxEvaluations);
        expect(posterior.converged).toBe(false);
        expect(posterior.message).toMatch(
          /Not converged.*effective sample size of t\.x is \d+ \(100000 wanted/,
        );
      }),
      { numRuns: 8 },
    );
  });

  it("thins a long run, so that its memory is bounded", () => {
    const { chain, steps } = run({ maxRhat: 1 + 1e-12, maxEvaluations: 1e5, walkers: 64, seed: 2 });
    expect(chain.thin).toBeGreaterThan(1);
    expect(chain.chi2.length).toBeLessThanOrEqual(16384);
    expect(chain.firstStep + (chain.length - 1) * chain.thin).toBe(steps);
    expect(chain.firstStep).toBeGreaterThan(steps / 2);
  });

  it("writes one row per draw", () => {
    const posterior = run();
    const { length, firstStep, values, chi2 } = posterior.chain;
    const rows = writeChain(posterior, { format: "csv" }).trim().split(/\r?\n/);
    expect(rows[0]).toBe("walker,step,t.x,t.y,chi2");
    expect(rows).toHaveLength(1 + 8 * length);
    expect(rows[1 + length].split(",").map(Number)).toEqual([
      1,
      firstStep,
      values["t.x"][length],
      values["t.y"][length],
      chi2[length],
    ]);
    expect(writeChain(posterior, { format: "ecsv" })).toMatch(/^# %ECSV/);
  });
});

describe("checkpoints", () => {
  const checkpoints = [];
  const whole = run({ checkpointSeconds: 0, onCheckpoint: (checkpoint) => checkpoints.push(checkpoint) });
  const resume = checkpoints.at(-3);

  it("resume to the same result from early and late rounds, and from the end", () => {
    expect(checkpoints.length).toBeGreaterThan(15);
    for (const checkpoint of [...checkpoints.filter((_, i) => i % 3 === 0), whole.checkpoint]) {
      expect(timeless(run({ resume: structuredClone(checkpoint) }))).toEqual(timeless(whole));
    }
  });

  it("are handed over on cancelling", () => {
    const controller = new AbortController();
    const saved = [];
    const setup = banana();
    const options = {
      signal: controller.signal,
      onProgress: ({ steps }) => steps >= 200 && controller.abort(new Error("enough")),
      onCheckpoint: (checkpoint) => saved.push(checkpoint),
    };
    expect(() => run(options, setup)).toThrow("enough");
    expect(valuesOf(setup.model)).toEqual([1, 3]);
    expect(run({ resume: saved.at(-1) }).chain).toEqual(whole.chain);
  });

  it("lengthen a run, also with the model moved to the best draw and an assumed range", () => {
    const open = () => problem({ x: { value: 2, scale: "log" } }, (x) => [Math.log(x)]);
    const short = run({}, open());
    const moved = open();
    moved.model.setValues(bestDraw(short));
    const longer = run({ resume: short.checkpoint, maxRhat: 1.001 }, moved);
    expect(longer.steps).toBeGreaterThan(short.steps);
    expect(longer.chain).toEqual(run({ maxRhat: 1.001 }, open()).chain);
  });

  it("are refused for anything but their own run", () => {
    const { model, sed } = banana();
    const declarations = { x: { value: 1, fitRange: [-8, 8] }, y: { value: 3, fitRange: [-5, 70] } };
    expect(() => run({ resume }, { model, sed: sed.addSystematics(0.1) })).toThrow(/other data/);
    expect(() => run({ resume, range: [0.5, 1.5] })).toThrow(/other data/);
    expect(() => run({ resume, priors: { "t.x": { type: "flat", range: [-7, 7] } } })).toThrow(
      /other priors/,
    );
    expect(() => run({ resume, seed: 2 })).toThrow(/the seed 1, not 2/);
    expect(() => run({ resume, walkers: 16 })).toThrow(/8 walkers, not 16/);
    expect(() =>
      run(
        { resume },
        problem(declarations, (x, y) => [x, y + 9]),
      ),
    ).toThrow(/another spectrum/);
    model.component("t").addParameter("k", { value: 1, frozen: true });
    expect(() => run({ resume }, { model, sed })).toThrow(/another model/);
    model.parameter("t.y").frozen = true;
    expect(() => run({ resume }, { model, sed })).toThrow(/2 free parameters, not 1/);
  });

  it("are refused when any part is missing, cut or of another version", () => {
    const damaged = [
      null,
      {},
      ...Object.keys(resume).map((key) => ({ ...resume, [key]: undefined })),
      ...Object.keys(resume.state).map((key) => ({
        ...resume,
        state: { ...resume.state, [key]: undefined },
      })),
      { ...resume, state: { ...resume.state, history: resume.state.history.slice(1) } },
      JSON.parse(JSON.stringify(resume)),
    ];
    for (const checkpoint of damaged) expect(() => run({ resume: checkpoint })).toThrow(/damaged/);
    expect(() => run({ resume: { ...resume, version: 2 } })).toThrow(/another version/);
  });
});

describe("priors and options", () => {
  it("states the range that it assumes for an unbounded parameter", () => {
    const open = problem({ a: { value: 2, scale: "log" }, b: { value: 3, min: 0 } }, (a, b) => [
      Math.log(a),
      b - 9,
    ]);
    const { warnings, parameters } = run({}, open);
    expect(parameters["t.a"].prior).toEqual({ type: "log-flat", range: [0.002, 2000] });
    expect(warnings).toEqual([
      expect.stringMatching(/t\.a .* 0\.002 to 2000/),
      expect.stringMatching(/t\.b .* 0 to 33/),
    ]);
  });

  it.each([
    [{ priors: { "t.xx": { type: "flat" } } }, /Did you mean "(t\.)?x"/],
    [{ priors: { "t.x": { type: "gausian" } } }, /Did you mean "gaussian"/],
    [{ priors: { "t.x": { type: "gaussian", mean: 1, sigma: 0 } } }, /sigma above 0/],
    [{ priors: { "t.x": { type: "gaussian", mean: 100, sigma: 1 } } }, /no room between its limits, -8 to 8/],
    [{ priors: { "t.x": { type: "flat", rang: [0, 1] } } }, /Did you mean "range"/],
    [{ priors: { "t.x": { type: "flat", range: [2, 1] } } }, /the lower first/],
    [{ priors: { "t.x": { type: "log-flat", range: [0, 1] } } }, /above 0/],
    [{ walkers: 2 }, /walkers must be a whole number from 8/],
    [{ seed: 0.5 }, /seed must be a whole number/],
    [{ maxRhat: Number.NaN }, /maxRhat must be above 1/],
    [{ maxEvaluations: 10 }, /at least \d+ for this model/],
  ])("refuses %j", (options, message) => {
    expect(() => run(options)).toThrow(message);
  });

  it("refuses a prior that has no range, or nothing that varies", () => {
    const setup = banana();
    const priors = { "t.y": { type: "flat" } };
    setup.model.parameter("t.y").derive("x^2");
    expect(() => run({ priors }, setup)).toThrow(/t\.y has no fit range, so its flat prior needs a range/);
    setup.model.resetDependencies();
    expect(() => run({ priors }, setup)).toThrow(/t\.y is frozen/);
  });

  it("reads priors as they are typed", () => {
    expect(parsePrior("flat")).toEqual({ type: "flat" });
    expect(parsePrior("log-flat:1e-3:1")).toEqual({ type: "log-flat", range: [1e-3, 1] });
    expect(parsePrior("Gaussian: -2 :0.5:-3:0")).toEqual({
      type: "gaussian",
      mean: -2,
      sigma: 0.5,
      range: [-3, 0],
    });
    for (const text of ["flat:1", "flat::1", "gaussian", "gaussian:a:b"])
      expect(() => parsePrior(text)).toThrow(/written as/);
    expect(() => parsePrior("constructor")).toThrow(/unknown type/);
  });
});

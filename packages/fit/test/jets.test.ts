import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Sed } from "@jetts/data";
import { buildModel, loadModel } from "@jetts/io";
import { Random } from "@jetts/stats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { contourParameters, errorBand, fit, goodnessOfFit, simulateSed } from "../src/index.ts";
import { valuesOf } from "./curves.ts";

const held = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value, frozen: true }]));

/** A BL Lac whose five free parameters a simulated campaign constrains well. */
function blLac({ parameters, ...options } = {}) {
  const fixed = held({ z_cosm: 0.03, gmin: 500, gmax: 3e6, gamma0_log_parab: 3e4 });
  const free = { s: 2.2, r: 0.8, N: 0.7, B: 0.05, R: 3e16 };
  const motion = options.beaming ? {} : held({ beam_obj: 25 });
  const jet = {
    type: "jet",
    emitters: "lppl",
    ...options,
    parameters: { ...fixed, ...motion, ...free, ...parameters },
  };
  return buildModel({ components: { jet } });
}

const sed = simulateSed(blLac());
const withPoint = (point) => new Sed({ points: [...sed.points, point] });
const displaced = () => blLac({ parameters: { B: 0.3, N: 20, s: 1.8 } });

describe.each(["lm", "migrad"])("a jet fitted with %s", (method) => {
  it("ignores a high upper limit, dims under a violated one, and is finite on one", () => {
    const nu = 1e24;
    const model = blLac();
    const plain = fit(model, sed, { method });
    const [flux] = model.evaluate([nu]);
    const limited = (share) => {
      const error = 0.02 * flux;
      const point = { nu, nuFnu: share * flux, errorLow: error, errorHigh: error, limit: "upper" };
      const copy = buildModel(model.toSpec());
      return { ...fit(copy, withPoint(point), { method }), share: copy.evaluate([nu])[0] / flux };
    };
    expect(limited(10)).toMatchObject({ chi2: expect.closeTo(plain.chi2, 2), share: expect.closeTo(1, 2) });
    expect(limited(0.7).share).toBeLessThan(0.8);
    expect(limited(1)).toMatchObject({
      converged: true,
      startChi2: expect.closeTo(plain.chi2 + 2 * Math.LN2, 6),
    });
  });

  it("is pulled by a bright point's lower error, and not by its upper one", () => {
    const nu = 1e24;
    const [flux] = blLac().evaluate([nu]);
    const reached = (errorLow, errorHigh) => {
      const model = blLac();
      fit(
        model,
        withPoint({ nu, nuFnu: 1.5 * flux, errorLow: errorLow * flux, errorHigh: errorHigh * flux }),
        { method },
      );
      return model.evaluate([nu])[0] / flux;
    };
    expect(reached(0.01, 10)).toBeGreaterThan(1.4);
    expect(reached(10, 0.01)).toBeLessThan(1.15);
  });

  it("keeps any call limit, and is never worse than its start", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 250 }), (maxEvaluations) => {
        const model = displaced();
        const result = fit(model, sed, { method, maxEvaluations });
        expect(result.evaluations).toBeLessThanOrEqual(maxEvaluations);
        if (!result.errorsValid) expect(result.evaluations).toBe(maxEvaluations);
        expect(result.chi2).toBeLessThanOrEqual(result.startChi2);
        expect(goodnessOfFit(model, sed).chi2).toBe(result.chi2);
      }),
      { numRuns: 25 },
    );
  });

  it("leaves values and spectrum as they were when cancelled", () => {
    const model = displaced();
    const state = () => [valuesOf(model), model.evaluate([1e12, 1e24])];
    const before = state();
    const controller = new AbortController();
    const onProgress = ({ evaluations }) => evaluations > 40 && controller.abort();
    expect(() => fit(model, sed, { method, signal: controller.signal, onProgress })).toThrow(/abort/);
    expect(state()).toEqual(before);
  });

  it.each([0, 1.5])(
    "cannot tell the Lorentz factor from an angle of %f°, and keeps the errors of a fit of δ",
    (theta) => {
      const angled = fit(blLac({ beaming: "bulk_theta", parameters: { BulkFactor: 15, theta } }), sed, {
        method,
      });
      const plain = fit(blLac({ parameters: { beam_obj: 25 } }), sed, { method });
      expect(angled.degenerate).toEqual([["jet.BulkFactor", "jet.theta"]]);
      for (const name of ["jet.B", "jet.N", "jet.R", "jet.s", "jet.r"]) {
        expect(angled.parameters[name].error / plain.parameters[name].error).toBeCloseTo(1, 1);
      }
    },
  );

  it("gives no error to a gmax far above a cut-off", () => {
    const jet = {
      type: "jet",
      emitters: "plc",
      parameters: {
        ...held({ z_cosm: 0.03, beam_obj: 25, gmin: 500 }),
        R: 3e16,
        N: 0.7,
        gamma_cut: 1e5,
        gmax: 1e8,
      },
    };
    const model = buildModel({ components: { jet } });
    expect(fit(model, simulateSed(model), { method }).degenerate).toEqual([["jet.gmax"]]);
  });

  it("cannot tell z, δ, R and N apart, until absorption shows the redshift", () => {
    const spec = blLac({ parameters: { z_cosm: 0.1, beam_obj: 25, N: 7 } }).toSpec();
    const fitted = (model) => {
      const exact = simulateSed(model, { noise: false });
      model.parameter("jet.z_cosm").value = 0.15;
      return fit(model, exact, { method });
    };
    expect(fitted(buildModel(spec)).degenerate).toEqual([["jet.R", "jet.beam_obj", "jet.z_cosm", "jet.N"]]);
    spec.components.ebl = {
      type: "ebl",
      table: "Franceschini_2008",
      parameters: { z_cosm: { link: "jet.z_cosm" } },
    };
    const { degenerate, parameters } = fitted(buildModel(spec));
    const { value, error } = parameters["jet.z_cosm"];
    expect(degenerate).toEqual([]);
    expect(Math.abs(value - 0.1)).toBeLessThan(0.02 * error);
    expect(parameters["ebl.z_cosm"].error / error).toBeCloseTo(1, 6);
    expect(error).toBeLessThan(value / 3);
  });

  it("converges on a quasar with external fields and 14 free parameters", () => {
    const file = readFileSync(join(root, "examples/models/quasar.yaml"));
    const random = new Random(1);
    for (const seed of [1, 2, 3]) {
      const model = loadModel(file);
      for (const name of ["gmin", "gmax", "tau_BLR", "tau_DT", "T_DT"])
        model.parameter(`jet.${name}`).frozen = false;
      const observed = simulateSed(model, { seed });
      const truth = goodnessOfFit(model, observed).chi2;
      for (const parameter of model.freeParameters()) parameter.value *= 1.2 ** (2 * random.uniform() - 1);
      const result = fit(model, observed, { method });
      expect(result).toMatchObject({ converged: true, errorsValid: true, dof: observed.length - 14 });
      expect(result.chi2).toBeLessThan(truth);
    }
  });
});

describe("the errors of a jet", () => {
  it("match the scatter of 100 refitted simulations, for a derived parameter and for the band", () => {
    const magnetised = () => blLac({ userParameters: { flux: { expression: "B * R ^ 2" } } });
    const nu = [1e13, 1e17, 1e21, 1e25];
    const fits = Array.from({ length: 100 }, (_, seed) => {
      const model = magnetised();
      fit(model, simulateSed(model, { seed }));
      return [model.parameter("jet.flux").value, ...model.evaluate(nu)];
    });
    const model = magnetised();
    const result = fit(model, simulateSed(model, { noise: false }));
    const { value, error } = result.parameters["jet.flux"];
    const { best, high } = errorBand(model, result, nu);
    [[value, error], ...nu.map((_, i) => [best[i], high[i] - best[i]])].forEach(([truth, predicted], k) => {
      const scatter = Math.hypot(...fits.map((row) => row[k] - truth)) / Math.sqrt(fits.length);
      // The scatter of 100 draws is itself uncertain by 7%.
      expect(Math.abs(scatter / predicted - 1)).toBeLessThan(0.21);
    });
  });

  it("give a contour that fits with both parameters frozen confirm", () => {
    const model = blLac();
    const result = fit(model, sed);
    const { contours, warnings } = contourParameters(model, sed, result, ["jet.B", "jet.R"], { points: 8 });
    expect(warnings).toEqual([]);
    for (const { x, y, deltaChi2 } of contours) {
      x.forEach((B, i) => {
        const rise = fit(blLac({ parameters: held({ B, R: y[i] }) }), sed).chi2 - result.chi2;
        expect(rise).toBeCloseTo(deltaChi2, 1);
      });
    }
  });
});

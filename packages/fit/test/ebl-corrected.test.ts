import { Sed } from "@jetts/data";
import { lppl } from "@jetts/emitters";
import { Component, frequencyGrid, Model } from "@jetts/model";
import { Jet } from "@jetts/radiative";
import { Ebl, finke2022, franceschini2008, LogParabola } from "@jetts/templates";
import { describe, expect, it } from "vitest";
import {
  autoFit,
  contourParameters,
  dropStrays,
  fit,
  goodnessOfFit,
  prefitModel,
  profileParameter,
  sample,
  shapeSed,
  simulateSed,
  suggestImprovements,
} from "../src/index.ts";

const mark = (sed: Sed) =>
  new Sed({
    ...sed,
    points: sed.points.map((point) => ({ ...point, dataset: "raised", eblCorrected: true })),
  });
const join = (...seds: Sed[]) => new Sed({ ...seds[0], points: seds.flatMap(({ points }) => points) });
const exact = (model: Model, nu?: ArrayLike<number>) => simulateSed(model, { nu, noise: false });
const ebl = (name = "ebl", table = franceschini2008) => new Ebl({ name, table, parameters: { z_cosm: 0.2 } });
const hump = (name = "a", Ep = 25.5) => new LogParabola({ name, parameters: { Ep, Sp: -11, b: -0.2 } });
const NU = frequencyGrid(1e24, 1e27, 12);
const BETWEEN = frequencyGrid(1.3e24, 8e26, 9);

/** Lets half of the light through. */
class Screen extends Component {
  readonly type = "screen";
  readonly effect = "absorption";
  compute(_nu: Float64Array, out: Float64Array) {
    out.fill(0.5);
  }
}
class OwnEbl extends Screen {
  override get isEbl() {
    return true;
  }
}

function jetModel(...others: Component[]) {
  const values = { z_cosm: 0.2, beam_obj: 25, B: 0.02, R: 5e16, N: 3, gmin: 100, gmax: 1e7 };
  const jet = new Jet({ emitters: lppl });
  jet.setValues({ ...values, s: 2.1, r: 0.4, gamma0_log_parab: 5e4 });
  jet.parameters.z_cosm.frozen = true;
  return new Model([jet, ...others]);
}

describe("points that are corrected for the EBL", () => {
  it.each([
    ["a * ebl", "a"],
    ["(a + b) * ebl", "a + b"],
    ["a * ebl + b", "a + b"],
    ["a * ebl * other + 2 * b * other", "a + 2 * b"],
    ["a * ebl * screen", "a / 2"],
    ["a * own", "a"],
  ])("meet %s as %s, beside observed points that meet it whole", (expression, bare) => {
    const absorbers = [ebl(), ebl("other", finke2022), new Screen("screen", {}), new OwnEbl("own", {})];
    const model = new Model([hump(), hump("b", 26), ...absorbers], expression);
    const raised = exact(new Model([hump(), hump("b", 26)], bare), NU);
    expect(goodnessOfFit(model, join(mark(raised), exact(model, BETWEEN)))).toMatchObject({
      chi2: 0,
      points: 21,
    });
    expect(goodnessOfFit(model, raised).chi2).toBeGreaterThan(50);
    expect([...model.evaluateWithoutEbl(NU)]).toEqual(raised.points.map(({ nuFnu }) => nuFnu));
  });

  it("give the fit, intervals, posterior and pre-fit of a model without the EBL", () => {
    const sed = simulateSed(new Model([hump()]), { nu: NU });
    const analyse = (model: Model, data: Sed) => {
      const result = fit(model, data);
      const { Ep, b } = model.components[0].parameters;
      return [
        [result.chi2, Ep.value, b.value, result.parameters["a.b"].error],
        { ...profileParameter(model, data, result, "a.b"), seconds: 0 },
        { ...contourParameters(model, data, result, ["a.b", "a.Ep"]), seconds: 0 },
        sample(model, data, { maxEvaluations: 6000 }).parameters["a.b"],
      ];
    };
    const ranged = () => {
      const a = hump();
      for (const each of a.listParameters())
        each.fitRange = [each.value - 1, Math.min(each.value + 1, each.max)];
      return a;
    };
    expect(analyse(new Model([ranged(), ebl()]), mark(sed))).toEqual(analyse(new Model([ranged()]), sed));

    const jet = exact(jetModel());
    expect(prefitModel(jetModel(ebl()), mark(jet)).values).toEqual(prefitModel(jetModel(), jet).values);
    expect(prefitModel(jetModel(ebl()), jet).values).not.toEqual(prefitModel(jetModel(), jet).values);
  });

  it("measure a jet and the optical depth together with observed points", () => {
    const model = jetModel(ebl());
    const sed = join(mark(exact(jetModel(), NU)), exact(model, [1e15, 1e17, 1e18, ...BETWEEN]));
    for (const each of model.listParameters()) each.frozen = !["N", "B", "scale_factor"].includes(each.name);
    model.setValues({ "jet.N": 5, "jet.B": 0.03, "ebl.scale_factor": 0.6 });
    const { chi2, parameters } = fit(model, sed);
    expect(chi2).toBeLessThan(1e-3);
    expect(parameters["jet.B"].value).toBeCloseTo(0.02, 4);
    expect(parameters["ebl.scale_factor"].value).toBeCloseTo(1, 2);
  });

  it("give the automatic fit the same result with the EBL as without", () => {
    const sed = mark(simulateSed(jetModel()));
    const [absorbed, plain] = [{ ebl: franceschini2008 }, {}].map((options) =>
      autoFit(sed, { ...options, maxEvaluations: 300 }),
    );
    expect(absorbed.result.residuals).toEqual(plain.result.residuals);
  });

  it("are left out beside their originals, with one warning", () => {
    const model = () => new Model([hump(), ebl()]);
    const observed = exact(model(), NU);
    const both = join(mark(exact(new Model([hump()]), NU)), observed);
    const told = ({ warnings }: { warnings: readonly string[] }) =>
      warnings.filter((warning) => warning.startsWith("Left out 12 EBL-corrected"));
    const result = fit(model(), both);
    expect(result).toMatchObject({ points: 12, dof: 9, residuals: fit(model(), observed).residuals });
    expect({ ...shapeSed(both), warnings: [] }).toEqual({ ...shapeSed(observed), warnings: [] });
    for (const each of [result, shapeSed(both), dropStrays(both).bin(0.2)])
      expect(told(each)).toHaveLength(1);
    expect(told(fit(model(), both.bin(0.2)))).toEqual([]);
  });

  it("are other data to a checkpoint", () => {
    const model = new Model([hump()]);
    const sed = simulateSed(model, { nu: NU });
    for (const each of model.listParameters()) each.fitRange = [each.value - 0.15, each.value + 0.15];
    const { checkpoint: resume } = sample(model, sed, { maxEvaluations: 6000 });
    expect(() => sample(model, mark(sed), { resume })).toThrow(/made with other data/);
  });

  it("make no stray of an absorbed point between them, nor its bins too fine", () => {
    const level = (nuFnu: number, ...nu: number[]) => new Sed({ points: nu.map((nu) => ({ nu, nuFnu })) });
    const [bright, faint] = [level(1e-11, 1e26, 2e26, 4e26), level(1e-13, 3e26)];
    expect(dropStrays(join(bright, faint)).length).toBe(3);
    expect(dropStrays(join(mark(bright), faint)).length).toBe(4);
    expect(dropStrays(mark(join(bright, faint))).length).toBe(3);

    const model = new Model([hump()]);
    const dense = (points: number) => exact(model, frequencyGrid(1e24, 1e27, points));
    const dated = dense(9).points.flatMap((point) =>
      [1, 1.5].map((by) => ({ ...point, nu: by * point.nu, start: 5e4 })),
    );
    const binned = join(mark(dense(100)), new Sed({ points: dated })).bin(0.2);
    expect(goodnessOfFit(model, binned, { bin: 0.2 } as object).points).toBe(binned.length);
  });

  it("are no reason to suggest the EBL", () => {
    const sed = exact(jetModel(ebl()), frequencyGrid(1e14, 1e27, 40));
    const suggests = (data: Sed) => suggestImprovements(jetModel(), data).join();
    expect(suggests(sed)).toContain("--ebl");
    expect(suggests(mark(sed))).toMatch(/^(?!.*--ebl).*furthest from the model/);
  });
});

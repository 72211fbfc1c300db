import { assembleModel, frequencyGrid, Model } from "@jetts/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  builtInEblModels,
  dominguez2011,
  dominguez2023,
  Ebl,
  findEblModel,
  franceschini2008,
  LogParabola,
  templateDefinitions,
} from "../src/index.ts";

const TEV = 2.417989242e26;
const at = (table, z_cosm, scale_factor = 1) => new Ebl({ table, parameters: { z_cosm, scale_factor } });
const anyModel = fc.constantFrom(...builtInEblModels);
const share = fc.double({ min: 0, max: 1, noNaN: true });

describe("the named EBL models", () => {
  it("name their component, as an expression can spell it", () => {
    const model = new Model(
      [new LogParabola(), new Ebl({ table: franceschini2008 })],
      "log_parabola * Franceschini_2008",
    );
    expect(model.parameter("Franceschini_2008.z_cosm")).toMatchObject({ value: 1, frozen: true });
    expect(model.parameter("Franceschini_2008.scale_factor")).toMatchObject({ value: 1, frozen: true });
  });

  it("are found by name or alias, and a typo gets the nearest", () => {
    expect(findEblModel("Dominguez_2011")).toBe(dominguez2011);
    expect(findEblModel("Saldana-Lopez_2021")).toBe(dominguez2023);
    expect(() => findEblModel("franceschini2008")).toThrow('Did you mean "Franceschini_2008"?');
    expect(() => new Ebl({ table: "Finke_2010" })).toThrow('findEblModel("Finke_2010")');
    const spec = {
      components: { p: { type: "log-parabola" }, e: { type: "ebl", table: "Saldana-Lopez_2021" } },
    };
    expect(assembleModel(spec, [templateDefinitions]).toSpec().components.e.table).toBe("Dominguez_2023");
  });

  it.each(builtInEblModels)(
    "$name puts the horizon of 1 TeV photons near z = 0.1, and is a few kB",
    (model) => {
      const [tau] = at(model, 0.1).opticalDepth([TEV]);
      expect(tau).toBeGreaterThan(0.85);
      expect(tau).toBeLessThan(1.4);
      expect(JSON.stringify(model).length).toBeLessThan(3000);
    },
  );

  it.each(builtInEblModels)("$name is clear at z = 0 and below 0.8 GeV, and linear in a small z", (model) => {
    expect([...at(model, 0).evaluate([1e9, TEV, 1e40])]).toEqual([1, 1, 1]);
    expect([...at(model, model.maxRedshift).evaluate([1e-300, 1e9, 1.9e23])]).toEqual([1, 1, 1]);
    const ratio = at(model, 2e-4).opticalDepth([TEV])[0] / at(model, 1e-4).opticalDepth([TEV])[0];
    expect(ratio).toBeCloseTo(2, 2);
  });

  it.each(builtInEblModels)("$name grows with energy and redshift wherever light gets through", (model) => {
    const nu = frequencyGrid(1e23, 1e31, 400);
    let previous = new Float64Array(nu.length);
    for (let step = 1; step <= 40; step++) {
      const tau = at(model, model.maxRedshift * (step / 40) ** 2).opticalDepth(nu);
      const falls = nu.filter((_, i) => {
        const before = Math.max(previous[i], tau[i - 1] ?? 0);
        return tau[i] < 30 && tau[i] < before * 0.995 - 1e-3;
      });
      expect([...falls]).toEqual([]);
      previous = tau;
    }
  });

  it("have no step at either end of the table", () => {
    for (const model of builtInEblModels) {
      for (const edge of model.nuRange) {
        const [below, above] = at(model, 0.5).opticalDepth([edge * (1 - 1e-9), edge * (1 + 1e-9)]);
        expect(Math.abs(above - below)).toBeLessThanOrEqual(1e-7 * above);
      }
    }
  });

  it("give a transmission from 0 to 1 for any input", () => {
    const nu = fc.array(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), { minLength: 1 });
    fc.assert(
      fc.property(anyModel, share, fc.constantFrom(0, 1, 1e300), nu, (model, part, scale, frequencies) =>
        at(model, part * model.maxRedshift, scale)
          .evaluate(frequencies)
          .every((value) => value >= 0 && value <= 1),
      ),
    );
  });

  it("scale τ, not the transmission", () => {
    const [once] = at(franceschini2008, 0.1).evaluate([TEV]);
    expect(at(franceschini2008, 0.1, 2).evaluate([TEV])[0]).toBeCloseTo(once ** 2, 14);
  });

  it("refuse a redshift past their range", () => {
    const ebl = at(franceschini2008, 2);
    expect(() => ebl.setValues({ z_cosm: 2.5 })).toThrow(/from 0 to 2.002/);
    expect(() => ebl.parameters.z_cosm.configure({ max: 10 })).toThrow(/not widened/);
  });

  it("answer as a fresh component does, whatever was asked before", () => {
    const call = fc.tuple(
      fc.constantFrom(0, 0.03, 1),
      fc.constantFrom(1, 0.5),
      fc.array(fc.constantFrom(1e9, 1e25, TEV, 1e27), { minLength: 1, maxLength: 5 }),
    );
    fc.assert(
      fc.property(fc.array(call, { maxLength: 12 }), (calls) => {
        const used = new Ebl({ table: franceschini2008 });
        for (const [z_cosm, scale_factor, nu] of calls) {
          used.setValues({ z_cosm, scale_factor });
          expect(used.evaluate(nu)).toEqual(at(franceschini2008, z_cosm, scale_factor).evaluate(nu));
        }
      }),
    );
  });
});

describe("an EBL table of one's own", () => {
  const table = {
    name: "my table",
    nu: [1e25, 1e26, 1e27],
    z: [0.1, 0.5],
    tau: [
      [0, 0.5, 2],
      [0.01, 10, 8],
    ],
  };

  it("is reproduced node for node", () => {
    for (const [i, z] of table.z.entries())
      expect([...at(table, z).opticalDepth(table.nu)]).toEqual(table.tau[i]);
    expect(new Ebl({ table })).toMatchObject({ name: "my_table", parameters: { z_cosm: { value: 0.5 } } });
  });

  it("is linear in z from 0, and a power law in frequency", () => {
    expect(at(table, 0.05).opticalDepth([1e26])[0]).toBeCloseTo(0.25, 14);
    expect(at(table, 0.3).opticalDepth([1e27])[0]).toBeCloseTo(5, 14);
    expect(at(table, 0.1).opticalDepth([10 ** 26.5])[0]).toBeCloseTo(1, 12);
    expect(at(table, 0.1).opticalDepth([10 ** 25.5])[0]).toBeCloseTo(0.25, 12);
  });

  it("fades below its energies, and never clears above them", () => {
    expect(at(table, 0.5).opticalDepth([1e24])[0]).toBeCloseTo(1e-5, 15);
    expect(at(table, 0.1).opticalDepth([1e28])[0]).toBeCloseTo(8, 10);
    expect(at(table, 0.5).opticalDepth([1e28])[0]).toBe(8);
    const flat = { nu: [1e26, 1e27], z: [1], tau: [[5, 5]] };
    expect([...at(flat, 1).evaluate([1e-300, 1e15])]).toEqual([1, 1]);
  });

  it("does not follow later changes to the caller's arrays", () => {
    const mine = structuredClone(table);
    const ebl = at(mine, 0.1);
    mine.tau[0][1] = 99;
    expect(ebl.opticalDepth([1e26])[0]).toBe(0.5);
  });

  it.each([
    [{ nu: [1e25, 1e25, 1e27] }, ["table", "nu", 1], /must rise/],
    [{ nu: [0, 1, 2] }, ["table", "nu"], /above 0 Hz/],
    [{ z: [0.1] }, ["table", "tau"], /one row for each of its 1 redshifts/],
    [{ z: [0], tau: [[0, 0, 0]] }, ["table", "z"], /above 0/],
    [{ tau: [table.tau[0], [1, 2]] }, ["table", "tau", 1], /has 2 values, but there are 3/],
    [{ tau: [table.tau[0], [1, -2, 3]] }, ["table", "tau", 1, 1], /value 2 is -2/],
    [{ taus: [] }, ["table", "taus"], /Did you mean "tau"/],
  ])("refuses %j", (change, path, message) => {
    expect(() => new Ebl({ table: { ...table, ...change } })).toThrow(
      expect.objectContaining({ path, message: expect.stringMatching(message) }),
    );
  });
});

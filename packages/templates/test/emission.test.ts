import { readFileSync } from "node:fs";
import { frequencyGrid } from "@jetts/model";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { HostGalaxy, LogCubic, LogLinear, LogParabola, TabulatedSpectrum } from "../src/index.ts";

const logFlux = (component, logNu) => Math.log10(component.evaluate([10 ** logNu])[0]);

describe("log-polynomials", () => {
  it("follow their formulas", () => {
    expect(logFlux(new LogLinear({ parameters: { K: -20, alpha: 0.5 } }), 12)).toBeCloseTo(-14, 12);
    expect(logFlux(new LogParabola({ parameters: { Ep: 16, Sp: -10, b: -0.2 } }), 13)).toBeCloseTo(-11.8, 12);
    const cubic = new LogCubic({ parameters: { Ep: 16, Sp: -10, b: -0.2, c: 0.01 } });
    expect([13, 16, 18].map((x) => logFlux(cubic, x).toFixed(10))).toEqual(
      [-12.07, -10, -10.72].map((y) => y.toFixed(10)),
    );
  });

  it("stay finite where a cubic runs away", () => {
    expect(new LogCubic().evaluate([1, 1e9, 1e30]).every(Number.isFinite)).toBe(true);
  });
});

describe("the host galaxy", () => {
  const grid = frequencyGrid(1e13, 1e16, 3001);

  it("peaks at nuFnu_p_host, in the near infrared", () => {
    const flux = new HostGalaxy({ parameters: { nuFnu_p_host: 3e-11 } }).evaluate(grid);
    const peak = Math.max(...flux);
    expect(peak / 3e-11).toBeCloseTo(1, 3);
    const microns = 2.998e14 / grid[flux.indexOf(peak)];
    expect(microns).toBeGreaterThan(1);
    expect(microns).toBeLessThan(1.6);
  });

  it("moves down with redshift and up with nu_scale", () => {
    const rest = logFlux(new HostGalaxy(), 14.7);
    expect(logFlux(new HostGalaxy({ parameters: { z_cosm: 9 } }), 13.7)).toBeCloseTo(rest, 10);
    expect(logFlux(new HostGalaxy({ parameters: { nu_scale: 0.2 } }), 14.9)).toBeCloseTo(rest, 10);
  });

  it("has a Rayleigh-Jeans tail, no steps, and nothing to add to radio or X-rays", () => {
    const host = new HostGalaxy();
    expect(logFlux(host, 13.5) - logFlux(host, 12.5)).toBeCloseTo(3, 2);
    const logs = host.evaluate(grid).map(Math.log10);
    const bends = logs.slice(2).map((y, i) => Math.abs(y - 2 * logs[i + 1] + logs[i]));
    expect(Math.max(...bends)).toBeLessThan(1e-4);
    expect(Math.max(...host.evaluate([1e-300, 1e10, 2e17, 1e300]))).toBeLessThan(1e-23);
  });

  it.skipIf(lacksPublicData())("follows the public template, in bands of 0.05 dex, to 0.05 dex", () => {
    const rows = readFileSync(publicData("templates/HostgalaxyTemplate.dat"), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.trim().split(/\s+/).map(Number));
    const host = new HostGalaxy({ parameters: { nuFnu_p_host: 1 } });
    for (let band = 0; band < 18; band++) {
      const inside = rows.filter(([x]) => Math.floor((x - 14.1) / 0.05) === band);
      const offset = inside.reduce((sum, [x, y]) => sum + logFlux(host, x) - y, 0) / inside.length;
      expect(Math.abs(offset), `band ${band}`).toBeLessThan(0.05);
    }
  });
});

describe("a tabulated spectrum", () => {
  const table = { nu: [1e12, 1e14, 1e15, 1e16], nuFnu: [1e-13, 1e-11, 2e-12, 0] };

  it("is exact at its nodes, a power law between them and 0 outside", () => {
    const spectrum = new TabulatedSpectrum({ table });
    expect([...spectrum.evaluate(table.nu)]).toEqual(table.nuFnu);
    expect(logFlux(spectrum, 13)).toBeCloseTo(-12, 12);
    expect(logFlux(spectrum, 15.5)).toBeCloseTo(-12, 12);
    expect([...spectrum.evaluate([9.9e11, 1.1e16])]).toEqual([0, 0]);
  });

  it("is scaled, shifted and redshifted", () => {
    const spectrum = new TabulatedSpectrum({
      table,
      parameters: { scale_factor: 10, nu_scale: 2, z_cosm: 9 },
    });
    expect(logFlux(spectrum, 14)).toBeCloseTo(-11, 12);
  });

  it("refuses a table that is missing, uneven or negative", () => {
    expect(() => new TabulatedSpectrum({})).toThrow(/Expected the table \(with nu, nuFnu\)/);
    expect(() => new TabulatedSpectrum({ table: { ...table, nuFnu: [1] } })).toThrow(/4 frequencies but 1/);
    expect(() => new TabulatedSpectrum({ table: { nu: [12, 14], nuFnu: [-13, -11] } })).toThrow(
      /value 1 is -13/,
    );
  });
});

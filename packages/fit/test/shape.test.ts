import { readFileSync } from "node:fs";
import { readSed, Sed } from "@jetts/data";
import { HostGalaxy } from "@jetts/templates";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData, reference } from "../../../testing/resources.ts";
import { shapeSed } from "../src/shape/shape-sed.ts";

const steps = (from, to, step = 0.25) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
const hump =
  (Ep, Sp, b, c = 0) =>
  (x) =>
    10 ** (Sp + b * (x - Ep) ** 2 + c * (x - Ep) ** 3);
const pointsOf = (xs, flux) =>
  xs.map((x) => ({ nu: 10 ** x, nuFnu: flux(x), errorLow: 0.1 * flux(x), errorHigh: 0.1 * flux(x) }));
const sedOf = (...points) => new Sed({ z: 0.1, points: points.flat() });

describe.skipIf(lacksPublicData())("the shapes of real sources", () => {
  const { files } = reference("shape.json");
  const near = (actual, expected) => expect(Math.abs(actual / expected - 1)).toBeLessThan(1e-4);

  const read = (file) =>
    readSed(readFileSync(publicData(`seds/${file}`)))
      .bin(0.2)
      .addSystematics(0.1);

  const compare = (file, sed = read(file)) => {
    const expected = files[file];
    const shape = shapeSed(sed);
    expect(shape.sourceClass).toBe(expected.sourceClass);
    expect(Object.keys(shape.indices)).toEqual(Object.keys(expected.photonIndices));
    for (const [band, { value, error, logRange }] of Object.entries(expected.photonIndices)) {
      near(shape.indices[band].value, value);
      // JetSeT scales these errors by √(χ²/(2 dof)).
      expect(shape.indices[band].scatterError / error).toBeCloseTo(Math.SQRT2, 2);
      expect(shape.indices[band].logRange).toEqual(logRange);
    }
    for (const key of ["synchrotronPeak", "comptonPeak"]) {
      const [ours, theirs] = [shape[key], expected[key]];
      expect(ours.logRange).toEqual(theirs.logRange);
      for (const name of ["Ep", "Sp"]) near(ours[name].value, theirs[name][0]);
      // JetSeT's minimiser stops a little short of the exact least-squares solution, which shows in b and c.
      for (const name of ["b", "c"]) {
        expect(Math.abs(ours[name].value - theirs[name][0])).toBeLessThan(0.01 * theirs[name][1]);
      }
    }
    for (const name of ["Ep", "Sp", "b", "c"]) {
      expect(shape.synchrotronPeak[name].scatterError / expected.synchrotronPeak[name][1]).toBeCloseTo(
        Math.SQRT2,
        2,
      );
      expect(shape.comptonPeak[name].error / expected.comptonPeak[name][1]).toBeCloseTo(1, 2);
    }
    return { sed, shape };
  };

  it("are JetSeT's for Mrk 421", () => {
    const { sed, shape } = compare("SED_MW_Mrk421_EBL_DEABS.ecsv");
    expect(sed.length).toBe(41);
    near(shape.synchrotronPeak.b.value, -0.15857);
  });

  it.each(["SED_MW_Mrk501_EBL_ABS.ecsv", "SED_MW_Mrk501_EBL_DEABS.ecsv"])("are JetSeT's for %s", (file) => {
    compare(file);
  });

  // Bins without scatter get another error here than in JetSeT, and this file has some.
  it("are JetSeT's for its own bins of 3C 345", () => {
    const { nu, nuFnu, error } = files["SED_3C345.ecsv"].binned;
    const points = nu.map((_, i) => ({
      nu: nu[i],
      nuFnu: nuFnu[i],
      errorLow: error[i],
      errorHigh: error[i],
    }));
    compare("SED_3C345.ecsv", sedOf(points));
  });
});

describe("shapeSed", () => {
  it("recovers exact log-cubics, and the class that goes with the peak", () => {
    const peaks = fc
      .double({ min: 12.5, max: 17.5, noNaN: true })
      .filter((Ep) => Math.abs(Math.abs(Ep - 14.5) - 0.5) > 1e-3);
    const curvatures = fc.double({ min: -0.3, max: -0.08, noNaN: true });
    fc.assert(
      fc.property(peaks, curvatures, fc.double({ min: -0.005, max: 0.005, noNaN: true }), (Ep, b, c) => {
        const sed = sedOf(
          pointsOf(steps(11, 19), hump(Ep, -10, b, c)),
          pointsOf(steps(22, 27), hump(24.5, -11, -0.1)),
        );
        const { synchrotronPeak, comptonPeak, sourceClass } = shapeSed(sed);
        const found = ["Ep", "Sp", "b", "c"].map((name) => synchrotronPeak[name].value);
        expect(found).toEqual([Ep, -10, b, c].map((value) => expect.closeTo(value, 7)));
        expect(comptonPeak.Ep.value).toBeCloseTo(24.5, 7);
        expect(sourceClass).toBe(["LSP", "ISP", "HSP"][Number(Ep > 14) + Number(Ep > 15)]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it("gives a power law's index with the error of a straight line, and ignores limits", () => {
    const limit = { nu: 1e18, nuFnu: 1, errorLow: 0.1, errorHigh: 0.1, limit: "upper" };
    const { X } = shapeSed(
      sedOf(
        pointsOf([16, 17, 18], (x) => 10 ** (-0.4 * x)),
        [limit],
      ),
    ).indices;
    expect(X).toMatchObject({ value: expect.closeTo(-2.4, 10), alpha: expect.closeTo(-1.4, 10), points: 3 });
    expect(X.error).toBeCloseTo(0.1 / Math.LN10 / Math.SQRT2, 10);
  });

  it("parts the humps in the valley of X-rays that first fall and then rise", () => {
    const both = (x) => hump(14.5, -10, -0.2)(x) + hump(23, -10, -0.07)(x);
    const shape = shapeSed(sedOf(pointsOf([...steps(11, 19.5), ...steps(22, 26)], both)));
    expect(shape.synchrotronPeak.logRange[1]).toBeGreaterThan(17);
    expect(shape.synchrotronPeak.logRange[1]).toBeLessThan(18.3);
    expect(shape.sourceClass).toBe("ISP");
    expect(shape.comptonPeak.Ep.value).toBeCloseTo(23, 0);
  });

  it("takes a host galaxy out of the synchrotron hump", () => {
    const galaxy = new HostGalaxy({ parameters: { z_cosm: 0.1, nuFnu_p_host: 8e-11 } });
    const sed = sedOf(
      pointsOf(steps(11, 19), (x) => hump(17, -10.3, -0.1)(x) + galaxy.evaluate([10 ** x])[0]),
    );
    const { host, synchrotronPeak } = shapeSed(sed, { host: true });
    expect(host.nuFnuPeak / 8e-11).toBeCloseTo(1, 2);
    expect(synchrotronPeak.Ep.value).toBeCloseTo(17, 2);
    expect(Math.abs(shapeSed(sed).synchrotronPeak.Ep.value - 17)).toBeGreaterThan(0.3);
  });

  it("takes a disk out of the synchrotron hump", () => {
    // A black body of 30,000 K, whose νFν peaks at 2.45e15 Hz.
    const planck = (nu) => nu ** 4 / Math.expm1((4.799243e-11 * nu) / 3e4);
    const flux = (x) => hump(13, -10.5, -0.25)(x) + (2e-11 * planck(10 ** x)) / planck(2.4508e15);
    const { disk, synchrotronPeak } = shapeSed(sedOf(pointsOf(steps(11, 15.6, 0.2), flux)), { disk: true });
    expect(disk.nuPeak / 2.4508e15).toBeCloseTo(1, 2);
    expect(disk.nuFnuPeak / 2e-11).toBeCloseTo(1, 2);
    expect(synchrotronPeak.Ep.value).toBeCloseTo(13, 2);
  });

  it("says what it could not measure", () => {
    const shape = shapeSed(sedOf(pointsOf([17, 18], hump(16, -10, -0.1))), { host: true });
    expect(shape).toMatchObject({ comptonPeak: null, host: null, synchrotronPeak: { b: { error: null } } });
    expect(shape.warnings.join(" ")).toMatch(/host galaxy is not measured.*rough estimate.*no Compton peak/);
  });

  it("keeps to a given range, and refuses one that is reversed or in logarithms", () => {
    const sed = sedOf(pointsOf(steps(11, 19), hump(16, -10, -0.1)));
    expect(shapeSed(sed, { syncRange: [0.99e14, 1.01e18] }).synchrotronPeak.points).toBe(17);
    expect(() => shapeSed(sed, { syncRange: [1e18, 1e14] })).toThrow(/two rising frequencies/);
    expect(() => shapeSed(sed, { comptonRange: [21, 29] })).toThrow(/1e21:1e29/);
    expect(() => shapeSed(sed, { hosts: true })).toThrow(/"host"/);
  });

  it("gives plain finite data for any points", () => {
    const point = fc.tuple(
      fc.double({ min: 8, max: 28, noNaN: true }),
      fc.double({ min: -15, max: -9, noNaN: true }),
    );
    fc.assert(
      fc.property(fc.array(point, { maxLength: 25 }), fc.boolean(), fc.boolean(), (pairs, host, disk) => {
        const shape = shapeSed(sedOf(pairs.flatMap(([x, y]) => pointsOf([x], () => 10 ** y))), {
          host,
          disk,
        });
        const broken = [];
        JSON.stringify(shape, (key, value) => {
          if (typeof value === "number" && !Number.isFinite(value)) broken.push(key);
          return value;
        });
        expect(broken).toEqual([]);
      }),
      { seed: 2, numRuns: 400 },
    );
  });
});

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { mergeSeds, prepareSed, readSed, Sed, type SedPointInput } from "../src/index.ts";

const seen = (more = {}) => ({ nu: 2.418e26, nuFnu: 1e-12, errorLow: 1e-13, dataset: "seen", ...more });
const raised = (more = {}) =>
  seen({ nuFnu: 3e-12, errorLow: 3e-13, dataset: "raised", eblCorrected: true, ...more });
const sedOf = (...points: SedPointInput[]) => new Sed({ points });
const corrected = (sed: Sed) => sed.points.filter(({ eblCorrected }) => eblCorrected);

describe("the mark of a point that is corrected for the EBL", () => {
  it("is true or absent, and nothing else", () => {
    expect(sedOf(seen({ eblCorrected: false })).points[0]).not.toHaveProperty("eblCorrected");
    for (const eblCorrected of ["yes", 1, 0])
      expect(() => sedOf(seen({ eblCorrected }))).toThrow(/Point 1.*eblCorrected must be true or false/);
  });

  it("survives merging, systematics, repairs, binning and JSON", () => {
    const merged = mergeSeds([sedOf(raised({ errorLow: 1e-30 })), sedOf(raised({ nu: 2.5e26 }))]);
    const sed = prepareSed(merged.repairErrors(), { bin: 0.2, systematics: 0.1, range: [1e20, 1e30] });
    expect(new Sed(JSON.parse(JSON.stringify(sed.toData()))).points).toMatchObject([{ eblCorrected: true }]);
  });
});

describe("a corrected point beside an observed one", () => {
  const night = (start: number, stop = start + 1) => ({ start, stop });
  it.each([
    ["both undated", {}, {}, true],
    ["at a rounded frequency", {}, { nu: 2.42e26 }, true],
    ["of overlapping times", night(5e4, 5.1e4), night(50_500, 52_000), true],
    ["of one instant", night(5e4, 5e4), { start: 5e4 }, true],
    ["that is an upper limit", { limit: "upper", nuFnu: 9e-12 }, {}, true],
    ["with other errors", {}, { errorLow: 9e-13 }, true],
    ["at another frequency", {}, { nu: 2.46e26 }, false],
    ["of the night before", night(5e4), night(50_001), false],
    ["that alone has a date", night(5e4), {}, false],
    ["that is clearly brighter", { nuFnu: 5e-12, errorLow: 5e-13 }, {}, false],
  ])("%s", (_, original, copy, isLeftOut) => {
    const sed = sedOf(raised(copy), seen(original));
    for (const distinct of [sed.dropEblDuplicates(), sed.bin(0.2), sed.bin(0.2).dropEblDuplicates()]) {
      expect(corrected(distinct)).toHaveLength(isLeftOut ? 0 : 1);
      expect(distinct.warnings).toHaveLength(isLeftOut ? 1 : 0);
    }
  });

  it("names no data set to leave out if both are in one", () => {
    const { warnings } = sedOf(seen(), raised({ dataset: "seen" })).dropEblDuplicates();
    expect(warnings[0]).toMatch(/take the observed ones out of the data/);
  });

  it("finds each original in a long light curve", () => {
    const nights = Array.from({ length: 5000 }, (_, i) => night(5e4 + i));
    const points = [...nights.filter((_, i) => i % 2 === 0).map(seen), ...nights.map(raised)];
    const kept = corrected(new Sed({ points }).dropEblDuplicates());
    expect(kept.map(({ start }) => start)).toEqual(nights.filter((_, i) => i % 2).map(({ start }) => start));
  });

  it("never shares a bin with it, and no later step finds further pairs", () => {
    const point = fc.record({
      nu: fc.integer({ min: 0, max: 12 }).map((step) => 1e25 * 1.2 ** step),
      nuFnu: fc.constantFrom(1e-12, 2e-12, 5e-12),
      errorLow: fc.constantFrom(1e-14, 1e-13, 3e-13),
      dataset: fc.constantFrom("a", "b", "c"),
      start: fc.constantFrom(null, 5e4, 6e4),
      eblCorrected: fc.boolean(),
    });
    const holds = fc.property(fc.array(point, { minLength: 1, maxLength: 40, size: "max" }), (points) => {
      const sed = new Sed({ points });
      const [binned, members, distinct] = [sed.bin(0.2), sed.binMembers(0.2), sed.dropEblDuplicates()];
      expect(members.map((bin) => [...new Set(bin.map((each) => each.eblCorrected))])).toEqual(
        binned.points.map((each) => [each.eblCorrected]),
      );
      expect(members.flat()).toHaveLength(distinct.length);
      expect(binned.addSystematics(0.3).dropEblDuplicates().length).toBe(binned.length);
      expect(distinct.dropEblDuplicates()).toBe(distinct);
    });
    fc.assert(holds, { seed: 1, numRuns: 200 });
  });
});

describe.skipIf(lacksPublicData())("published corrections", () => {
  const read = (name: string, options = {}) => readSed(readFileSync(publicData(`seds/${name}`)), options);

  it("leaves out the DEBL rows of VOU-Blazars beside 3FHL, and not beside 2FHL or 4FGL", () => {
    const sed = read("voublazars_TXS0506+056.txt");
    expect(corrected(sed).map(({ dataset }) => dataset)).toEqual(Array(5).fill("DEBL"));
    expect(sed.dropEblDuplicates().warnings.slice(sed.warnings.length)).toEqual([
      'Left out 5 EBL-corrected points of "DEBL", since the data hold the same measurements as observed. To use the corrected ones instead, leave out "3FHL" (--exclude-dataset).',
    ]);
    expect(sed.bin(0.2).points).toEqual(sed.filterDatasets(["DEBL"], { exclude: true }).bin(0.2).points);
    const instead = sed.filterDatasets(["3FHL"], { exclude: true });
    expect(instead.dropEblDuplicates()).toBe(instead);
    expect(instead.binMembers(0.2).flat()).toHaveLength(instead.length);
  });

  it("leaves out the whole corrected table of Mrk 501 beside the observed one", () => {
    const observed = read("SED_MW_Mrk501_EBL_ABS.ecsv");
    const both = mergeSeds([read("SED_MW_Mrk501_EBL_DEABS.ecsv", { eblCorrected: true }), observed]);
    expect(both.dropEblDuplicates().points).toEqual(observed.points);
  });
});

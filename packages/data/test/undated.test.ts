import { describe, expect, it } from "vitest";
import { prepareSed, Sed } from "../src/index.ts";

const sed = new Sed({
  points: [
    { nu: 1e9, nuFnu: 1e-14, dataset: "survey" },
    { nu: 1e15, nuFnu: 1e-11, dataset: "flare", start: 55005, stop: 55006 },
    { nu: 1e17, nuFnu: 1e-11, dataset: "open-ended", stop: 55008 },
    { nu: 1e23, nuFnu: 1e-11, dataset: "years", start: 54000, stop: 56000 },
  ],
});
const time = [55000, 55010] as const;

describe("undated points", () => {
  it("are left out by a time span, with a warning that says how to keep them", () => {
    expect(prepareSed(sed, { time })).toMatchObject({
      datasets: ["flare", "open-ended"],
      warnings: [expect.stringMatching(/1 point without a date.*keepUndated \(--keep-undated\)/)],
    });
  });

  it("are kept beside the span on request", () => {
    const kept = { datasets: ["survey", "flare", "open-ended"], warnings: [] };
    expect(sed.filterTime(time, { keepUndated: true })).toMatchObject(kept);
    expect(prepareSed(sed, { time, keepUndated: true })).toMatchObject(kept);
  });

  it.each([true, false])("stay when a span is excluded (keepUndated: %s)", (keepUndated) => {
    expect(sed.filterTime(time, { exclude: true, keepUndated }).datasets).toEqual(["survey", "years"]);
  });

  it("need no span", () => {
    expect(prepareSed(sed, { keepUndated: true })).toEqual(sed);
  });

  it("do not hide that a span missed every date", () => {
    expect(prepareSed(sed, { time: [5500, 5501], keepUndated: true })).toMatchObject({
      datasets: ["survey"],
      warnings: [expect.stringMatching(/Only undated points are left.*MJD 54000 to 56000/)],
    });
  });

  it("may be all that there is", () => {
    const survey = sed.filterDatasets(["survey"]);
    expect(prepareSed(survey, { time, keepUndated: true })).toEqual(survey);
    expect(() => prepareSed(survey, { time })).toThrow(/no dates\. Set the option keepUndated/);
  });

  it("are not asked for by a slip or a word", () => {
    expect(() => prepareSed(sed, { time, keepundated: true } as object)).toThrow('"keepUndated"?');
    expect(() => sed.filterTime(time, { keepUndated: "no" } as object)).toThrow("true or false");
  });
});

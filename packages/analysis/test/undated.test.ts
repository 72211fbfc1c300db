import { Sed, writeSed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { describePreparation } from "../src/describe.ts";
import { loadAnalysis, runRequest, saveAnalysis } from "../src/index.ts";
import { campaign, files } from "./examples.ts";

const points = campaign.points.map((point) =>
  point.dataset === "radio" ? { ...point, start: null, stop: null } : point,
);
const given = { ...files, "mixed.ecsv": writeSed(new Sed({ ...campaign, points })) };
const run = (request, more = {}) =>
  runRequest(
    { data: ["mixed.ecsv"], model: "hbl.yaml", maxEvaluations: 30, ...request },
    { files: { ...given, ...more } },
  );

describe("a request that keeps undated points", async () => {
  const time = [54000, 55500];
  const first = await run({ time, keepUndated: true });
  const refit = (request) => run({ model: "a.jetts", ...request }, { "a.jetts": saveAnalysis(first) });

  it("fits them beside the span, and says so", () => {
    expect(first.sed.points).toEqual(points.filter(({ start }) => start !== 56000));
    expect(first.preparation).toContain("Any undated points kept (--keep-undated)");
  });

  it("is repeated from its archive", async () => {
    const again = await runRequest(loadAnalysis(saveAnalysis(first)).request);
    expect(again.sed.points).toEqual(first.sed.points);
  });

  it("hands the choice on to a fit that starts from its archive, unless that makes its own", async () => {
    const again = await refit({});
    expect(again.sed.points).toEqual(first.sed.points);
    expect(again.preparation.at(-1)).toMatch(/^As in the archive: time, keepUndated/);
    expect((await refit({ time: [55010, 55500] })).sed.datasets).toContain("radio");
    expect((await refit({ keepUndated: false })).sed.datasets).not.toContain("radio");
  });

  it("does not hand it on to another source", async () => {
    const { request, warnings } = await refit({ data: ["quasar.ecsv"] });
    expect(request.keepUndated).toBeUndefined();
    expect(warnings.join()).toContain("--time and --keep-undated did not carry over");
  });

  it("changes nothing without a span", async () => {
    expect((await run({ keepUndated: true })).sed.points).toEqual(points);
    expect(describePreparation({ keepUndated: true })).toEqual(describePreparation({}));
  });
});

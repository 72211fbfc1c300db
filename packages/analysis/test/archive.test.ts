import { Sed } from "@jetts/data";
import { loadArchive, saveModel } from "@jetts/io";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadAnalysis, runRequest, saveAnalysis } from "../src/index.ts";
import { mergeData, outdateResults } from "../src/steps.ts";
import { campaign, files, timeless } from "./examples.ts";

const asked = { data: ["campaign.ecsv"], time: [54000, 55500], profiles: ["jet.s"] };
const result = await runRequest(asked, { files });

/** The archive of `result`, with other attachments over its own. */
function archiveWith(changed) {
  const { model, data, attachments } = loadArchive(saveAnalysis(result));
  return saveModel(model, { data, attachments: { ...attachments, ...changed(attachments) } });
}

describe("the archive of an analysis", () => {
  it("holds every point as read, the defaults that were used, and every result and warning", () => {
    const saved = loadAnalysis(saveAnalysis(result));
    expect(saved.request.data[0].sed.length).toBe(campaign.length);
    expect(saved.request).toMatchObject({ version: 1, bin: 0.2, systematics: 0.1, strays: "drop" });
    expect(saved.warnings).toContainEqual(expect.stringContaining("Left out 1 detection"));
    for (const key of ["request", "sed", "fit", "profiles", "shape", "notes", "suggestions", "warnings"])
      expect(saved[key], key).toEqual(result[key]);
  });

  it("repeats its result with no other file", async () => {
    const again = await runRequest(loadAnalysis(saveAnalysis(result)).request);
    expect(timeless(again.fit)).toEqual(timeless(result.fit));
    expect(again.warnings).toEqual(result.warnings);
  });

  it("comes out the same bytes when it is opened and saved, with attachments that jetts does not know", () => {
    const own = { notes: "mine", warnings: [1], future: { draws: new Float32Array([1, 2]) } };
    const bytes = saveAnalysis(loadAnalysis(archiveWith(() => own)));
    expect(loadArchive(bytes).attachments).toMatchObject(own);
    expect(saveAnalysis(loadAnalysis(bytes))).toEqual(bytes);
  });

  it.each([
    ["is of a later version", ({ request }) => ({ request: { ...request, version: 2 } }), /Update jetts/],
    ["names a file", ({ request }) => ({ request: { ...request, model: "other.yaml" } }), /damaged/],
    ["has lost a column", ({ dataAsRead: [file] }) => ({ dataAsRead: [{ ...file, nu: null }] }), /damaged/],
  ])("still opens, and loses nothing on saving, if its request %s", (_, changed, reason) => {
    const bytes = archiveWith(changed);
    const saved = loadAnalysis(bytes);
    expect([saved.request, saved.fit, saved.warnings]).toEqual([
      undefined,
      result.fit,
      [expect.stringMatching(reason)],
    ]);
    expect(loadArchive(saveAnalysis(saved)).attachments).toEqual(loadArchive(bytes).attachments);
  });

  it("keeps any points exactly", () => {
    const positive = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
    const point = fc
      .record({
        ...{ nu: positive, nuFnu: positive, errorLow: positive, errorHigh: positive, dataset: fc.string() },
        limit: fc.constantFrom(null, "upper", "lower"),
        start: fc.option(fc.double({ min: 1, max: 7e4, noNaN: true })),
      })
      .map((fields) => ({ ...fields, stop: fields.start }));
    const property = fc.property(fc.array(point, { minLength: 1 }), fc.string(), (points, file) => {
      const data = [{ file, sed: new Sed({ ...campaign.toData(), points }) }];
      const saved = loadAnalysis(saveAnalysis({ model: result.model, request: { data } }));
      expect(saved.request.data).toEqual(data);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("the other runs of an archive", () => {
  const before = result.model.toSpec();
  const outdated = outdateResults(loadAnalysis(saveAnalysis(result)), before, "a.jetts");
  const bytes = saveAnalysis(outdated);

  it("lie under their usual names, and are not read as results of its model once they are outdated", () => {
    expect(loadArchive(bytes).attachments).toMatchObject({ fit: result.fit, profiles: result.profiles });
    const { fit, profiles, attachments, otherRuns } = loadAnalysis(bytes);
    expect([fit, profiles, attachments]).toEqual([undefined, undefined, {}]);
    const { request, warnings } = result;
    expect(otherRuns).toMatchObject([{ outdated: true, model: before, request, warnings, fit: result.fit }]);
    expect(loadArchive(saveAnalysis(loadAnalysis(bytes))).attachments).toMatchObject(
      loadArchive(bytes).attachments,
    );
  });

  it("keep their own data, and their results beside newer ones of the same name", () => {
    const data = [{ file: "half.csv", sed: campaign.filter((_, i) => i % 2 === 0) }];
    const newer = { ...result.fit, chi2: 1 };
    const saved = loadAnalysis(saveAnalysis({ ...outdated, request: { data }, fit: newer }));
    expect([saved.fit, saved.profiles, saved.request.data]).toEqual([newer, undefined, data]);
    expect(saved.otherRuns).toMatchObject([
      { fit: result.fit, profiles: result.profiles, request: result.request },
    ]);
  });

  it("are not mistaken for a user's own attachment of that name", () => {
    const saved = loadAnalysis(archiveWith(() => ({ otherRuns: ["Monday"] })));
    expect([saved.otherRuns, saved.attachments]).toEqual([undefined, { otherRuns: ["Monday"] }]);
  });
});

describe("files that share points", () => {
  it("are warned of, since those then count twice", () => {
    const part = campaign.filter((_, i) => i < 3);
    const { warnings } = mergeData([
      { file: "a", sed: campaign },
      { file: "b", sed: part },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^b repeats 3 points of a/)]);
  });
});

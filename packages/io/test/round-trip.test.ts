import { bkn } from "@jetts/emitters";
import { Model } from "@jetts/model";
import { defineFormula } from "@jetts/params";
import { Jet } from "@jetts/radiative";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildModel, loadModel, saveModel } from "../src/index.ts";
import { anyModel, plugins } from "./any-model.ts";
import { FORMATS, portrait, refusal, TYPED } from "./support.ts";

it("restores any model from each format, with an identical spectrum and graph, and saves it as it was", () => {
  const seen = new Set();
  fc.assert(
    fc.property(anyModel, (model) => {
      const original = portrait(model);
      for (const format of FORMATS) {
        const saved = saveModel(model, { format });
        const loaded = loadModel(saved, { plugins });
        expect(portrait(loaded)).toEqual(original);
        expect(Buffer.from(saveModel(loaded, { format })).equals(Buffer.from(saved))).toBe(true);
      }
      for (const word of saveModel(model, { format: "yaml" }).split(/[^\w$-]+/)) seen.add(word);
    }),
    { numRuns: 80 },
  );
  const kinds = `pl plc superexp bkn lp lppl lpep steep two-slopes density MultiBB lyman-alpha ring cmb host template
    log-cubic tau $array link expression formula userParameters fitRange bulk_theta distance off`;
  expect(kinds.split(/\s+/).filter((kind) => !seen.has(kind))).toEqual([]);
});

describe.each(FORMATS)("a model loaded from %s", (format) => {
  it("has live links and formulas", () => {
    const model = loadModel(saveModel(loadModel(TYPED), { format }));
    model.setValues({ "jet.z_cosm": 2, "jet.p": 2.25, "jet.k": 0.5 });
    expect(["ebl.z_cosm", "jet.p_1"].map((name) => model.parameter(name).value)).toEqual([2, 2.75]);
  });

  it("finds a named function among the plugins, and names it if it is not there", () => {
    const cooling = defineFormula({ name: "cooling", compute: ({ p }) => p + 1 });
    const jet = new Jet({ emitters: bkn });
    jet.parameters.p_1.derive(cooling);
    const saved = saveModel(new Model([jet]), { format });
    const model = loadModel(saved, { plugins: [{ cooling }] });
    model.parameter("jet.p").value = 2;
    expect(model.parameter("jet.p_1").value).toBe(3);
    expect(refusal(() => loadModel(saved))).toMatchObject({
      code: "missing-plugin",
      message: expect.stringMatching(/jet\.parameters\.p_1\.formula.*"cooling".*--plugin/),
    });
  });
});

describe("saving", () => {
  it("writes YAML as one would type it", () => {
    const lines = saveModel(loadModel(TYPED), { format: "yaml" }).split("\n");
    expect(lines).toEqual(
      expect.arrayContaining([
        "formatVersion: 1",
        "      R: { value: 1.0e+16, fitRange: [ 1.0e+15, 1.0e+17 ] }",
        "      p_1: { expression: p + k }",
        "      z_cosm: { link: jet.z_cosm }",
      ]),
    );
  });

  it("quotes the words that readers of YAML 1.1 take for booleans", () => {
    const model = new Model([new Jet({ emitters: bkn, off: ["SSC"] })], undefined, { name: "No" });
    expect(saveModel(model, { format: "yaml" })).toMatch(/name: "No"\n.*"off": \[ SSC \]/s);
  });

  it("refuses what the file would lose", () => {
    const model = loadModel(TYPED);
    expect(() => saveModel(model, { format: "yaml", attachments: { fit: {} } })).toThrow(
      /Save a \.jetts archive/,
    );
    model.parameter("jet.B").derive(({ k }) => k / 10);
    expect(() => saveModel(model)).toThrow(/jet\.B .* defineFormula/);
  });

  it("names a mistaken argument", () => {
    expect(() => saveModel(new Jet({ emitters: bkn }))).toThrow("new Model([jet])");
    expect(() => saveModel(loadModel(TYPED), { format: "yml" })).toThrow('Did you mean "yaml"?');
  });
});

it("builds a model from plain data, and leaves the data alone", () => {
  const spec = JSON.parse(saveModel(loadModel(TYPED), { format: "json" }));
  const copy = structuredClone(spec);
  expect(portrait(buildModel(spec))).toEqual(portrait(loadModel(TYPED)));
  expect(spec).toEqual(copy);
});

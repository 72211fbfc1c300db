import { readdirSync, readFileSync } from "node:fs";
import { buildModel, loadModel } from "@jetts/io";
import { Component, defineComponent } from "@jetts/model";
import { describe, expect, test } from "vitest";

class Lens extends Component<"z_cosm"> {
  readonly type = "lens";
  readonly effect = "absorption";
  compute(_nu: Float64Array, out: Float64Array) {
    out.fill(1);
  }
}
const lens = defineComponent({
  name: "lens",
  create: (name) => new Lens(name, { z_cosm: { value: 0.7, frozen: true } }),
});

const at = (z_cosm: unknown) => (z_cosm === undefined ? {} : { parameters: { z_cosm } });
const held = (value: number) => ({ value, frozen: true });
const jet = (z: unknown = held(0.04)) => ({ type: "jet", emitters: "pl", ...at(z) });
const ebl = (z?: unknown) => ({ type: "ebl", table: "Franceschini_2008", ...at(z) });
const host = (z?: unknown) => ({ type: "host", ...at(z) });
const linked = { link: "jet.z_cosm" };
const warnings = (components: object, expression?: string) =>
  buildModel({ components, expression }, { plugins: [lens] }).warnings();

describe("redshifts that disagree", () => {
  test.each([
    ["an EBL", ebl(), 1],
    ["a host galaxy", host(), 0],
    ["a template", { type: "template", table: { nu: [1e9, 1e10], nuFnu: [1, 1] } }, 0],
    ["a second jet", jet(held(0.1)), 0.1],
    ["a plugin", { type: "lens" }, 0.7],
  ])("%s is named with both redshifts, and either remedy works", (_, other, z) => {
    const found = warnings({ jet: jet(), other });
    expect(found).toHaveLength(1);
    expect(found[0]).toContain(`other.z_cosm is ${z}, but jet.z_cosm is 0.04.`);
    expect(found[0]).toContain('"z_cosm: { link: jet.z_cosm }"');
    expect(found[0]).toContain(`"z_cosm: { expression: ${z} }"`);
    expect(warnings({ jet: jet(), other: { ...other, ...at(linked) } })).toEqual([]);
    expect(warnings({ jet: jet(), other: { ...other, ...at({ expression: z }) } })).toEqual([]);
  });

  test("the jet is the source wherever it stands, and a host is where there is no jet", () => {
    expect(warnings({ ebl: ebl(), host: host(0.04), jet: jet() })).toEqual([
      expect.stringContaining("ebl.z_cosm is 1, but jet.z_cosm is 0.04"),
    ]);
    expect(warnings({ ebl: ebl(), host: host(0.04) })[0]).toContain("but host.z_cosm is 0.04");
  });

  test("equal redshifts warn when a fit can part them", () => {
    const free = { value: 0.04, frozen: false };
    expect(warnings({ jet: jet(free), ebl: ebl(0.04) })[0]).toContain("and jet.z_cosm is free");
    expect(warnings({ jet: jet(), ebl: ebl(free) })[0]).toContain("and ebl.z_cosm is free");
    expect(warnings({ jet: jet(free), two: jet(free) })[0]).toContain("both are free");
  });

  test("a chain of strays is one warning, at its head", () => {
    expect(warnings({ jet: jet(), ebl: ebl({ link: "host.z_cosm" }), host: host() })).toEqual([
      expect.stringMatching(/^host.z_cosm is 0,/),
    ]);
  });

  test("two sources, each behind its own absorber, are sound unless the absorbers are swapped", () => {
    const components = { jet: jet(), far: jet(held(0.5)), a: ebl(linked), b: ebl({ link: "far.z_cosm" }) };
    expect(warnings(components, "jet * a + far * b")).toEqual([]);
    expect(warnings(components, "jet * b + far * a")).not.toEqual([]);
    expect(warnings(components, "(jet + far) * b")).not.toEqual([]);
  });

  test("the warnings follow the model as it changes", () => {
    const model = buildModel({ components: { jet: jet(), ebl: ebl(0.04) } });
    expect(model.warnings()).toEqual([]);
    model.parameter("jet.z_cosm").value = 0.3;
    expect(model.warnings()).toHaveLength(1);
    model.parameter("ebl.z_cosm").link("jet.z_cosm");
    expect(model.warnings()).toEqual([]);
  });
});

describe("sound models have no warning", () => {
  test.each([
    ["a jet alone", { jet: jet(0.1) }],
    ["no redshift at all", { line: { type: "log-linear" } }],
    ["held and equal but for rounding", { jet: jet(held(0.0308)), ebl: ebl(0.031) }],
    [
      "the jet follows the EBL",
      { jet: jet({ link: "ebl.z_cosm" }), ebl: ebl({ value: 0.2, frozen: false }) },
    ],
    ["linked in a chain", { jet: jet(0.1), host: host(linked), ebl: ebl({ link: "host.z_cosm" }) }],
    ["a formula in the jet's", { jet: jet(0.1), ebl: ebl({ expression: "jet.z_cosm" }) }],
    [
      "both follow a user parameter",
      { jet: { ...jet({ link: "z" }), userParameters: { z: 0.2 } }, ebl: ebl({ link: "jet.z" }) },
    ],
  ])("%s", (_, components) => {
    expect(warnings(components)).toEqual([]);
  });

  test("a component that the expression leaves out", () => {
    expect(warnings({ jet: jet(), ebl: ebl() }, "jet")).toEqual([]);
  });

  const folder = new URL("../../../examples/models/", import.meta.url);
  test.each(readdirSync(folder))("the example %s", (file) => {
    expect(loadModel(readFileSync(new URL(file, folder), "utf8")).warnings()).toEqual([]);
  });
});

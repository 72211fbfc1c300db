import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineFormula } from "@jetts/params";
import { describe, expect, it } from "vitest";
import { assembleModel, Catalog, Component, defineComponent, frequencyGrid, Model } from "../src/index.ts";
import { loadPlugins } from "../src/node.ts";

class Line extends Component {
  type = "line";
  effect = "emission";
  constructor(name) {
    super(name, { K: { value: 1, min: 0, max: 100, unit: "cm", fitRange: [0, 50] }, p: { value: 1 } });
  }
  compute(nu, out) {
    out.set(nu.map((x) => this.parameters.K.value * x ** this.parameters.p.value));
  }
  computeParts(nu) {
    return { Whole: this.evaluate(nu) };
  }
}

class Screen extends Component {
  type = "screen";
  effect = "absorption";
  constructor(name) {
    super(name, { share: { value: 0.5, frozen: true } });
  }
  compute(_nu, out) {
    out.fill(this.parameters.share.value);
  }
}

const types = [
  defineComponent({ name: "line", create: (name) => new Line(name) }),
  defineComponent({ name: "screen", create: (name) => new Screen(name) }),
];
const parts = () => [new Line("a"), new Screen("ebl"), new Line("b").setValues({ K: 10 })];

describe("a model", () => {
  it("is by default the emitters' sum times the absorbers", () => {
    const model = new Model(parts());
    expect(model.expression).toBe("(a + b) * ebl");
    expect([...model.evaluate([4, 2, 4])]).toEqual([22, 11, 22]);
    expect(Object.keys(model.evaluateComponents([1]))).toEqual(["a", "a.Whole", "ebl", "b", "b.Whole"]);
  });

  it("follows its expression, and leaves earlier results untouched", () => {
    const model = new Model(parts(), "2 * a + b * ebl ^ 2");
    const first = model.evaluate([2]);
    model.expression = "a";
    expect([...model.evaluate([3]), ...first]).toEqual([3, 9]);
    expect(model.evaluate([])).toHaveLength(0);
  });

  it.each([
    ["a + ebl", /not a flux.*"\(a \+ b\) \* ebl"/],
    ["a * b", /not a flux/],
    ["ebl", /not a flux/],
    ["a * EBL", /Did you mean "ebl"/],
  ])("refuses the expression %j", (expression, message) => {
    expect(() => new Model(parts(), expression)).toThrow(message);
  });

  it("refuses bad frequencies, and never returns NaN", () => {
    const model = new Model(parts(), "a / ebl");
    for (const nu of [[0], [-1], [Number.NaN], ["1"], 5]) expect(() => model.evaluate(nu)).toThrow(/in Hz/);
    expect(() => model.evaluate([1], new Float64Array(2))).toThrow(/separate array of 1/);
    expect(() => model.setValues({ share: 0 }).evaluate([1])).toThrow(/is Infinity at/);
  });

  it("has grids with exact ends", () => {
    expect([...frequencyGrid(3, 300, 3)]).toEqual([3, expect.closeTo(30, 12), 300]);
  });
});

describe("a spec", () => {
  const half = defineFormula({ name: "half", compute: ({ K }) => K / 2 });
  const line = (rest) => ({ components: { a: { type: "line", ...rest } } });

  it("restores settings, user parameters, links and formulas", () => {
    const model = new Model(parts(), "a + b * ebl", { name: "Test" });
    const a = model.component("a");
    a.addParameter("constructor", {
      value: 3,
      unit: "G",
      min: 0,
      frozen: true,
      scale: "log",
      description: "Odd",
    });
    a.parameter("K").configure({ fitRange: undefined, max: 80 }).derive("constructor * b.K");
    a.parameter("p").derive(half);
    model.parameter("b.p").link("ebl.share");
    model.parameter("share").configure({ frozen: false, fitRange: [0, 1] });
    const spec = JSON.parse(JSON.stringify(model.toSpec()));
    const copy = assembleModel(spec, [types, { half }]);
    expect(copy.parameterTable()).toEqual(model.parameterTable());
    expect(copy.toSpec()).toEqual(spec);
    expect(copy.setValues({ "b.K": 2 }).parameter("a.p").value).toBe(3);
    expect(() => assembleModel(spec, types)).toThrow(/formula "half" is unknown.*--plugin/);
  });

  it("takes formulas in any order, though a default on the way would break a bound", () => {
    const model = assembleModel(
      line({ parameters: { K: { expression: "p - 5" }, p: { expression: "u" } }, userParameters: { u: 7 } }),
      types,
    );
    expect(model.parameter("K").value).toBe(2);
  });

  it("converts a value given in another unit", () => {
    const model = assembleModel(
      line({ parameters: { K: { value: 0.5, unit: "m", fitRange: [0.25, 1] } } }),
      types,
    );
    expect(model.parameter("K")).toMatchObject({ value: 50, unit: "cm", fitRange: [25, 100] });
  });

  it("is refused for a bare closure or an input outside the model", () => {
    const a = new Line("a");
    a.parameters.p.derive(({ K }) => K);
    expect(() => new Model([a]).toSpec()).toThrow(/defineFormula/);
    a.parameters.p.link(new Line("b").parameters.p);
    expect(() => new Model([a]).toSpec()).toThrow(/b.p, which is not part of this model/);
  });

  it.each([
    [{ component: {} }, "component", /Did you mean "components"/],
    [{ components: {} }, "components", /at least one/],
    [{ components: { a: { Type: "line" } } }, "components.a.Type", /Did you mean "type"/],
    [{ components: { a: { type: "lime" } } }, "components.a.type", /Did you mean "line"/],
    [line({ parameters: { k: 1 } }), "components.a.parameters.k", /Did you mean "K"/],
    [line({ parameters: { K: "0,5" } }), "components.a.parameters.K", /must be a number/],
    [line({ parameters: { K: { value: 200 } } }), "components.a.parameters.K.value", /from 0 to 100 cm/],
    [line({ parameters: { K: { fitrange: [1, 2] } } }), "components.a.parameters.K.fitrange", /"fitRange"/],
    [line({ parameters: { K: { value: 1, link: "p" } } }), "components.a.parameters.K.link", /Keep one/],
    [
      line({ parameters: { K: { expression: "-p" } } }),
      "components.a.parameters.K.expression",
      /make a.K -1 cm/,
    ],
    [
      line({ parameters: { K: { expression: "p" }, p: { expression: "K" } } }),
      "components.a.parameters.p.expression",
      /a.p → a.K → a.p/,
    ],
    [line({ userParameters: { u: { min: 0 } } }), "components.a.userParameters.u", /has no value/],
    [JSON.parse('{"components":{"__proto__":{"type":"line"}}}'), "components.__proto__", /reserved/],
    [{ ...line({}), expression: "a *" }, "expression", /Unexpected end/],
  ])("leads to mistake %#", (spec, path, message) => {
    expect(() => assembleModel(spec, types)).toThrow(
      expect.objectContaining({ path: path.split("."), message: expect.stringMatching(message) }),
    );
  });
});

describe("plugins", () => {
  it("may repeat a definition, but not reuse its name", () => {
    expect(new Catalog([types, types]).list("component")).toEqual(types);
    expect(() => new Catalog([types, { kind: "component", name: "line" }])).toThrow(/defined twice/);
  });

  it("load from a file, and fail with the cause", async () => {
    const folder = mkdtempSync(join(tmpdir(), "jetts-plugins-"));
    const write = (name, text) => {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    };
    const good = write("good.mjs", 'export default [{ kind: "formula", name: "one", compute: () => 1 }];');
    expect(await loadPlugins([good])).toMatchObject([{ name: "one" }]);
    await expect(loadPlugins([write("empty.mjs", "export const x = 1;")])).rejects.toThrow(
      /exports no definition/,
    );
    await expect(loadPlugins([write("bad.mjs", 'throw new Error("Oops");')])).rejects.toThrow(
      /failed to load: Oops/,
    );
    await expect(loadPlugins(["./absent.mjs"])).rejects.toThrow(/neither a file nor a package/);
  });
});

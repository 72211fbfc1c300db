import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, json, write } = commandLine();

const plugin = (from) => `
import { Component, defineComponent, defineEmitters, defineFormula, Jet, JettsError, pl } from "${from}";
class Lobes extends Component {
  type = "lobes";
  effect = "emission";
  constructor(name) {
    super(name, { flux: { value: 1e-14, min: 0, scale: "log" }, alpha: { value: 0.7, frozen: true }, slope: { value: 0 } });
    this.parameters.slope.derive("1 - alpha");
  }
  compute(nu, out) {
    const { flux, alpha, slope } = this.parameters;
    if (alpha.value > 5) throw new JettsError("too-steep", "The lobes are too steep.");
    for (let i = 0; i < nu.length; i++) out[i] = flux.value * (nu[i] / 1e9) ** slope.value * Math.exp(-nu[i] / 1e11);
  }
}
export const lobes = defineComponent({ name: "lobes", create: (name) => new Lobes(name) });
export const knot = defineComponent({ name: "knot", create: (name) => new (class extends Jet {})({ name, emitters: pl }) });
export const steep = defineEmitters({ name: "steep", parameters: { p: { value: 3 } }, shape: (gamma, { p }) => gamma ** -p });
export const index = defineFormula({ name: "index", compute: ({ "jet.p": p }) => (p - 1) / 2 });
`;

const MODEL = `components:
  jet: { type: jet, emitters: steep }
  radio:
    type: lobes
    parameters: { flux: 2e-14, alpha: { formula: index } }
`;
const LOBES = "components: { radio: { type: lobes, parameters: { flux: 3e-14 } } }";

beforeAll(async () => {
  const contents = ["astro", "emitters", "model", "params", "radiative"]
    .map((name) => `export * from "./packages/${name}/src/index.ts";`)
    .join("\n");
  const options = { bundle: true, write: false, format: "esm", mainFields: ["module", "main"] };
  const tsconfig = join(root, "tsconfig.json");
  const { text } = (await build({ ...options, tsconfig, stdin: { contents, resolveDir: root } }))
    .outputFiles[0];
  // Release 0.1.0 has none of the marks by which copies know each other.
  const unmarked = text
    .replace(/"jetts\.(parameter|group|jet)\./g, '"none.$1.')
    .replaceAll("jettsClass", "none");
  for (const [name, code] of Object.entries({ same: text, earlier: unmarked })) {
    mkdirSync(join(cwd, "node_modules", name), { recursive: true });
    write(`node_modules/${name}/package.json`, JSON.stringify({ type: "module", exports: "./index.js" }));
    write(`node_modules/${name}/index.js`, code);
    write(`${name}.mjs`, plugin(name));
  }
  write("own.mjs", plugin(pathToFileURL(join(root, "dist/index.js"))));
  write("model.yaml", MODEL);
  write("lobes.yaml", LOBES);
  mkdirSync(join(cwd, "survey"));
  for (const scale of [1, 2]) {
    const rows = [1e8, 1e9, 1e10, 5e10].map((nu) => {
      const flux = scale * 1e-14 * (nu / 1e9) ** 0.3 * Math.exp(-nu / 1e11);
      return `${nu},${flux},${flux / 10}`;
    });
    write(`survey/${scale}.csv`, ["nu [Hz],nuFnu [erg/cm2/s],error [erg/cm2/s]", ...rows].join("\n"));
  }
});

describe.each(["same", "earlier"])("a plugin with its own copy of the %s release", (name) => {
  const flag = ["--plugin", `${name}.mjs`];

  it("gives the spectrum that it gives with the command's copy, also after saving", () => {
    const evaluate = (file, ...flags) =>
      json("eval", file, "--nu", "1e9,1e10,1e15", "--set", "jet.p=2.4", ...flags);
    json("save", "model.yaml", "--out", `${name}.jetts`, ...flag);
    const wanted = evaluate("model.yaml", "--plugin", "own.mjs");
    expect(evaluate("model.yaml", ...flag)).toEqual(wanted);
    expect(evaluate(`${name}.jetts`, ...flag)).toEqual(wanted);
  });

  it("has its errors shown as messages", () => {
    const { status, stderr } = run("eval", "lobes.yaml", "--set", "radio.alpha=6", ...flag);
    expect([status, stderr.trim()]).toEqual([2, expect.stringMatching(/^[^\n]*The lobes are too steep\.$/)]);
  });

  it("is sampled on worker threads", () => {
    const { parameters } = json("sample", "survey/2.csv", "--model", "lobes.yaml", "--threads", "2", ...flag);
    expect(parameters["radio.flux"].q50 / 2e-14).toBeCloseTo(1, 1);
  });

  it("is fitted in a batch", () => {
    const batch = ["batch", "survey", "--model", "lobes.yaml", "--threads", "2", "--out", `batch-${name}`];
    expect(json(...batch, ...flag)).toMatchObject({ fitted: 2, failed: 0 });
  });
});

it("takes a jet from another copy for a jet", () => {
  write("knot.yaml", "components: { jet: { type: knot } }");
  write("jet.yaml", "components: { jet: { type: jet, emitters: pl } }");
  const shown = run("show", "knot.yaml", "--energetics", "--plugin", "same.mjs").stdout;
  expect(shown).toContain("Jet powers");
  expect(shown).toBe(run("show", "jet.yaml", "--energetics").stdout);
});

it("lets a script mix the classes and parameters of two copies", async () => {
  const load = (path) => import(pathToFileURL(path).href);
  const own = await load(join(root, "dist/index.js"));
  const [same, earlier] = await Promise.all(
    ["same", "earlier"].map((name) => load(join(cwd, `node_modules/${name}/index.js`))),
  );
  const [inner, outer] = [
    new own.Jet({ name: "inner", emitters: same.pl }),
    new same.Jet({ name: "outer", emitters: own.pl }),
  ];
  const model = new own.Model([inner, outer]);
  outer.parameters.z_cosm.link(inner.parameters.z_cosm);
  inner.parameters.B.derive(() => 2 * outer.parameters.B.value);
  model.setValues({ "inner.z_cosm": 0.3, "outer.B": 4 });
  expect([outer.parameters.z_cosm.value, inner.parameters.B.value]).toEqual([0.3, 8]);
  class Knot extends own.Jet {}
  const types = [own.Jet, own.Component, own.ParameterGroup, own.Ebl, own.Model, Knot];
  expect(types.map((type) => outer instanceof type)).toEqual([true, true, true, false, false, false]);
  expect(() => new own.Model([new earlier.Jet({ emitters: own.pl })])).toThrow("another release of jetts");
});

import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { JettsError } from "@jetts/astro";
import { describe, expect, it } from "vitest";
import {
  createSetter,
  defineFormula,
  ParameterGraph,
  ParameterGroup,
  restoreParameters,
  saveParameters,
} from "../src/index.ts";

const blob = (name = "jet") =>
  new ParameterGroup(name, {
    B: { value: 0.1, min: 0, unit: "G" },
    R: { value: 1e16, unit: "cm" },
    z_cosm: { value: 0.2, frozen: true },
  });

/** Runs as a script does, where the language itself lets a failed assignment pass. */
const script = (code, jet) => runInNewContext(code, { jet, B: jet.parameters.B });

describe("an assignment that cannot do what it seems to", () => {
  it.each([
    ["B.val = 5", 'Set "value"'],
    ["B.vaule = 5", 'Did you mean "value"'],
    ["B.Value = 5", 'Did you mean "value"'],
    ["B.fit_range = [1, 2]", 'Did you mean "fitRange"'],
    ["B.fit_range_max = 2", 'Set "fitRange"'],
    ["B.val_min = 0.01", "configure({ min, max })"],
    ["B.min = 0.01", "configure({ min, max })"],
    ["B.free = false", 'Set "frozen"'],
    ["B.fixed = true", 'Set "frozen"'],
    ["B.froze = true", 'Did you mean "frozen"'],
    ["B.unit = 'mG'", "conversionFactor"],
    ["B.expression = 'R'", "derive(formula)"],
    ["B.master = jet.parameters.R", "link(master)"],
    ["Object.assign(B, { val: 5 })", 'Set "value"'],
    ["jet.B = 5", 'parameter("B").value'],
    ["jet.z = 0.3", 'parameter("z_cosm").value'],
    ["jet.name = 'other'", "Make a new one"],
    ["jet.parameters = { B: 5 }", "setValues"],
    ["jet.parameters.B = 5", 'parameter("B").value'],
    ["jet.parameters.b = 5", 'parameter("B").value'],
    ["jet.parameters.extra = 5", "addParameter"],
    ["jet.nu_grid_size = 200", "evaluate(nu)"],
  ])("%s is refused with the remedy, and changes nothing", (code, remedy) => {
    const jet = blob();
    expect(() => script(code, jet)).toThrow(remedy);
    expect(() => script(code, jet)).toThrow(JettsError);
    expect(jet.parameterTable()).toEqual(blob().parameterTable());
  });

  it("leaves a program its own labels, wrappers and subclasses", () => {
    const jet = blob();
    script("B.note = 'n'; B.label = 'l'; jet.source = 's'; jet.B = B; jet.listParameters = () => []", jet);
    expect([jet.B.note, jet.B.label, jet.source, jet.listParameters()]).toEqual(["n", "l", "s", []]);
    class Own extends ParameterGroup {
      constructor(name) {
        super(name, { alpha: { value: 1 } });
        this.name = name;
        this.alpha = 2;
      }
    }
    expect(new Own("own").alpha).toBe(2);
  });
});

it("setValues takes a Map, and refuses what has no names", () => {
  const jet = blob().setValues(new Map([["B", 3]]));
  expect(jet.parameters.B.value).toBe(3);
  expect(() => jet.setValues(new Map([["b", 3]]))).toThrow('Did you mean "B"');
  for (const values of [[], new Set(["B"]), "B", 5, undefined, Promise.resolve({ B: 1 })])
    expect(() => jet.setValues(values)).toThrow('"name: value" pairs');
});

describe("a function that reads a parameter directly", () => {
  it("follows it, also before the two are in one model", () => {
    const [one, two] = [blob("one"), blob("two")];
    one.parameters.B.derive(({ z_cosm }) => (z_cosm * two.parameters.R.value) / 1e16);
    expect(one.parameters.B.inputs.map(({ fullName }) => fullName)).toEqual(["one.z_cosm", "two.R"]);
    two.parameters.R.value = 3e16;
    expect(one.parameters.B.value).toBeCloseTo(0.6, 12);
  });

  it("cannot read its own result, or spread its argument", () => {
    const { B } = blob().parameters;
    expect(() => B.derive(() => 2 * B.value)).toThrow("would depend on itself");
    expect(() => B.derive((values) => ({ R: 1, ...values }).R)).toThrow("Name each input");
    expect([B.role, B.value]).toEqual(["independent", 0.1]);
  });

  it("may work with components of its own", () => {
    const [jet, kept] = [blob(), blob()];
    jet.parameters.B.derive(({ z_cosm }) => {
      kept.setValues({ B: z_cosm });
      return kept.parameters.B.value + kept.parameters.z_cosm.value + blob("fresh").parameters.B.value;
    });
    jet.parameters.z_cosm.value = 1;
    expect(jet.parameters.B.inputs).toEqual([jet.parameters.z_cosm]);
    expect(jet.parameters.B.value).toBeCloseTo(1.3, 12);
  });

  it.each([
    ["directly", (jet) => (values) => (values.z_cosm > 1 ? jet.parameters.R.value : 1)],
    ["or not", () => (values) => (values.z_cosm > 1 ? values.R : 1)],
  ])("is refused where it first does so in a branch, %s, and leaves a warning", (_, make) => {
    const jet = blob();
    const graph = new ParameterGraph([jet]);
    jet.parameters.B.derive(make(jet));
    expect(graph.warnings()).toEqual([]);
    expect(() => createSetter([jet.parameters.z_cosm])([2])).toThrow(/now reads "(jet\.)?R"/);
    expect(jet.parameters.z_cosm.value).toBe(0.2);
    expect(graph.warnings()).toEqual([expect.stringMatching(/jet\.B reads "(jet\.)?R" only at some values/)]);
  });
});

it("a parameter prints its value, not its default", () => {
  const jet = blob();
  const { B, R, z_cosm } = jet.parameters;
  B.configure({ value: 0.05, fitRange: [0.01, 1] });
  R.derive("1e15 / B");
  const z = jet.addParameter("z", { value: 0 }).link(z_cosm);
  const lines = [
    "jet.B = 0.05 G (free, fit range 0.01 to 1)",
    "jet.R = 2e16 cm (follows 1e15 / B)",
    "jet.z_cosm = 0.2 (frozen)",
    "jet.z = 0.2 (linked to jet.z_cosm)",
  ];
  expect([B, R, z_cosm, z].map(String)).toEqual(lines);
  expect([B, R, z_cosm, z].map((parameter) => inspect(parameter))).toEqual(lines);
  for (const holder of [jet, jet.parameters]) expect(inspect(holder)).toContain(`B: ${lines[0]}`);
  expect(inspect(jet)).toMatch(/^ParameterGroup \{\s+name: 'jet'/);
});

it("a group that makes formulas of its own is restored, with them or without", () => {
  const make = () => {
    const jet = blob();
    jet.parameters.R.derive("1e15 / B");
    return jet;
  };
  const restored = (specs) => {
    const jet = make();
    restoreParameters([jet], specs);
    return jet;
  };
  const parameters = { z_cosm: { expression: "R / 1e16" }, B: { expression: "0.5" } };
  const jet = restored({ jet: { parameters } });
  expect(jet.listParameters().map(({ value }) => value)).toEqual([0.5, 2e15, 0.2]);
  expect(saveParameters([restored(saveParameters([jet]))])).toEqual(saveParameters([jet]));
  jet.resetDependencies();
  expect(restored(saveParameters([jet])).parameterTable()).toEqual(jet.parameterTable());
});

it("a named formula with a misspelt key is refused", () => {
  expect(() => defineFormula({ name: "f", Compute: () => 1 })).toThrow('Did you mean "compute"');
});

import { buildModel, loadModel, saveModel } from "@jetts/io";
import { defineFormula } from "@jetts/params";
import fc from "fast-check";
import { expect, test } from "vitest";

const half = defineFormula({ name: "half", compute: ({ u0 }) => u0 / 2 });
const USER = ["u0", "u1", "u2", "u3"];
const NAMES = [...USER, "R", "R_H", "D.calibration"].map((name) =>
  name.includes(".") ? name : `jet.${name}`,
);
const STATES = ["low", "toString", "jet"];

function plain() {
  const userParameters = Object.fromEntries(USER.map((name, i) => [name, { value: 1 + i, min: 0, max: 10 }]));
  const model = buildModel({ components: { jet: { type: "jet", emitters: "pl", userParameters } } });
  model.addInstrument("D", { calibration: 0.1 });
  model.component("jet").addParameter("far", { value: 1, unit: "pc" }).link("R_H");
  return model;
}
const tableOf = (model) => model.listParameters().map(String);
const valuesOf = (model) =>
  [...model.components, ...model.instruments].flatMap((each) =>
    each.listParameters().map(({ value }) => value),
  );

test("any run of edits leaves a graph that saves, reloads and joins, and a refused edit changes nothing", () => {
  const edits = [
    (_, a, __, n) => a.configure({ value: n }),
    (_, a, __, n) => a.configure({ frozen: n % 2 === 0, fitRange: [0, n] }),
    (_, a, __, n) => a.configure({ max: 2 * n, value: 2 * n }),
    (_, a, b) => a.link(b),
    (_, a, b, n) => a.derive(`${n} - ${b.fullName}`),
    (_, a, b) => a.derive(`2 * ${b.name}`),
    (_, a) => a.derive(half),
    (_, a) => a.resetDependency(),
    ...[0, 1, 2].map((skip) => (model, a, b, n) => {
      const names = [a, b].map(({ fullName }) => fullName.split(".").slice(-2).join("."));
      model.splitIntoStates(STATES.slice(skip % 2), n % 2 ? names : [...model.perState, ...names]);
    }),
    (model, _, __, n) => {
      model.state = STATES[n % 3];
    },
    (model, _, __, n) => model.joinStates(STATES[n % 3]),
  ];
  const step = fc.tuple(
    fc.constantFrom(...edits.keys()),
    fc.nat(20),
    fc.nat(20),
    fc.integer({ min: 1, max: 9 }),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 12, maxLength: 25 }), (steps) => {
      const model = plain();
      const look = () => [model.toSpec(), model.state, tableOf(model), valuesOf(model)];
      for (const [edit, i, j, n] of steps) {
        const all = NAMES.flatMap((name) => model.matchParameters(name));
        const before = look();
        try {
          edits[edit](model, all[i % all.length], all[j % all.length], n);
        } catch (error) {
          expect(error.name).toBe("JettsError");
          expect(look()).toEqual(before);
          for (const each of all) expect(model.parameter(each.fullName) === each).toBe(true);
        }
      }
      const reload = () => loadModel(saveModel(model), { plugins: [half] });
      expect(tableOf(reload())).toEqual(tableOf(model));
      expect(reload().toSpec()).toEqual(model.toSpec());
      for (const state of model.states)
        expect(valuesOf(reload().joinStates(state))).toEqual(model.inState(state, () => valuesOf(model)));
    }),
    { numRuns: 200, seed: 1 },
  );
});

test("splitting again keeps the state that is shown, and functions that have no name", () => {
  const model = plain();
  model.parameter("u1").derive(({ u0 }) => u0 + 1);
  model.splitIntoStates(["a", "b"], ["u0", "u2"]).state = "b";
  model.parameter("b.jet.u2").derive(({ u0 }) => u0 + 2);
  model.removeInstrument("D").setValues({ "b.jet.u0": 5 });
  expect([model.state, ...valuesOf(model).slice(-5, -2)]).toEqual(["b", 5, 6, 7]);
});

test("a file opens although the shared values no longer suit the values from before the split", () => {
  const model = plain();
  model.parameter("u2").derive("u1 - u0");
  model.splitIntoStates(["a", "b"], ["u1"]).setValues({ "a.jet.u1": 8, "b.jet.u1": 9, u0: 5 });
  expect(tableOf(loadModel(saveModel(model)))).toEqual(tableOf(model));
});

test("what a formula from before the split follows cannot be removed", () => {
  const model = plain();
  model.parameter("u1").derive("u0 * D.calibration");
  model.splitIntoStates(["a"], ["u1"]).parameter("a.jet.u1").resetDependency();
  expect(() => model.component("jet").removeParameter("u0")).toThrow(/followed by jet.u1/);
  expect(() => model.removeInstrument("D")).toThrow(/jet.u1 follows/);
});

import { buildModel, loadModel, saveModel } from "@jetts/io";
import { defineFormula } from "@jetts/params";
import { describe, expect, test } from "vitest";

const NU = [1e12, 1e15, 1e18, 1e24];

function conical(values = {}) {
  return buildModel({
    components: {
      jet: {
        type: "jet",
        emitters: "plc",
        userParameters: { slope: 0.1, ratio: 3 },
        parameters: { R_H: { value: 1e17, frozen: false }, R: { expression: "slope * R_H" }, ...values },
      },
    },
  });
}
const split = (perState = ["jet.N", "R_H"]) => conical().splitIntoStates(["quiet", "flare"], perState);
const names = (parameters) => parameters.map(({ fullName }) => fullName);

describe("states", () => {
  test("each has its own copy of the chosen parameters, and of those that follow them", () => {
    const model = split();
    expect(names(model.listParameters()).slice(-6)).toEqual(
      ["quiet", "flare"].flatMap((state) => ["R", "R_H", "N"].map((name) => `${state}.jet.${name}`)),
    );
    expect(names(model.listParameters())).not.toContain("jet.N");
    expect(model.perState).toEqual(["jet.R_H", "jet.N"]);
    model.setValues({ "flare.jet.R_H": 3e17, "jet.slope": 0.2 });
    expect(model.matchParameters("jet.R").map(({ value }) => value)).toEqual([2e16, 6e16]);
    expect(model.parameterTable().find(({ name }) => name === "quiet.jet.N").isMaster).toBe(false);
  });

  test("each gives the spectrum of a plain model with its values", () => {
    const model = split().setValues({ "flare.jet.N": 700, "flare.jet.R_H": 5e16, "jet.B": 0.3 });
    const flare = conical({ N: 700, R_H: 5e16, B: 0.3 }).evaluate(NU);
    expect(model.inState("flare", () => model.evaluate(NU))).toEqual(flare);
    expect(model.state).toBe("quiet");
    expect(model.evaluate(NU)).toEqual(conical({ B: 0.3 }).evaluate(NU));
    model.state = "flare";
    expect(model.evaluate(NU)).toEqual(flare);
  });

  test("a formula ties one to another, and all of it survives each format", () => {
    const model = split();
    model.parameter("flare.jet.N").derive("ratio * quiet.jet.N");
    model.parameter("quiet.jet.R").resetDependency().configure({ value: 4e15, frozen: false });
    model.parameter("flare.jet.R_H").configure({ fitRange: [1e16, 1e19], frozen: true });
    model.addInstrument("XRT", { datasets: ["Swift/XRT"], calibration: 0.1, scatter: "fit" });
    model.setValues({ "quiet.jet.N": 20, "XRT.calibration": 1.2 });
    expect(model.parameter("flare.jet.N").value).toBe(60);
    model.state = "flare";
    for (const format of ["yaml", "json", "jetts"]) {
      const again = loadModel(saveModel(model, { format }));
      expect(again.parameterTable()).toEqual(model.parameterTable());
      expect(again.toSpec()).toEqual(model.toSpec());
      expect(again.inState("flare", () => again.evaluate(NU))).toEqual(model.evaluate(NU));
    }
  });

  test("a state that a file leaves without a parameter starts from the component's", () => {
    const model = buildModel({ ...conical({ N: 5 }).toSpec(), states: { low: null, high: { N: 50 } } });
    expect(model.matchParameters("N").map(({ value }) => value)).toEqual([5, 50]);
  });

  test("named functions follow their own state", () => {
    const model = conical();
    model.parameter("B").derive(defineFormula({ name: "tenth", compute: ({ N }) => N / 10 }));
    model.splitIntoStates(["a", "b"], ["N"]).setValues({ "a.jet.N": 1, "b.jet.N": 2 });
    expect(model.matchParameters("B").map(({ value }) => value)).toEqual([0.1, 0.2]);
  });

  test("splitting again keeps what the states that stay were given", () => {
    const model = split().setValues({ "flare.jet.N": 7 });
    model.parameter("quiet.jet.R").resetDependency();
    model.splitIntoStates(["quiet", "flare", "after"], [...model.perState, "jet.B"]);
    expect(model.parameter("flare.jet.N").value).toBe(7);
    expect(model.matchParameters("R").map(({ role }) => role)).toEqual(["independent", "derived", "derived"]);
    expect(model.matchParameters("B")).toHaveLength(3);
  });

  test("a split that would break a tie changes nothing", () => {
    const model = split();
    model.parameter("flare.jet.N").link("quiet.jet.N");
    const before = model.toSpec();
    expect(() => model.splitIntoStates(["flare"], ["N"])).toThrow(/quiet\.jet\.N/);
    expect(model.toSpec()).toEqual(before);
  });

  test("joining keeps one state as a plain model", () => {
    const model = split().setValues({ "flare.jet.N": 7, "flare.jet.R_H": 2e17 });
    const expected = conical({ N: 7, R_H: { value: 2e17, frozen: false } });
    expect(model.joinStates("flare").toSpec()).toEqual(expected.toSpec());
    expect(model.setValues({ R_H: 1e17 }).parameter("R").value).toBe(1e16);
  });

  test.each([
    [(model) => model.parameter("jet.N"), /Each state has its own jet.N.*quiet.jet.N or flare.jet.N/],
    [(model) => model.component("jet").setValues({ N: 1 }), /Each state has its own jet.N/],
    [(model) => model.parameter("flare.jet.B"), /the states share jet.B/],
    [(model) => model.parameter("flair.jet.N"), /no state "flair".*flare/],
    [(model) => model.parameter("jet.B").derive("N / 10"), /jet.B cannot follow jet.N/],
    [(model) => model.splitIntoStates(["a", "a"]), /Two states/],
    [(model) => model.splitIntoStates(["2017 flare"]), /state cannot be named/],
    [(model) => model.parameter("quiet.jet.N").derive("flare.jet.R + N"), /cycle/],
  ])("refuses a slip: %#", (slip, message) => {
    const model = split();
    expect(() => slip(model)).toThrow(message);
    expect(model.toSpec()).toEqual(split().toSpec());
  });
});

describe("instruments", () => {
  test("a calibration factor can differ between states, and goes with its instrument", () => {
    const model = conical();
    model.addInstrument("XRT", { calibration: 0.1 });
    model.splitIntoStates(["a", "b"], ["N", "XRT.calibration"]).setValues({ "b.jet.N": 3 });
    expect(names(model.matchParameters("calibration"))).toEqual(["a.XRT.calibration", "b.XRT.calibration"]);
    model.removeInstrument("XRT");
    expect(model.toSpec().states).toEqual({ a: { "jet.N": 100 }, b: { "jet.N": 3 } });
  });

  test.each([
    [{ likelihood: "student" }, /student-t/],
    [{ dof: 3 }, /Only the likelihood student-t/],
    [{ likelihood: "student-t", dof: 2.5 }, /whole number from 1 to 100/],
    [{ calibration: 10 }, /share above 0 and up to 1/],
    [{ scatter: true }, /"fit", or from 0 to 2 dex/],
    [{ range: [2, 1] }, /the lower first/],
    [{ dataset: "XRT" }, /datasets/],
  ])("refuses %j", (options, message) => {
    expect(() => conical().addInstrument("XRT", options)).toThrow(message);
  });
});

// States, instruments and priors in the page's work: through its editors, its requests, its archives and its links.
import { runRequest } from "@jetts/analysis";
import { describePreparation } from "@jetts/analysis/steps";
import { mergeStates } from "@jetts/data";
import { builtInEmitters } from "@jetts/emitters";
import { goodnessOfFit, parsePrior } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { setBeaming } from "../src/editing/beaming.ts";
import { setEmitters } from "../src/editing/electrons.ts";
import { withFormula } from "../src/editing/formula.ts";
import { instrumentsOf, setInstrument } from "../src/editing/instruments.ts";
import { setField } from "../src/editing/photon-fields.ts";
import { RELATIONS, relate, releaseAll } from "../src/editing/relations.ts";
import { Shelf } from "../src/editing/shelf.ts";
import {
  addState,
  aligned,
  removeParameter,
  removeState,
  renameState,
  setPerState,
} from "../src/editing/states.ts";
import { addZone, removeComponent, setExtinction, setTemplate } from "../src/editing/structure.ts";
import { measureMove } from "../src/editing/wording.ts";
import { readModelFile, writeArchive } from "../src/files/archive.ts";
import { EXAMPLES, fittedExample } from "../src/files/examples.ts";
import { readLink, writeLink } from "../src/files/link.ts";
import { startFrom } from "../src/files/new-data.ts";
import { requestFor } from "../src/jobs/requests.ts";
import { USUAL_OPTIONS } from "../src/projects/project.ts";
import { withSelection } from "../src/selection/selection.ts";
import { dataOf } from "../src/state/observations.ts";
import { prefit } from "../src/state/prefit.ts";
import { withPrior } from "../src/state/priors.ts";
import { observationsOf, requestOf } from "../src/state/request.ts";
import { currentResults, holdsFor } from "../src/state/results.ts";
import { forPage } from "../src/text.ts";

const [single, flaring] = ["hbl", "states"].map((name) =>
  fittedExample(EXAMPLES.find(({ id }) => id === name)),
);
const reopened = (work) => readModelFile(writeArchive(work), "saved.jetts").work;
const emitters = (kind) => builtInEmitters.find(({ name }) => name === kind);
const TIE = "2 * quiet.jet.gamma_cut";

function tiedModel() {
  const model = buildModel(flaring.spec);
  model.parameter("flare.jet.gamma_cut").derive(TIE);
  return model;
}

function worstMove(before, after) {
  const ratios = before.states.map((state) =>
    before.inState(state, () => after.inState(state, () => measureMove(before, after).ratio)),
  );
  return Math.max(...ratios.map((ratio) => Math.abs(Math.log(ratio))));
}

describe("a change of structure", () => {
  it.each([
    ["beaming", (model, shelf) => setBeaming(model, shelf, "jet", "bulk_theta"), 1e-6],
    ["a relation", (model) => relate(model, "jet", RELATIONS[2]), 1e-6],
    ["a zone", addZone, 0.05],
    ["no dust", (model, shelf) => setExtinction(model, shelf, 0), 1e-9],
    ["a weak photon field", (model, shelf) => setField(model, shelf, "jet", "cmb", {}), 0.05],
  ])("keeps the spectrum of each state, the tie and the instrument for %s", (_, change, most) => {
    const before = tiedModel();
    const after = buildModel(change(before, new Shelf()).spec);
    expect(worstMove(before, after)).toBeLessThan(most);
    expect(after.perState.filter((name) => name.startsWith("jet."))).toEqual(before.perState);
    expect(after.parameter("flare.jet.gamma_cut").expression).toBe(TIE);
    expect(after.toSpec().instruments).toEqual(flaring.spec.instruments);
  });

  it("hands the sharing and the ties on to the parameters of other electrons, and back", () => {
    const [before, shelf] = [tiedModel(), new Shelf()];
    const after = buildModel(setEmitters(before, shelf, "jet", emitters("lppl")).spec);
    expect(after.perState.toSorted()).toEqual(["jet.N", "jet.gamma0_log_parab", "jet.s"]);
    expect(after.parameter("flare.jet.gamma0_log_parab").expression).toBe("2 * quiet.jet.gamma0_log_parab");
    expect(setEmitters(after, shelf, "jet", emitters("plc")).spec).toEqual(before.toSpec());
  });

  it("gives each state its own driver of a relation, if it had its own target", () => {
    const before = tiedModel();
    setPerState(before, "jet.B", true);
    before.parameter("flare.jet.B").value *= 2;
    const after = buildModel(relate(before, "jet", RELATIONS[0]).spec);
    expect(after.parameter("flare.jet.B0").value).toBe(2 * after.parameter("quiet.jet.B0").value);
    expect(after.freeParameters()).toHaveLength(before.freeParameters().length);
    const released = buildModel(releaseAll(after).spec);
    expect(released.listParameters().filter(({ role }) => role !== "independent")).toEqual([]);
    expect(worstMove(before, released)).toBeLessThan(1e-9);
  });

  it("takes a zone away again, and brings back what each state had of a component", () => {
    const [model, shelf] = [tiedModel(), new Shelf()];
    const zoned = buildModel(addZone(model, shelf).spec);
    expect(zoned.perState).toContain("jet2.N");
    expect(removeComponent(zoned, shelf, "jet2").spec.states).toEqual(model.toSpec().states);
    const lit = buildModel(setField(model, shelf, "jet", "disk", {}).spec);
    expect(lit.parameter("jet.M_BH").value).toBe(5e8);
    setPerState(lit, "jet.L_Disk", true);
    lit.setValues({ "quiet.jet.L_Disk": 1e43, "flare.jet.L_Disk": 3e43 });
    const dark = buildModel(setField(lit, shelf, "jet", "disk", undefined).spec);
    const again = buildModel(setField(dark, shelf, "jet", "disk", {}).spec);
    expect(again.matchParameters("jet.L_Disk").map(({ value }) => value)).toEqual([1e43, 3e43]);
    expect(buildModel(setTemplate(again, shelf, "ebl", undefined).spec).states).toEqual(["quiet", "flare"]);
  });

  it("gives a shared parameter a formula in every state, and one of a state in that alone", () => {
    const model = buildModel(flaring.spec);
    const all = buildModel(withFormula(model, "jet.B", "0.1 * N", {}).spec);
    expect(all.parameter("flare.jet.B").value).toBe(0.1 * model.parameter("flare.jet.N").value);
    const one = buildModel(withFormula(model, "flare.jet.p", "2", {}).spec);
    expect(one.matchParameters("jet.p").map(({ role }) => role)).toEqual(["independent", "derived"]);
  });
});

describe("states", () => {
  const tied = withPrior(
    { ...flaring, spec: tiedModel().toSpec() },
    "quiet.jet.N",
    parsePrior("log-normal:1:1"),
  );

  it("are renamed wherever they are named", () => {
    const work = renameState(tied, "quiet", "low");
    expect(buildModel(work.spec).parameter("flare.jet.gamma_cut").expression).toBe("2 * low.jet.gamma_cut");
    expect(Object.keys(requestOf(work).priors)).toEqual(["jet.t_var", "low.jet.N"]);
    expect(requestOf(work).states.low.data).toEqual(["quiet.ecsv"]);
    expect(() => renameState(work, "low", "flare")).toThrow("already");
    expect(() => renameState(work, "low", "very low")).toThrow("cannot be named");
  });

  it("leave their values to what was tied to them, and the last its selection to the whole", () => {
    const { spec, priors } = removeState(tied, "quiet");
    expect(spec.states.flare["jet.gamma_cut"]).toMatchObject({
      value: tiedModel().parameter("flare.jet.gamma_cut").value,
    });
    expect(Object.keys(priors)).toEqual(["jet.t_var"]);
    const two = addState(single, undefined);
    expect(holdsFor(single, removeState(two, "flare"))).toBe(true);
    const chosen = { ...two, preparation: withSelection(two.preparation, "flare", { excluded: ["radio"] }) };
    expect(removeState(chosen, "quiet").preparation.excluded).toEqual(["radio"]);
  });

  it("lose a parameter of the user's together", () => {
    const model = buildModel(flaring.spec);
    setPerState(model, "jet.M_BH", true);
    removeParameter(model, "flare.jet.M_BH");
    expect(JSON.stringify(model.toSpec())).not.toContain("M_BH");
  });

  it("do not share a parameter that ties them", () => {
    expect(() => setPerState(tiedModel(), "jet.gamma_cut", false)).toThrow("Reset that formula first");
  });

  it("say which of them has nothing to fit, and the others are still drawn and saved", () => {
    const work = { ...flaring, preparation: withSelection(flaring.preparation, "flare", { time: [1, 2] }) };
    const { emptiness, prepared } = dataOf(work);
    expect([emptiness.state, emptiness.cause, prepared.states]).toEqual(["flare", "time", ["quiet"]]);
    expect(holdsFor(work, reopened(work))).toBe(true);
  });

  it("come from a file that tags its points, and stay behind when another source is opened", () => {
    const [quiet, flare] = flaring.sources.map(({ sed }) => sed);
    const { work } = startFrom([{ file: "both.csv", sed: mergeStates({ low: quiet, high: flare }) }], single);
    expect(dataOf(aligned(work)).prepared.states).toEqual(["low", "high"]);
    const other = startFrom([{ file: "other.ecsv", sed: single.sources[0].sed }], flaring).work;
    expect([other.spec.states, other.spec.instruments, other.priors]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it("are pre-fitted one by one", () => {
    const model = buildModel(flaring.spec);
    const { prepared } = dataOf(flaring);
    model.setValues({ "quiet.jet.N": 100, "flare.jet.N": 100 });
    const before = goodnessOfFit(model, prepared).states;
    prefit(model, prepared);
    for (const [state, { chi2 }] of Object.entries(goodnessOfFit(model, prepared).states))
      expect(chi2).toBeLessThan(before[state].chi2 / 100);
  });
});

describe("the work", () => {
  let rich = {
    ...flaring,
    preparation: { ...flaring.preparation, bin: 0.5, binBy: "median", upperLimits: [0, 5e10] },
  };
  rich = { ...rich, ...setInstrument(rich, "data", { likelihood: "student-t", dof: 6, scatter: "fit" }) };
  rich = {
    ...rich,
    ...setInstrument(rich, "band", { range: [1e22, 1e30], systematics: 0.2, likelihood: "gaussian" }),
  };
  rich = withPrior(rich, "flare.jet.P_jet", parsePrior("log-normal:1e44:1"));

  it("puts the likelihood of all points first, so that the others win", () => {
    expect(Object.keys(rich.spec.instruments)).toEqual(["data", "X_ray", "band"]);
    expect(rich.spec.instruments.X_ray).toEqual(flaring.spec.instruments.X_ray);
  });

  it("comes back whole from an archive and from a link", () => {
    for (const back of [reopened(rich), readLink(writeLink(rich))]) {
      expect(holdsFor({ ...rich, posterior: {} }, back)).toBe(true);
      expect(Object.fromEntries(instrumentsOf(back))).toEqual(Object.fromEntries(instrumentsOf(rich)));
    }
    expect(Object.keys(currentResults(reopened(flaring)))).toEqual(["fit"]);
  });

  it("shows the points that its request fits, also where a state is prepared in its own way", async () => {
    const request = { ...requestOf(rich), maxEvaluations: 50 };
    request.states = {
      ...request.states,
      flare: { data: ["flare.ecsv"], datasets: ["X-ray", "radio"], bin: 0, range: [1e10, 1e19] },
    };
    const { sed, model, request: complete } = await runRequest(request);
    const work = { ...observationsOf(complete), spec: model.toSpec() };
    expect(dataOf(work).prepared.points).toEqual(sed.points);
    expect(dataOf(reopened(work)).prepared.points).toEqual(sed.points);
    expect(describePreparation(request).map(forPage).join()).not.toContain("--");
  });

  it("hands its instruments, mass, sharing and priors to the automatic model", async () => {
    const request = requestFor("auto", rich, buildModel(rich.spec), USUAL_OPTIONS);
    const { model, fit } = await runRequest({ ...request, maxEvaluations: 200 });
    expect(model.perState).toEqual(buildModel(rich.spec).perState);
    expect(model.instruments.map(({ options }) => options)).toEqual(
      buildModel(rich.spec).instruments.map(({ options }) => options),
    );
    expect(Object.keys(fit.priors)).toEqual(expect.arrayContaining(["jet.t_var", "flare.jet.P_jet"]));
    expect(model.parameter("jet.M_BH").value).toBe(5e8);
  });
});

describe("a prior", () => {
  const prior = parsePrior("gaussian:2:0.1");

  it("outdates a fit, until it is removed", () => {
    const work = withPrior(single, "jet.s", prior);
    expect(currentResults(reopened(work))).toEqual({});
    expect(reopened(work).priors).toEqual({ "jet.s": prior });
    expect(Object.keys(currentResults(withPrior(work, "jet.s", undefined)))).toEqual(["fit"]);
  });

  it("of a frozen parameter waits outside the request, and is saved all the same", () => {
    const work = withPrior(single, "jet.z_cosm", prior);
    expect(requestOf(work).priors).toBeUndefined();
    expect(reopened(reopened(work)).priors).toEqual({ "jet.z_cosm": prior });
  });

  it("that an earlier release kept for its posterior leaves its fit alone, and a new one does not", () => {
    const { lnLikelihood: _, quantities: __, ...fit } = single.results.fit.fit;
    const earlier = {
      ...single,
      priors: { "jet.s": prior },
      results: { fit: { ...single.results.fit, fit } },
    };
    expect(currentResults(reopened(earlier)).fit.request.priors).toBeUndefined();
    const changed = withPrior(earlier, "jet.r", prior);
    expect([changed, reopened(changed)].map(currentResults)).toEqual([{}, {}]);
  });
});

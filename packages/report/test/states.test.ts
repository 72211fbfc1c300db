import { mergeStates } from "@jetts/data";
import { fit, goodnessOfFit, profileParameter, sample } from "@jetts/fit";
import { describe, expect, it } from "vitest";
import { textsOf } from "../../plot/test/read-svg.ts";
import {
  drawCorner,
  drawProfiles,
  drawSed,
  drawTraces,
  formatMeasurement,
  renderOutputs,
  renderReport,
  summariseFit,
  summariseInstruments,
  summarisePosterior,
  summariseProfiles,
  toSedPlot,
  writeElectrons,
  writeLatexTable,
  writeQuantities,
  writeSpectrum,
} from "../src/index.ts";
import { MISCALIBRATION, observeStates } from "./states.ts";

const STATES = ["quiet", "flare"];
const { model, sed } = observeStates(STATES);
const result = fit(model, sed, { priors: { "jet.N": "log-normal:1:2" } });
const analysis = { model, sed, fit: result };
const posterior = sample(model, sed, { maxEvaluations: 3000 });

/** The cells of each row of a terminal's tables that starts with `name`. */
const rowsOf = (text, name) =>
  text
    .split("\n")
    .map((line) => line.trim().split(/ {2,}/))
    .filter(([first]) => first === name);
const written = ({ value, errorLow, errorHigh }) => formatMeasurement(value, errorLow, errorHigh);
const sectionOf = (page, id) => page.match(new RegExp(`<section id="${id}">[^]*?</section>`))[0];
/** The text in the cell that follows a name on a page. */
const cellOf = (page, name) =>
  page.match(new RegExp(`<code>${name}</code></td><td>(.*?)</td>`))?.[1].replace(/<.*?>/g, "");
const csvRows = (text) => {
  const [names, ...rows] = text
    .split("\n")
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [name.split(" ")[0], row[i]])));
};

describe("the figure of several states", () => {
  const plot = toSedPlot(analysis);

  it("has the total and the band of each state, and leaves the model in its own", () => {
    expect([plot.states, plot.curves.map(({ state }) => state), model.state]).toEqual([
      STATES,
      STATES,
      "quiet",
    ]);
    for (const [i, state] of STATES.entries()) {
      const { nu, low, high } = plot.bands[i];
      const flux = model.inState(state, () => model.evaluate(nu))[80];
      expect(Math.sqrt(low[80] * high[80]) / flux).toBeCloseTo(1, 6);
      expect(plot.curves[i].nuFnu).toEqual(model.inState(state, () => model.evaluate(plot.curves[i].nu)));
    }
  });

  it("draws each point as far from its curve as its residual says, and gives the calibration factor", () => {
    for (const [set, { nu, nuFnu, errorLow, state }] of plot.datasets.entries()) {
      for (const i of nu.keys()) {
        const [flux] = model.inState(state[i], () => model.evaluate([nu[i]]));
        expect((nuFnu[i] - flux) / errorLow[i]).toBeCloseTo(plot.residuals[set][i], 3);
      }
    }
    expect(model.parameter("XRT.calibration").value).toBeCloseTo(MISCALIBRATION, 1);
    expect(textsOf(drawSed(analysis))).toContain(
      `XRT points ÷ ${model.parameter("XRT.calibration").value.toFixed(2)}`,
    );
  });

  it("divides each state by its own factor where it has one", () => {
    const own = observeStates(STATES);
    own.model.splitIntoStates(STATES, ["jet.N", "XRT.calibration"]);
    own.model.setValues({ "flare.XRT.calibration": 2 });
    const { datasets, notes } = toSedPlot(own);
    const measured = own.sed.points.filter(({ dataset }) => dataset === "XRT");
    expect(datasets[0].nuFnu).toEqual(
      measured.map(({ nuFnu, state }) => nuFnu / (state === "flare" ? 2 : 1)),
    );
    expect(notes).toEqual(["XRT points ÷ 1.00 (quiet)", "XRT points ÷ 2.00 (flare)"]);
  });

  it("shows one state with its own points, residuals and components", () => {
    const flare = toSedPlot(analysis, undefined, "flare");
    expect(flare.curves.map(({ name }) => name)).toEqual(["Total", "jet.Sync", "jet.SSC"]);
    expect(flare.curves[0].nuFnu).toEqual(plot.curves[1].nuFnu);
    expect(flare.datasets[1].nuFnu).toEqual(plot.datasets[1].nuFnu.slice(13));
    expect(flare.residuals[1]).toEqual(plot.residuals[1].slice(13));
    expect(flare.band.high).toEqual(plot.bands[1].high);
    expect(() => drawSed(analysis, { state: "flair" })).toThrow(/no state "flair".*flare/);
  });

  it("needs no model, and no data", () => {
    for (const part of [{ sed }, { model }])
      expect(textsOf(drawSed(part))).toEqual(expect.arrayContaining(STATES));
  });

  it("is the usual one for a lone state", () => {
    const lone = observeStates(["only"]);
    expect(toSedPlot(lone).curves.map(({ name }) => name)).toEqual(["Total", "jet.Sync", "jet.SSC"]);
  });

  it("keeps the names of the data's states as text", () => {
    const name = "<i>&flare";
    const svg = drawSed({
      sed: mergeStates({ [name]: sed.filterState("flare"), b: sed.filterState("quiet") }),
    });
    expect(textsOf(svg)).toContain(name);
  });
});

it("gives each state a numbered file", () => {
  const files = renderOutputs(analysis);
  expect(Object.keys(files).filter((name) => name.startsWith("sed"))).toEqual([
    "sed.svg",
    "sed-1.svg",
    "sed-2.svg",
  ]);
  expect(textsOf(files["sed-2.svg"])).toEqual(expect.arrayContaining(["Source: flare", "jet.SSC"]));
});

it("writes the spectrum and the electrons of every state", () => {
  const [row] = csvRows(writeSpectrum(model, { format: "csv", nu: [1e15] }));
  const density = (state) =>
    Number(csvRows(writeElectrons(model, { format: "csv" })).find((each) => each.state === state).density);
  const ratio = model.parameter("flare.jet.N").value / model.parameter("quiet.jet.N").value;
  expect(row["flare.total"] / row["quiet.total"]).toBeCloseTo(ratio, 3);
  expect(density("flare") / density("quiet")).toBeCloseTo(ratio, 6);
  expect(textsOf(renderOutputs(analysis)["electrons.svg"])).toContain("flare: jet (lppl)");
});

describe("tables", () => {
  it("give each state a column with its χ², and a shared parameter one row", () => {
    const text = summariseFit(result);
    const ofStates = (read) => STATES.map(read);
    expect(rowsOf(text, "jet.N")[0]).toEqual([
      "jet.N",
      ...ofStates((state) => written(result.parameters[`${state}.jet.N`])),
      "cm-3",
    ]);
    expect(rowsOf(text, "jet.B").map((row) => row[1])).toEqual([written(result.parameters["jet.B"])]);
    expect(rowsOf(text, "χ²")).toEqual([
      ["χ²", ...ofStates((state) => result.states[state].chi2.toFixed(2))],
    ]);
    expect(rowsOf(text, "jet.P_jet")[0].slice(1, 3)).toEqual(
      ofStates((state) => written(result.quantities[`${state}.jet.P_jet`])),
    );
    expect(rowsOf(text, "jet.N")[1]).toEqual(["jet.N", "log-normal 1 ± 2 dex", "cm-3", "in each state"]);
    expect(text).toContain("without the priors");
  });

  it("give a posterior's medians and 95% intervals by state, and χ² of its best draw", () => {
    const medians = STATES.map((state) => {
      const { q16, q50, q84 } = posterior.quantities[`${state}.jet.P_jet`];
      return formatMeasurement(q50, q50 - q16, q84 - q50);
    });
    const text = summarisePosterior(posterior);
    expect(rowsOf(text, "jet.P_jet")[0].slice(1, 3)).toEqual(medians);
    expect(rowsOf(text, "95% interval")[0]).toHaveLength(3);
    const before = model.toSpec();
    const [[, quiet, flare]] = rowsOf(summariseInstruments({ model, sed, posterior }), "χ²");
    expect(Number(quiet) + Number(flare)).toBeCloseTo(posterior.chi2, 1);
    expect(model.toSpec()).toEqual(before);
  });

  it("hold ten states in 110 columns, with a tie below its value", () => {
    const names = Array.from({ length: 10 }, (_, i) => `night${i}`);
    const many = observeStates(names, { free: ["N"] });
    many.model.parameter("night1.jet.N").derive("2 * night0.jet.N");
    const text = summariseFit(fit(many.model, many.sed));
    const headings = rowsOf(text, "Parameter").flat();
    expect(headings.filter((heading) => heading.startsWith("night"))).toEqual(names);
    expect(rowsOf(text, "follows")).toEqual([["follows", "2 * night0.jet.N"]]);
    const rules = text.split("\n").filter((line) => line.startsWith("─"));
    expect(Math.max(...rules.map(({ length }) => length))).toBeLessThanOrEqual(110);
  });

  it("list the instruments, and claim no probability under a fitted scatter", () => {
    const wide = observeStates(STATES);
    wide.model.addInstrument("radio", { range: [0, 1e13], likelihood: "student-t", dof: 3, scatter: "fit" });
    wide.fit = fit(wide.model, wide.sed);
    const text = summariseInstruments(wide);
    const xrt = goodnessOfFit(wide.model, wide.sed).residuals.filter(({ dataset }) => dataset === "XRT");
    expect(rowsOf(text, "XRT")[0]).toEqual([
      ...["XRT", "XRT", "26", xrt.reduce((sum, { residual }) => sum + residual ** 2, 0).toFixed(2)],
      ...["student-t (3 dof), gaussian", "partly that of radio"],
      ...[written(wide.fit.parameters["XRT.calibration"]), "50%"],
    ]);
    expect(rowsOf(text, "radio")[0].slice(1, 3)).toEqual(["0 to 1e13 Hz", "8"]);
    expect(rowsOf(text, "(none)")[0].slice(1, 3)).toEqual(["the rest", "22"]);
    for (const output of [summariseFit(wide.fit), renderReport(wide), writeLatexTable(wide)]) {
      expect(output).toContain("does not test the fit");
      expect(output).not.toMatch(/probability|no degrees of freedom/i);
    }
  });

  it("are sound LaTeX", () => {
    const text = writeLatexTable({ ...analysis, posterior });
    expect(text).toMatch(/^[ -~\n]*$/);
    expect(text).toContain("Parameter & Unit & quiet & flare");
    for (const [, columns, body] of text.matchAll(/\\begin\{tabular\}\{(l+)\}([\s\S]*?)\\end\{tabular\}/g)) {
      for (const row of body.split("\n").filter((line) => line.endsWith("\\\\"))) {
        expect(row.split(" & ")).toHaveLength(columns.length);
        expect(row.split("$").length % 2).toBe(1);
        expect(row.split("{")).toHaveLength(row.split("}").length);
        expect(row.replace(/\$.*?\$/g, "")).not.toMatch(/(?<!\\)[_^%#]/);
      }
    }
  });
});

describe("quantities", () => {
  it("are written in full", () => {
    const rows = csvRows(writeQuantities({ fit: result, posterior }, { format: "csv" }));
    const [best, median] = rows.filter(({ name }) => name === "flare.jet.P_jet");
    const { value, errorLow } = result.quantities["flare.jet.P_jet"];
    expect([best.state, best.source, +best.value, +best.error_low]).toEqual([
      "flare",
      "fit",
      value,
      errorLow,
    ]);
    expect(+median.q975).toBe(posterior.quantities["flare.jet.P_jet"].q975);
    expect(rows.find(({ name }) => name === "jet.t_var").status).toBe("fixed");
  });

  it("are drawn by name, in each state", () => {
    for (const draw of [drawCorner, drawTraces]) {
      const texts = textsOf(draw(posterior, { parameters: ["jet.B", "jet.P_jet"], width: 1400 })).join();
      for (const state of STATES) expect(texts).toContain(`${state}.jet.P_jet (erg/s)`);
    }
    const profile = profileParameter(model, sed, result, "jet.P_B", { points: 3 });
    expect(textsOf(drawProfiles([profile]))).toContain("jet.P_B (erg/s)");
    expect(rowsOf(summariseProfiles([{ ...profile, high: null }]), "jet.P_B")[0][1]).toBe(
      "unconstrained above",
    );
  });

  describe("that the data leave open", () => {
    // Cold protons give no light, and carry most of the power.
    const open = observeStates(["only"], { free: ["N", "B", "NH_cold_to_rel_e"] });
    open.model.joinStates();
    open.fit = fit(open.model, open.sed);

    it("have no number in any output", () => {
      const page = renderReport(open);
      expect(rowsOf(summariseFit(open.fit), "jet.P_jet")[0][1]).toBe("unconstrained");
      expect([cellOf(page, "jet.P_jet"), cellOf(page, "P_jet")]).toEqual(["unconstrained", "unconstrained"]);
      expect(writeLatexTable(open)).toContain(String.raw`{jet.P\_jet} & erg/s & unconstrained`);
      const row = csvRows(writeQuantities(open, { format: "csv" })).find(({ name }) => name === "jet.P_jet");
      expect([row.status, row.value, row.error_low]).toEqual(["unconstrained", "", ""]);
    });

    it("leave only figures with errors in the energetics", () => {
      const section = sectionOf(renderReport(open), "energetics");
      expect(cellOf(section, "P_e")).toMatch(/±|\+/);
      expect(cellOf(section, "t_var")).toMatch(/\(fixed\)$/);
      expect(cellOf(section, "P_kin")).toBeUndefined();
      expect(cellOf(sectionOf(renderReport(analysis), "energetics"), "jet.P_kin")).toMatch(
        /^≈ \d(\.\d)?e4\d$/,
      );
      expect(cellOf(renderReport({ model: open.model }), "P_kin")).toMatch(/^\d\.\d+ × 104\d$/);
    });

    it("have no number in a posterior's outputs", () => {
      const power = { ...posterior.quantities["jet.P_B"], unconstrained: true };
      const wide = { ...posterior, quantities: { "jet.P_B": power } };
      expect(rowsOf(summarisePosterior(wide), "jet.P_B")[0].slice(1, 3)).toEqual(["unconstrained", "erg/s"]);
      expect(textsOf(drawCorner(wide, { parameters: ["jet.P_B"] }))).toContain("unconstrained");
    });

    it("are disowned beside a posterior that did not converge", () => {
      const unfinished = { model, sed, posterior: { ...posterior, converged: false } };
      expect(sectionOf(renderReport(unfinished), "energetics")).toContain("did not converge");
      expect(writeQuantities(unfinished)).toMatch(/converged"?: false/);
    });

    it("have none in a result that was saved without them, whose errors on a log scale are still unequal", () => {
      const { quantities, ...old } = structuredClone(open.fit);
      for (const parameter of Object.values(old.parameters)) {
        delete parameter.errorLow;
        delete parameter.errorHigh;
      }
      Object.assign(old.parameters["jet.N"], { value: 2, error: 2 * Math.log(4) });
      expect(rowsOf(summariseFit(old), "jet.N")[0][1]).toBe("2.0 +6.0 -1.5");
      expect(cellOf(renderReport({ ...open, fit: old }), "P_jet")).toBe("undetermined");
      expect(() => writeQuantities({ fit: old })).toThrow(/no quantities/);
    });
  });
});

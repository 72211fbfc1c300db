import { JettsError, luminosityDistance } from "@jetts/astro";
import { mergeSeds, prepareSed, Sed, writeTable } from "@jetts/data";
import { defineEmitters, formulaEmitters, pl, tabulatedEmitters } from "@jetts/emitters";
import { buildModel, loadArchive, loadModel, readEblTable, readSpectrumTable, saveModel } from "@jetts/io";
import { loadModelFile, readEblTableFile, saveModelFile } from "@jetts/io/node";
import { defineComponent, Model } from "@jetts/model";
import { plotLines, plotSed } from "@jetts/plot";
import { definePhotonField, energetics, Jet, makeConical } from "@jetts/radiative";
import { drawElectrons, drawSed, renderReport, writeLatexTable, writeSpectrum } from "@jetts/report";
import { Ebl, finke2010, franceschini2008, HostGalaxy, LogParabola } from "@jetts/templates";
import { describe, expect, test } from "vitest";

const jet = new Jet({ emitters: pl });
const ebl = new Ebl({ name: "ebl", table: franceschini2008 });
const model = new Model([jet, ebl]);
const points = [1e10, 1e12, 1e14].map((nu) => ({ nu, nuFnu: 1e-12 }));
const sed = new Sed({ points });
const yaml = saveModel(model, { format: "yaml" });
const axes = { x: { label: "x" }, y: { label: "y" }, lines: [] };

test.each([
  ["must be a number", () => luminosityDistance("0.1")],
  ["must be a number", () => luminosityDistance(null)],
  ["{ distance }", () => luminosityDistance(0.1, { distance: "1e27" })],
  ["{ distance }", () => luminosityDistance(0.1, { distance: 1e27, H0: 70 })],
  [
    '"Ode0" is not a key',
    () => [{}, { Ode0: 0.5 }].map((more) => luminosityDistance(1, { H0: 70, Om0: 0.3, ...more })),
  ],
  ["Make a new one", () => Object.assign(jet, { beaming: "bulk_theta" })],
  ["Make a new one", () => Object.assign(jet, { cosmology: "Planck18" })],
  ["Make a new one", () => Object.assign(ebl, { table: finke2010 })],
  ["Make a new one", () => Object.assign(model, { components: [jet] })],
  ["beam_obj", () => Object.assign(jet, { doppler: 20 })],
  ['parameter("gmax").value', () => Object.assign(jet, { gmax: 1e5 })],
  ['parameter("jet.B").value', () => Object.assign(model, { B: 1 })],
  ['Set "expression"', () => Object.assign(model, { composite_expr: "jet" })],
  ['Did you mean "expression"', () => Object.assign(model, { expresion: "jet" })],
  ["true or false", () => jet.setEnabled("SSC", "off")],
  ["are a list", () => jet.electronDensity(100)],
  ["theta_open", () => makeConical(jet, { theta_open: "5" })],
  ["Object.fromEntries", () => makeConical(jet, new Map([["theta_open", 2]]))],
  ["Expected a jet", () => energetics(model)],
  ["Options come third", () => new Model([new HostGalaxy()], { name: "a" })],
  ['Did you mean "name"', () => new Model([new HostGalaxy()], undefined, { title: "a" })],
  ["{ parameters: { z_cosm", () => new Ebl({ table: finke2010, z_cosm: 0.1 })],
  ['Did you mean "parameters"', () => new Ebl({ table: finke2010, params: { z_cosm: 0.1 } })],
  ['{ name: "galaxy" }', () => new HostGalaxy("galaxy")],
  ["{ parameters: { Ep", () => new LogParabola({ name: "peak", Ep: 15 })],
  ['Did you mean "kinks"', () => formulaEmitters({ formula: "gamma^-2", parameters: {}, kink: ["10"] })],
  ['Did you mean "name"', () => tabulatedEmitters({ gamma: [1, 2], density: [1, 1], Name: "t" })],
  ['Did you mean "options"', () => defineComponent({ name: "c", option: ["a"], create: () => jet })],
  ['Did you mean "choices"', () => definePhotonField({ name: "f", label: "F", options: {}, create() {} })],
  ['{ format: "yaml" }', () => saveModel(model, "yaml")],
  ['Did you mean "format"', () => saveModel(model, { fromat: "yaml" })],
  ['Did you mean "data"', () => saveModel(model, { format: "jetts", sed })],
  ["attachments must be", () => saveModel(model, { attachments: new Map([["a", 1]]) })],
  ["The path comes first", () => saveModelFile(model, "model.yaml")],
  ['Did you mean "plugins"', () => loadModel(yaml, { plugin: [] })],
  ['Did you mean "plugins"', () => loadModelFile("absent.yaml", { plugin: [] })],
  ["{ plugins: … }", () => buildModel(model.toSpec(), [pl])],
  ["loadPlugins", () => loadModel(yaml, { plugins: ["plugin.js"] })],
  ['Did you mean "energyUnit"', () => readEblTable("", { unit: "TeV" })],
  ['{ energyUnit: "TeV" }', () => readEblTableFile("absent.txt", "TeV")],
  ['"name: value" pairs', () => readSpectrumTable("1 1\n2 1", "Hz")],
  ['Did you mean "systematics"', () => prepareSed(sed, { bin: 0.2, systematic: 0.1 })],
  ['Did you mean "range"', () => prepareSed(sed, { bin: 0.2, fit_range: [1e11, 1e15] })],
  ['"cut" is not a key', () => prepareSed(sed, { cut: 1e11 })],
  ["{ range: … }", () => sed.addSystematics(0.1, [1e11, 1e15])],
  ['Did you mean "datasets"', () => sed.addSystematics(0.1, { dataset: "data" })],
  ["{ exclude: … }", () => sed.filterFrequency([1e11, 1e15], true)],
  ["true or false", () => sed.filterDatasets(["data"], { exclude: "no" })],
  ['Did you mean "z"', () => sed.with({ redshift: 0.1 })],
  ['Did you mean "z"', () => new Sed({ points, redshift: 0.1 })],
  ['Did you mean "errorLow"', () => new Sed({ points: [{ ...points[0], error: 1e-14 }] })],
  ['Did you mean "limit"', () => new Sed({ points: [{ ...points[0], errorLow: 1e-14, UL: true }] })],
  ["one list", () => mergeSeds(sed, sed)],
  ['Did you mean "unit"', () => writeTable({ columns: [{ name: "a", values: [1], units: "cm" }] })],
  ['Did you mean "datasets"', () => plotSed({ title: "a", dataset: [] })],
  ['"light" or "dark" or "auto"', () => plotSed({ theme: "black" })],
  ["width must be a number", () => plotSed({ width: "800" })],
  ['"linear" or "log"', () => plotLines({ ...axes, x: { label: "x", scale: "log10" } })],
  ["{ model }", () => drawSed(model)],
  ['Did you mean "sed"', () => renderReport({ model, data: sed })],
  ['Did you mean "fit"', () => writeLatexTable({ model, result: {} })],
  ['Did you mean "nuRange"', () => drawSed({ model }, { nu_range: [1e9, 1e20] })],
  ['Did you mean "width"', () => drawElectrons(jet, { widht: 300 })],
  ['{ format: "csv" }', () => writeSpectrum(model, "csv")],
])("slip %# is refused: %s", async (remedy, slip) => {
  const error = await (async () => slip())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(JettsError);
  expect(error.message).toContain(remedy);
  expect(saveModel(model, { format: "yaml" })).toBe(yaml);
});

test("an object that holds more than a call reads still serves, as the types allow", () => {
  const bytes = saveModel(model, { data: sed, attachments: { mine: [1] } });
  const archive = loadArchive(bytes, { format: "jetts" });
  expect(saveModel(archive.model, archive)).toEqual(bytes);
  expect(prepareSed(sed, { range: [1e11, 1e15], path: "a.txt", method: "migrad" }).length).toBe(2);
  expect(prepareSed(sed, { fluxUnit: "Jy" })).toEqual(sed);
  expect(new Sed({ points: points.map((point) => ({ ...point, reference: "a" })) })).toEqual(sed);
  expect(drawSed(archive)).toBe(drawSed({ model }));
});

describe("a definition that reads a parameter which it does not declare", () => {
  const field = (density, reads?) =>
    definePhotonField({
      name: "glow",
      label: "Glow",
      create: () => ({
        parameters: {},
        reads,
        illuminate: (values, sky) => sky.addRing(1, density(values), [{ temperature: 1e3, share: 1 }]),
      }),
    });

  test("follows R_H and z_cosm, if it is a photon field", () => {
    const density = ({ R_H, z_cosm }) => (R_H > 1e18 ? 1e-6 : 1e-3) * (1 + z_cosm);
    const [bare, declared] = [undefined, ["R_H", "z_cosm"]].map(
      (reads) => new Jet({ emitters: pl, fields: [field(density, reads)] }),
    );
    for (const values of [{ R_H: 1e17 }, { R_H: 1e19 }, { z_cosm: 1 }]) {
      const [got, wanted] = [bare, declared].map((each) =>
        each.setValues(values).evaluatePart("EC_Glow", [1e24]),
      );
      expect(wanted[0]).toBeGreaterThan(0);
      expect(got).toEqual(wanted);
    }
  });

  test("is refused for any other", () => {
    const fields = [field(({ B }) => (B > 1 ? 1 : 2))];
    expect(() => new Jet({ emitters: pl, fields }).evaluate([1e24])).toThrow('"glow" reads "B"');
    const shape = (gamma, { gmax }) => (gamma > gmax / 2 ? 0 : 1);
    const emitters = defineEmitters({ name: "flat", parameters: {}, shape });
    expect(() => new Jet({ emitters }).evaluate([1e15])).toThrow('"flat" reads "gmax"');
  });
});

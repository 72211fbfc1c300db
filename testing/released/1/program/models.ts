import * as emitters from "@jetts/emitters";
import { buildModel, loadModel, readEblTable, readSpectrumTable, saveModel } from "@jetts/io";
import { assembleModel, Catalog, checkFrequencies, frequencyGrid, Model, type ModelSpec } from "@jetts/model";
import * as radiative from "@jetts/radiative";
import * as templates from "@jetts/templates";
import * as plugin from "./plugin.js";
import * as unions from "./unions.js";

const { Jet } = radiative;
const NU = [1e10, 1e14, 1e18, 1e23, 1e26];

export function useEmitters() {
  const { pl, plc, bkn, lp, lpep, lppl, superexp } = emitters;
  const typed = emitters.formulaEmitters({ formula: "gamma ^ -k", parameters: { k: { value: 2.3 } } });
  const listed = emitters.tabulatedEmitters({ gamma: [10, 1e3, 1e5], density: [1, 1e-4, 1e-11] });
  emitters.checkEmitters(plugin.cooled);
  const all: emitters.Emitters[] = [pl, plc, bkn, lp, lpep, lppl, superexp, typed, listed, plugin.cooled];
  return {
    each: all.map((each) => [
      unions.describeEmitters(each.spec),
      unions.nameParticle(each.particle),
      new Jet({ emitters: each }).evaluate([1e12, 1e21]),
    ]),
    shape: bkn.shape(2e3, { gamma_break: 1e3, p: 2, p_1: 3 }),
    logShape: pl.logShape({ p: 2 })(Math.log(10), 10),
    kinks: bkn.kinks({ gamma_break: 1e3, p: 2, p_1: 3 }),
    builtIn: emitters.builtInEmitters.includes(lppl),
    fromSpec: emitters.emittersFromSpec("pl", () => pl).name,
  };
}

export function useJets() {
  const { blr, cmb, disk, torus } = radiative;
  const quasar = new Jet({
    name: "quasar",
    emitters: emitters.bkn,
    beaming: "bulk_theta",
    cosmology: { H0: 70, Om0: 0.3 },
    fields: [disk, { type: blr, spectrum: "lyman-alpha" }, { type: torus, geometry: "ring" }, cmb],
    off: ["EC_CMB"],
    parameters: { z_cosm: 0.5, B: 1, gamma_break: 300, L_Disk: 1e46 },
  });
  // The names of the parameters follow from the options.
  quasar.parameters.theta.value = 3;
  quasar.parameters.BulkFactor.value = 12;
  quasar.parameters.tau_DT.value = 0.2;
  quasar.parameters.N.value = 50;
  radiative.tieRadiiToDisk(quasar);
  radiative.makeConical(quasar, { theta_open: 4, keep: "R_H" });

  const blazar = new Jet({ emitters: emitters.lppl, parameters: { z_cosm: 0.03, beam_obj: 25, gmin: 300 } });
  const name: radiative.JetParameterName<{ emitters: typeof emitters.lppl }> = "gamma0_log_parab";
  blazar.parameters[name].value = 2e4;
  radiative.tieSizeToVariability(blazar, { t_var: 0.5 });
  const flux: radiative.ObservedFlux = { nu: 1e15, nuFnu: 1e-10 };
  const density = radiative.setDensityFromFlux(blazar, flux);
  const field = radiative.setEquipartitionField(blazar, { ratio: 1, ...flux });
  const entries = radiative.energetics(blazar);
  return {
    motion: [quasar.doppler, quasar.bulkFactor, quasar.distance, unions.nameBeaming(quasar.beaming)],
    cosmology: unions.describeCosmology(quasar.cosmology),
    fields: quasar.fields,
    total: quasar.evaluate(NU),
    parts: quasar.evaluateParts([1e13, 1e22]),
    switched: [quasar.isEnabled("EC_CMB"), quasar.setEnabled("EC_CMB", true).evaluatePart("EC_CMB", [1e20])],
    normalised: [density, field, blazar.electronDensity([1e3, 1e5])],
    electrons: radiative.electronSpectrum(blazar, 5),
    energetics: Object.fromEntries(
      entries.map((each) => [each.name, [unions.nameGroup(each), each.value, each.unit]]),
    ),
    builtIn: radiative.builtInFields.includes(torus),
  };
}

export function useTemplates() {
  const table = readEblTable("0 0.1 0.5\n0.1 0.02 0.3\n1 1.1 7.4\n10 3.9 31\n", { energyUnit: "TeV" });
  const dust = readSpectrumTable("wavelength [um],Fnu [mJy]\n3,2\n10,15\n30,40\n100,12\n");
  const tables = [
    ...[templates.dominguez2011, templates.dominguez2023, templates.finke2010, templates.finke2022],
    ...[templates.franceschini2008, templates.franceschini2017, templates.gilmore2012, table],
  ];
  const model = new Model([
    new templates.HostGalaxy({ name: "host", parameters: { nuFnu_p_host: 8e-11, z_cosm: 0.034 } }),
    new templates.LogParabola({ name: "hump", parameters: { Ep: 15, Sp: -10, b: -0.15 } }),
    new templates.LogCubic({ name: "skew", parameters: { Ep: 14, Sp: -11, b: -0.1, c: 0.01 } }),
    new templates.LogLinear({ name: "line" }),
    new templates.TabulatedSpectrum({ name: "dust", table: dust }),
  ]);
  return {
    depths: tables.map((each) =>
      new templates.Ebl({ table: each, parameters: { z_cosm: 0.1 } }).opticalDepth([2.4e26]),
    ),
    found: templates.builtInEblModels.includes(templates.findEblModel("Finke_2022")),
    components: model.evaluateComponents([2e13, 2e14]),
    expression: model.expression,
  };
}

/** A model that uses every definition of the plugin. Only N and p are free. */
export function modelWithPlugins(): Model {
  const spec: ModelSpec = {
    name: "With plugins",
    components: {
      jet: { type: "jet", emitters: "cooled", fields: [{ type: "stars", colour: "blue" }] },
      radio: { type: "lobes", cutoff: 2e11, parameters: { alpha: { formula: "thin-index" } } },
      ebl: { type: "ebl", table: "Finke_2022", parameters: { z_cosm: { link: "jet.z_cosm" } } },
    },
    expression: "(jet + radio) * ebl",
  };
  const model = buildModel(spec, { plugins: [plugin] });
  for (const each of model.freeParameters()) each.frozen = !["N", "p"].includes(each.name);
  return model;
}

export function useModels() {
  const model = modelWithPlugins();
  const plugins = [plugin.cooled, plugin.stars, plugin.lobes, plugin.thinIndex];
  const texts: string[] = [saveModel(model, { format: "yaml" }), saveModel(model, { format: "json" })];
  const bytes: Uint8Array = saveModel(model);
  const definitions = [
    radiative.radiativeDefinitions,
    templates.templateDefinitions,
    emitters.builtInEmitters,
  ];
  const assembled = assembleModel(model.toSpec(), [...definitions, plugin]);
  const own = new Model([new plugin.Lobes("a", 1e11), new plugin.Lobes("b", 1e12)], "a + b", { name: "Own" });
  own.expression = "b";
  return {
    total: model.evaluate(NU, new Float64Array(NU.length)),
    components: model.evaluateComponents([1e10, 1e24]),
    effects: model.components.map(({ effect }) => unions.nameEffect(effect)),
    reopened: [...texts, bytes].map((file) => loadModel(file, { plugins, file: "saved" }).evaluate(NU)),
    assembled: assembled.evaluate(checkFrequencies(NU)),
    isOwnClass: model.component("radio") instanceof plugin.Lobes,
    found: new Catalog(plugins).find<emitters.Emitters>("emitters", "cooled").description,
    own: [own.name, own.evaluate(frequencyGrid(1e9, 1e11, 3))],
  };
}

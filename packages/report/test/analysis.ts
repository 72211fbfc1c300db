import { Sed } from "@jetts/data";
import { lppl } from "@jetts/emitters";
import { contourParameters, fit, profileParameter, sample, shapeSed } from "@jetts/fit";
import { frequencyGrid, Model } from "@jetts/model";
import { Jet } from "@jetts/radiative";
import { Ebl, franceschini2008 } from "@jetts/templates";

/** Two zones whose fields are free, behind the EBL. */
export function twoZones() {
  const zones = [
    { name: "core", B: 0.05, gamma0_log_parab: 5e4, N: 1 },
    { name: "knot", B: 0.4, gamma0_log_parab: 5e2, N: 3 },
  ].map(({ name, ...values }) => {
    const jet = new Jet({ name, emitters: lppl });
    jet.setValues({ z_cosm: 0.1, R: 2e16, beam_obj: 20, gmin: 100, ...values });
    return jet;
  });
  const model = new Model([...zones, new Ebl({ name: "ebl", table: franceschini2008 })]);
  model.parameter("ebl.z_cosm").link("core.z_cosm");
  for (const parameter of model.listParameters()) parameter.frozen = parameter.name !== "B";
  for (const { parameters } of zones) parameters.B.fitRange = [1e-3, 10];
  return model;
}

/** Everything that a report can show of `twoZones`, with `label` wherever the user has a say. */
export function analyse(label) {
  const model = twoZones();
  model.name = label;
  model.component("core").addParameter("k", { value: 1, frozen: true, unit: label, description: label });
  const nu = frequencyGrid(1e11, 1e26, 31);
  const points = Array.from(model.evaluate(nu), (flux, i) => ({
    nu: nu[i],
    nuFnu: flux * (1 + 0.1 * Math.sin(7 * i)),
    errorLow: 0.1 * flux,
    dataset: i % 2 ? label : "even",
  }));
  const sed = new Sed({ name: label, z: 0.1, points, warnings: [label] });
  const result = fit(model, sed);
  return {
    model,
    sed,
    fit: result,
    shape: shapeSed(sed),
    profiles: ["core.B", "knot.B"].map((name) => profileParameter(model, sed, result, name)),
    contours: [contourParameters(model, sed, result, ["core.B", "knot.B"])],
    posterior: sample(model, sed, { maxEvaluations: 6000 }),
    preparation: [label],
    notes: [label],
    suggestions: [label],
  };
}

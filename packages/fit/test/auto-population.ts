import { lppl } from "@jetts/emitters";
import { frequencyGrid, Model } from "@jetts/model";
import { blr, disk, Jet, setDensityFromFlux, tieRadiiToDisk, torus } from "@jetts/radiative";
import { Random } from "@jetts/stats";
import { HostGalaxy } from "@jetts/templates";
import { goodnessOfFit, simulateSed } from "../src/index.ts";

/** For each kind of blazar: log₁₀ of its synchrotron peak, field, redshift and Compton dominance. */
export const KINDS = {
  extreme: { peak: [17.3, 18.5], B: [-2.3, -1], z: [-1.3, -0.6], dominance: [-1, 0] },
  high: { peak: [15.2, 17.3], B: [-2, -0.5], z: [-1.5, -0.4], dominance: [-1, 0] },
  intermediate: { peak: [14, 15], B: [-1.7, 0], z: [-1.2, -0.3], dominance: [-0.7, 0.3] },
  low: { peak: [12.8, 14], B: [-1.5, 0], z: [-1, 0], dominance: [-0.5, 0.5] },
  host: { peak: [16, 18], B: [-2, -0.7], z: [-1.5, -0.8], dominance: [-1, 0], options: { host: true } },
  quasar: {
    peak: [12.6, 13.7],
    B: [-0.7, 0.5],
    z: [-0.5, 0.3],
    dominance: [-1, 0],
    options: { external: true },
  },
};

const GRID = frequencyGrid(1e17, 1e28, 45);

/** A random blazar of one kind, observed by a campaign. `trueChi2` is that of the true model on prepared data. */
export function drawSource(kind, seed) {
  const random = new Random(seed, Object.keys(KINDS).indexOf(kind));
  const between = (low, high) => low + (high - low) * random.uniform();
  const { peak, B, z, dominance, options = {} } = KINDS[kind];
  const [nu, field, redshift, ratio] = [peak, B, z, dominance].map((range) => 10 ** between(...range));
  const [delta, s, r, nuFnu] = [
    between(10, 40),
    between(1.6, 2.4),
    between(0.4, 1.4),
    10 ** between(-11.3, -9.8),
  ];
  const gamma = Math.sqrt((nu * (1 + redshift)) / (3.7e6 * field * delta));
  const pivot = gamma / 10 ** ((3 - s) / (2 * r));

  const fields = options.external ? [disk, { type: blr, spectrum: "lyman-alpha" }, torus] : [];
  const jet = new Jet({ emitters: lppl, fields });
  jet.setValues({ z_cosm: redshift, B: field, beam_obj: delta, R: 1e17, s, r, gamma0_log_parab: pivot });
  jet.setValues({
    gmin: Math.max(1, Math.min(pivot / 2, 10 ** between(0, 3))),
    gmax: Math.min(100 * gamma, 5e7),
  });
  // At a given synchrotron flux, the self-Compton flux falls as R⁻².
  setDensityFromFlux(jet, { nu, nuFnu });
  jet.parameters.R.value *= Math.sqrt(Math.max(...jet.evaluatePart("SSC", GRID)) / (ratio * nuFnu));
  setDensityFromFlux(jet, { nu: Math.max(nu, 1e13), nuFnu });

  const components = [jet];
  if (options.host) {
    components.push(
      new HostGalaxy({ parameters: { z_cosm: redshift, nuFnu_p_host: nuFnu * 10 ** between(-0.7, 0.3) } }),
    );
  }
  if (options.external) {
    tieRadiiToDisk(jet);
    const L_Disk = 4 * Math.PI * jet.distance ** 2 * nuFnu * 10 ** between(-1.5, -0.3);
    const R_H = jet.parameters.R.value / Math.tan((10 ** between(0, 1) * Math.PI) / 180);
    jet.setValues({ L_Disk: Math.min(L_Disk, 5e47), T_Disk: between(2e4, 6e4), T_DT: 1000, R_H });
  }
  const truth = new Model(components);
  const sed = simulateSed(truth, { seed });
  const trueChi2 = (automatic) =>
    goodnessOfFit(truth, automatic.sed, { range: automatic.settings.range }).chi2;
  return { truth, sed, options, trueChi2 };
}

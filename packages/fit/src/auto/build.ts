import { JettsError, PARSEC } from "@jetts/astro";
import { lp } from "@jetts/emitters";
import { type Component, Model } from "@jetts/model";
import { blr, disk, Jet, makeConical, tieRadiiToDisk, torus } from "@jetts/radiative";
import { Ebl, Extinction, HostGalaxy } from "@jetts/templates";
import type { AutoSettings, Ingredients } from "./settings.ts";

/** Dust near the temperature at which it evaporates, in K. */
const TORUS_TEMPERATURE = 1000;

function buildQuasar({ emitters }: Ingredients): Jet {
  const jet: Jet = new Jet({ emitters, fields: [disk, { type: blr, spectrum: "lyman-alpha" }, torus] });
  tieRadiiToDisk(jet);
  makeConical(jet);
  jet.parameter("theta_open").configure({ frozen: false, scale: "log" });
  jet.setValues({ T_DT: TORUS_TEMPERATURE, R_H: PARSEC });
  for (const name of ["tau_BLR", "tau_DT", "T_DT"]) jet.parameter(name).frozen = true;
  return jet;
}

/** One jet at the redshift of the data, with what else the settings ask for. Its values are still the defaults. */
export function buildAutoModel(
  name: string,
  ingredients: Ingredients,
  settings: AutoSettings,
  ebv?: number,
): { model: Model; jet: Jet } {
  const { emitters, ebl } = ingredients;
  const jet: Jet = settings.external ? buildQuasar(ingredients) : new Jet({ emitters });
  const { z_cosm } = jet.parameters;
  z_cosm.configure({ value: settings.z, frozen: true });

  const others: Component[] = [];
  if (settings.host) others.push(new HostGalaxy());
  if (ebl) others.push(new Ebl({ name: "ebl", table: ebl }));
  const dust = ebv === undefined ? [] : [new Extinction({ parameters: { E_BV: ebv } })];
  const model = new Model([jet, ...others, ...dust], undefined, { name: name || undefined });
  for (const other of others) {
    const redshift = other.parameter("z_cosm");
    if (settings.z > redshift.max) {
      throw new JettsError(
        "out-of-bounds",
        `The EBL model ${settings.ebl} ends at z = ${redshift.max}, but the data are at z = ${settings.z}. Choose another model.`,
      );
    }
    redshift.link(z_cosm);
  }
  return { model, jet };
}

/** Freezes what the shape of the distribution makes redundant, once the pre-fit has set it. */
export function holdRedundant(jet: Jet): void {
  // Moving the pivot of a log-parabola only changes s.
  if (jet.emitters === lp) jet.parameter("gamma0_log_parab").frozen = true;
}

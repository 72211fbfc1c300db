import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Jet } from "@jetts/radiative";
import { checkOptions } from "../check-options.ts";
import { shapeSed } from "../shape/shape-sed.ts";
import type { SedShape } from "../shape/types.ts";
import { jetsOf } from "../statistic/jets.ts";
import { listNames } from "../wording.ts";
import { assign, findParameter, valuesOf } from "./assign.ts";
import { absorbersOf } from "./compton-peak.ts";
import { matchPeaks } from "./match-peaks.ts";
import { readObservables } from "./observables.ts";
import { ASSUMPTION_KEYS, type Assumptions, checkAssumptions, type PrefitOptions, USUAL } from "./options.ts";
import { assignThermal } from "./thermal.ts";

/** What a pre-fit did, as plain data. */
export interface Prefit {
  /** The measurements that it worked from. */
  shape: SedShape;
  /** The free parameters as it left them, by full name such as `jet.B`, each in its own unit. */
  values: Record<string, number>;
  /** A sentence for each thing that the data did not give, saying what was done instead. */
  fallbacks: string[];
}

function findJet(model: Model, name: string | undefined): Jet {
  const jet = name === undefined ? jetsOf(model)[0] : model.component(name);
  if (jet?.type === "jet") return jet as Jet;
  const cause = name === undefined ? "this model has none. Add one" : `"${name}" is not one. Name a jet`;
  throw new JettsError("no-jet", `The pre-fit sets the parameters of a jet, and ${cause}.`);
}

function assignDoppler(jet: Jet, delta: number): void {
  assign(jet, { beam_obj: delta, theta: (Math.asin(1 / delta) * 180) / Math.PI });
  if (jet.beaming === "delta") return;
  // The slower of the two jets that have this δ at this angle.
  const angle = (jet.parameter("theta").value * Math.PI) / 180;
  const root = Math.sqrt(Math.max(0, 1 - (delta * Math.sin(angle)) ** 2));
  assign(jet, { BulkFactor: (1 + (delta * Math.cos(angle)) ** 2) / (delta * (1 + Math.cos(angle) * root)) });
}

/** The pre-fit from the shape of `sed`, which is already measured. If it fails, the model is as it was. */
export function prefitFromShape(
  model: Model,
  jet: Jet,
  sed: Sed,
  shape: SedShape,
  assumptions: Assumptions,
): Prefit {
  const fallbacks: string[] = [];
  const observables = readObservables(shape, assumptions.cutoff, fallbacks);
  const before = valuesOf(model.freeParameters());
  try {
    if (shape.z) assign(jet, { z_cosm: shape.z });
    assignDoppler(jet, assumptions.delta ?? USUAL.delta);
    assignThermal(model, jet, shape, observables, fallbacks);
    matchPeaks(absorbersOf(model, sed), jet, observables, shape.comptonPeak, assumptions, fallbacks);
  } catch (error) {
    model.setValues(before);
    throw error;
  }
  return { shape, values: valuesOf(model.freeParameters()), fallbacks };
}

/**
 * Sets the free parameters of a model's jet, disk and host galaxy from the peaks and slopes of an SED, as a start
 * for `fit`. Frozen, linked and derived parameters are not set, and fit ranges are kept. The points are used as
 * they are, so bin them and add systematics first. If it throws, the model is as it was.
 */
export function prefitModel(model: Model, sed: Sed, options: PrefitOptions = {}): Prefit {
  checkOptions(options, "the pre-fit options", [...ASSUMPTION_KEYS, "jet", "syncRange", "comptonRange"]);
  checkAssumptions(options);
  if (model.states.length > 0) {
    const message = `The pre-fit sets a jet from one SED, but this model has the states ${listNames(model.states)}. Pre-fit it to one state's data before you split it, or let the automatic model find a start.`;
    throw new JettsError("wrong-states", message);
  }
  const jet = findJet(model, options.jet);
  const { z_cosm } = jet.parameters;
  const isMeasured = z_cosm.free && !!sed.z;
  const shape = shapeSed(isMeasured ? sed : sed.with({ z: z_cosm.value }), {
    syncRange: options.syncRange,
    comptonRange: options.comptonRange,
    host: model.components.some(({ type }) => type === "host"),
    disk: findParameter(jet, "L_Disk") !== undefined,
  });
  const prefit = prefitFromShape(model, jet, sed, shape, options);

  const wanted = ["gmin", "gmax", "N", ...Object.keys(jet.emitters.parameters), "B", "R", "beam_obj"];
  const held = jet.listParameters().filter(({ name, free }) => !free && wanted.includes(name));
  const { fallbacks } = prefit;
  if (!sed.z) fallbacks.unshift(`The data have no redshift, so ${z_cosm.fullName} stays at ${z_cosm.value}.`);
  else if (Math.abs(z_cosm.value - sed.z) > 0.01 * sed.z) {
    fallbacks.unshift(`The data have z = ${sed.z}, but ${z_cosm.fullName} is held at ${z_cosm.value}.`);
  }
  if (held.length > 0) {
    fallbacks.push(
      `Only free parameters are set, which leaves out ${listNames(held.map(({ fullName }) => fullName))}.`,
    );
  }
  if (jetsOf(model).length > 1) {
    fallbacks.push(`${jet.name} is set to give all the light by itself, so the other jets add to the data.`);
  }
  return prefit;
}

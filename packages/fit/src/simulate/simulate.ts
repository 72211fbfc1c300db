import { describeValue, JettsError } from "@jetts/astro";
import { Sed, type SedPoint } from "@jetts/data";
import type { Model } from "@jetts/model";
import { Random } from "@jetts/stats";
import { checkOptions } from "../check-options.ts";
import { instrumentOf } from "../likelihoods/choose.ts";
import { checkCount } from "../options.ts";
import { ownIn } from "../quantities.ts";
import { CAMPAIGN, type InstrumentBand } from "./bands.ts";

/** How to observe a model. */
export interface SimulateOptions {
  /** The seed of the noise. By default 1. */
  seed?: number;
  /** The name of the source. By default the model's. */
  name?: string;
  /** The instruments. By default nine bands from radio to TeV, like those of a multi-wavelength campaign. */
  bands?: readonly InstrumentBand[];
  /** Frequencies in Hz to observe in place of bands, with no limit on sensitivity. */
  nu?: ArrayLike<number>;
  /** The error as a share of the flux, in place of each band's own. With `nu`, by default 0.1. */
  relativeError?: number;
  /** False gives the model's exact fluxes, with the same errors. */
  noise?: boolean;
}

type Observation = Pick<InstrumentBand, "dataset" | "relativeError" | "sensitivity"> & {
  nu: number;
  state?: string;
};

const DETECTION_SIGMA = 3;
/** Below this flux, the squares of errors leave the range of floating point. */
const FAINTEST = 1e-100;

function checkPositive(name: string, value: number): void {
  if (value > 0 && value < Infinity) return;
  throw new JettsError("bad-option", `The ${name} must be a positive number, not ${describeValue(value)}.`);
}

function planBand(band: InstrumentBand): Observation[] {
  checkOptions(band, "a band", ["dataset", "range", "points", "relativeError", "sensitivity"]);
  const { dataset, range, points, relativeError, sensitivity } = band;
  checkCount(`points of the band "${dataset}"`, points);
  checkPositive(`relativeError of the band "${dataset}"`, relativeError);
  if (sensitivity !== undefined) checkPositive(`sensitivity of the band "${dataset}"`, sensitivity);
  for (const end of [range?.[0], range?.[1]])
    checkPositive(`frequency at each end of the band "${dataset}"`, end);
  return Array.from({ length: points }, (_, i) => ({
    nu: range[0] * (range[1] / range[0]) ** (points > 1 ? i / (points - 1) : 0.5),
    dataset,
    relativeError,
    sensitivity,
  }));
}

function plan({ bands, nu, relativeError }: SimulateOptions): Observation[] {
  if (bands && nu) throw new JettsError("bad-option", "Give either bands or nu to simulate, not both.");
  if (relativeError !== undefined) checkPositive("relativeError", relativeError);
  const planned = nu
    ? Array.from(nu, (frequency) => ({ nu: frequency, dataset: "simulated", relativeError: 0.1 }))
    : (bands ?? CAMPAIGN).flatMap(planBand);
  return relativeError === undefined ? planned : planned.map((point) => ({ ...point, relativeError }));
}

/** One measurement of the flux `truth`. What falls below the threshold is reported as a limit at the threshold. */
function observe(
  { nu, dataset, relativeError, sensitivity, state }: Observation,
  truth: number,
  deviate: number,
): SedPoint {
  const error = Math.hypot(relativeError * truth, (sensitivity ?? 0) / DETECTION_SIGMA);
  const measured = truth + deviate * error;
  const threshold = sensitivity ?? Math.min(error, truth / 2);
  return {
    nu,
    nuFnu: Math.max(measured, threshold),
    errorLow: error,
    errorHigh: error,
    limit: measured < threshold ? "upper" : null,
    dataset,
    start: null,
    stop: null,
    state,
  };
}

/** What the model's instruments would measure in one state, were there no noise. */
function expectIn(model: Model, state: string | undefined, planned: readonly Observation[]): number[] {
  const flux = model.inState(state, () => model.evaluate(planned.map(({ nu }) => nu)));
  return planned.map((observation, i) => {
    const factor = instrumentOf(model, { ...observation, state }, "calibration")?.parameter("calibration");
    return factor ? flux[i] * ownIn(model, state, factor).value : flux[i];
  });
}

/**
 * Observes a model with Gaussian noise, in each of its states and with the calibration factors of its instruments. The
 * SED is marked as simulated, and has the model's redshift.
 */
export function simulateSed(model: Model, options: SimulateOptions = {}): Sed {
  checkOptions(options, "the simulation options", ["seed", "name", "bands", "nu", "relativeError", "noise"]);
  const { seed = 1, name = model.name ?? "Simulated source", noise = true } = options;
  const random = new Random(seed);
  const once = plan(options);
  const states = model.states.length > 0 ? model.states : [undefined];
  const planned = states.flatMap((state) => once.map((observation) => ({ ...observation, state })));
  const truth = states.flatMap((state) => expectIn(model, state, once));
  const points = planned.flatMap((observation, i) => {
    const deviate = noise ? random.normal() : 0;
    const isVisible = observation.sensitivity !== undefined || truth[i] > FAINTEST;
    return isVisible ? [observe(observation, truth[i], deviate)] : [];
  });
  if (points.length === 0) {
    throw new JettsError("no-points", "The model has no flux at any of these frequencies. Choose others.");
  }
  const dark = planned.length - points.length;
  const emitting = model.components.filter(({ effect }) => effect === "emission");
  const redshift = emitting
    .flatMap((component) => component.listParameters())
    .find(({ name }) => name === "z_cosm");
  return new Sed({
    name,
    z: redshift?.value ?? null,
    simulated: true,
    points,
    warnings:
      dark > 0 ? [`Left out ${dark} of ${planned.length} frequencies, at which the model has no flux.`] : [],
  });
}

import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import { type Ensemble, isWholeEnsemble } from "@jetts/stats/unstable";
import type { Prior } from "../priors/prior.ts";
import type { ModelTarget } from "./model-target.ts";
import type { SampleCheckpoint } from "./posterior.ts";

const VERSION = 1;
/** Processors and engines may round differently; a larger change of χ² means that the model has changed. */
const CHI2_TOLERANCE = 1e-4;

/** Digests of what a run samples. */
export interface Fingerprint {
  model: string;
  data: string;
  priors: string;
}

type State = Pick<Ensemble, "acceptance" | "states" | "history" | "thin" | "proposal"> & {
  fingerprint: Fingerprint;
  /** The free parameters' values when the run began. */
  origin: number[];
};

/** Two 32-bit multiplicative hashes of the value as JSON, with its numbers cut to 12 figures. */
function digest(value: unknown): string {
  const text = JSON.stringify(value, (_, item) => (typeof item === "number" ? item.toPrecision(12) : item));
  let first = 0x811c9dc5;
  let second = text.length;
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
    second = Math.imul((second ^ (second >>> 15)) + text.charCodeAt(i), 0x2c1b3c6d);
  }
  return `${(first >>> 0).toString(16)}-${(second >>> 0).toString(16)}`;
}

/** The free parameters' present values are left out, so that a model saved at its best draw still matches. */
export function takeFingerprint(model: Model, { objective, priors }: ModelTarget): Fingerprint {
  const parameters = model.listParameters().map((parameter) => {
    if (parameter.free) return [parameter.fullName, parameter.scale];
    if (parameter.role === "independent") return [parameter.fullName, parameter.value];
    return [parameter.fullName, parameter.expression, parameter.inputs.map((input) => input.fullName)];
  });
  const points = objective.statistic.points.map((p) => [
    p.nu,
    p.nuFnu,
    p.errorLow,
    p.errorHigh,
    p.limit,
    ...(p.eblCorrected ? [true] : []),
    ...(p.state === undefined ? [] : [p.state]),
  ]);
  const plain = (p: Prior): unknown[] => [
    p.type,
    p.range,
    p.type === "gaussian" && [p.mean, p.sigma, ...(p.scale ? [p.scale] : [])],
  ];
  const constraints = objective.beliefs.map(({ subject, prior }) => [subject.fullName, plain(prior)]);
  return {
    model: digest([...parameters, ...model.instruments.map(({ options }) => options)]),
    data: digest(points),
    priors: digest([...priors.map(plain), ...constraints.sort()]),
  };
}

/** Shares its arrays with the ensemble, which never changes them. */
export function toCheckpoint(
  ensemble: Ensemble,
  fingerprint: Fingerprint,
  origin: number[],
): SampleCheckpoint {
  const { seed, walkers, steps, evaluations, acceptance, states, history, thin, proposal } = ensemble;
  const state = { fingerprint, origin, acceptance, states, history, thin, proposal } satisfies State;
  return { version: VERSION, seed, walkers, steps, evaluations, state };
}

function toEnsemble({ seed, walkers, steps, evaluations, state }: SampleCheckpoint): Ensemble {
  const { origin, acceptance, states, history, thin, proposal } = state as State;
  return {
    seed,
    walkers,
    size: origin.length,
    steps,
    evaluations,
    acceptance,
    states,
    history,
    thin,
    proposal,
  };
}

function isWhole(checkpoint: SampleCheckpoint): boolean {
  const { fingerprint, origin } = checkpoint.state as State;
  if (!(fingerprint && Array.isArray(origin) && origin.every(Number.isFinite))) return false;
  return isWholeEnsemble(toEnsemble(checkpoint));
}

function refuse(difference: string): never {
  throw new JettsError(
    "checkpoint-mismatch",
    `The checkpoint was made with ${difference}. Resume with what it was made with, or start a new run.`,
  );
}

/** Checks that the checkpoint is whole, and gives the free parameters' values when its run began. */
export function readOrigin(checkpoint: SampleCheckpoint, size: number): number[] {
  if (Number.isInteger(checkpoint?.version) && checkpoint.version !== VERSION) {
    throw new JettsError(
      "bad-checkpoint",
      "The checkpoint is from another version of the sampler. Start a new run.",
    );
  }
  if (checkpoint?.version !== VERSION || !checkpoint.state || !isWhole(checkpoint)) {
    throw new JettsError("bad-checkpoint", "The checkpoint is damaged or incomplete. Start a new run.");
  }
  const { origin } = checkpoint.state as State;
  if (origin.length !== size) refuse(`another model: one with ${origin.length} free parameters, not ${size}`);
  return origin;
}

/** The ensemble in a checkpoint that has passed `readOrigin`. Refuses one from another run. */
export function fromCheckpoint(
  checkpoint: SampleCheckpoint,
  target: ModelTarget,
  run: { fingerprint: Fingerprint; seed: number; walkers: number },
): Ensemble {
  const ensemble = toEnsemble(checkpoint);
  const { seed, walkers, size, states } = ensemble;
  const { fingerprint } = checkpoint.state as State;
  if (fingerprint.model !== run.fingerprint.model)
    refuse("another model: other parameters, frozen values, formulas or instruments");
  if (fingerprint.data !== run.fingerprint.data)
    refuse("other data, or another binning, systematics or range");
  if (fingerprint.priors !== run.fingerprint.priors) refuse("other priors or fit ranges");
  if (seed !== run.seed) refuse(`the seed ${seed}, not ${run.seed}`);
  if (walkers !== run.walkers) refuse(`${walkers} walkers, not ${run.walkers}`);
  if (
    !(
      Math.abs(target.chi2(states.slice(0, size)) - states[size]) <=
      CHI2_TOLERANCE * (1 + Math.abs(states[size]))
    )
  ) {
    refuse("another model: the same parameters gave another spectrum");
  }
  return ensemble;
}

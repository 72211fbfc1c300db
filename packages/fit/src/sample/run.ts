import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { Objective } from "../statistic/objective.ts";
import { type Fingerprint, fromCheckpoint, readOrigin, takeFingerprint, toCheckpoint } from "./checkpoint.ts";
import { type Diagnosis, diagnoseMean } from "./diagnostics.ts";
import {
  adaptProposal,
  createEnsemble,
  type Ensemble,
  finishRound,
  isMilestone,
  LEAST_STEPS,
  planRound,
  readColumn,
} from "./ensemble.ts";
import { ModelTarget } from "./model-target.ts";
import { checkOption, readSettings, type SampleOptions, type Settings } from "./options.ts";
import type { Posterior } from "./posterior.ts";
import { resolvePriors } from "./resolve-priors.ts";
import { scatterCost } from "./scatter.ts";
import { type Summary, summarise } from "./summary.ts";
import type { Proposal, Round, Walk } from "./walk.ts";

const START_BUDGET_PER_PARAMETER = 200;
/** Enough steps for the diagnostics to be computed at all. */
const FEWEST_STEPS = 16;
const CHECKS_PER_DOUBLING = 8;
const LEAST_DRAWS_KEPT = 16384;

function worstOf(diagnoses: Diagnosis[]): Diagnosis {
  return {
    ess: Math.min(...diagnoses.map(({ ess }) => ess)),
    rhat: Math.max(...diagnoses.map(({ rhat }) => rhat)),
  };
}

/**
 * One run of the sampler, apart from the walking itself. Its caller repeats `plan`, `review` and `finish`.
 * `review` looks only at earlier rounds, so other threads can walk the planned round in the meantime.
 */
export class Run {
  readonly target: ModelTarget;
  readonly settings: Settings;
  /** The data as they are sampled. */
  readonly sed: Sed;
  readonly warnings: string[];
  private readonly began = performance.now();
  private readonly origin: number[];
  private readonly fingerprint: Fingerprint;
  private ensemble!: Ensemble;
  private nextProposal!: Proposal;
  private summary: Summary | undefined;
  private latest: Diagnosis | undefined;
  private fraction = 0;
  private lastSaved = this.began;

  /** Checks the input, and changes nothing. */
  constructor(
    private readonly model: Model,
    sed: Sed,
    private readonly options: SampleOptions,
  ) {
    options.signal?.throwIfAborted();
    this.sed = sed.repairErrors();
    const objective = new Objective(model, this.sed, options.range);
    const { parameters } = objective.space;
    const { resume } = options;
    this.origin =
      resume === undefined ? parameters.map(({ value }) => value) : readOrigin(resume, parameters.length);
    this.settings = readSettings(options);
    const { priors, warnings } = resolvePriors(model, options.priors ?? {}, this.origin);
    this.warnings = [...this.sed.warnings.slice(sed.warnings.length), ...warnings];
    this.target = new ModelTarget(objective, priors);
    this.fingerprint = takeFingerprint(model, this.target);

    const { walkers, maxEvaluations } = this.settings;
    const size = parameters.length;
    const least = START_BUDGET_PER_PARAMETER * size + scatterCost(size, walkers) + FEWEST_STEPS * walkers;
    checkOption(
      "maxEvaluations",
      maxEvaluations,
      maxEvaluations >= least,
      `at least ${least} for this model`,
    );
  }

  /** Places the walkers: around a quick fit, or where the checkpoint left them. */
  start(): void {
    const { target, settings, fingerprint } = this;
    const { objective } = target;
    if (this.options.resume) {
      this.ensemble = fromCheckpoint(this.options.resume, target, { ...settings, fingerprint });
      return;
    }
    const peak = target.findPeak(
      objective.space.position(),
      START_BUDGET_PER_PARAMETER * objective.space.size,
    );
    const ensemble = createEnsemble(target, peak, settings.seed, settings.walkers);
    this.ensemble = { ...ensemble, evaluations: objective.evaluations };
  }

  plan(): Round {
    return planRound(this.ensemble, Math.max(LEAST_DRAWS_KEPT, 8 * this.settings.minEss));
  }

  /** Tests convergence, reports and adapts. False when the run is over, and `round` is not wanted. */
  review(round: Round): boolean {
    const { ensemble } = this;
    const converged =
      ensemble.steps >= LEAST_STEPS && isMilestone(ensemble.steps, CHECKS_PER_DOUBLING) && this.check();
    const affordable = ensemble.evaluations + round.length * round.walkers <= this.settings.maxEvaluations;
    const goesOn = !converged && affordable;
    this.restore();
    this.report(goesOn);
    if (goesOn) this.nextProposal = adaptProposal(this.target, ensemble);
    return goesOn;
  }

  finish(round: Round, walks: Walk[]): void {
    this.ensemble = finishRound(this.ensemble, round, walks, this.nextProposal);
    this.summary = undefined;
  }

  /** Puts the model back as it was found. */
  restore(): void {
    this.target.objective.space.restore();
  }

  result(): Posterior {
    const { ensemble } = this;
    const summary = this.summary ?? summarise(ensemble, this.model, this.target);
    const worst = worstOf(Object.values(summary.parameters));
    const converged = ensemble.steps >= LEAST_STEPS && this.passes(worst);
    const message = converged
      ? `Converged: every effective sample size is at least ${Math.floor(worst.ess)}, and every R-hat at most ${worst.rhat.toFixed(3)}.`
      : this.explainFailure(summary, worst);
    return {
      ...summary,
      converged,
      message,
      warnings: [...this.warnings, ...summary.warnings],
      points: this.target.objective.statistic.length,
      seed: ensemble.seed,
      steps: ensemble.steps,
      evaluations: ensemble.evaluations,
      acceptance: ensemble.acceptance[ensemble.acceptance.length - 1],
      seconds: (performance.now() - this.began) / 1000,
      checkpoint: toCheckpoint(ensemble, this.fingerprint, this.origin),
    };
  }

  private passes({ ess, rhat }: Diagnosis): boolean {
    return ess >= this.settings.minEss && rhat <= this.settings.maxRhat;
  }

  /** The cheap diagnostics of the coordinates' means come first; the full ones follow only if those pass. */
  private check(): boolean {
    const { ensemble } = this;
    const columns = Array.from({ length: ensemble.size }, (_, i) => readColumn(ensemble, i));
    this.latest = worstOf(columns.map((column) => diagnoseMean(column, ensemble.walkers)));
    if (!this.passes(this.latest)) return false;
    this.summary = summarise(ensemble, this.model, this.target);
    this.latest = worstOf(Object.values(this.summary.parameters));
    return this.passes(this.latest);
  }

  private report(goesOn: boolean): void {
    const { ensemble, latest, options } = this;
    const { steps, evaluations } = ensemble;
    const { minEss, maxRhat, maxEvaluations, checkpointSeconds } = this.settings;
    // Effective sample size and 1 / (R-hat − 1) both grow in step with the length of the run.
    const reached = latest
      ? Math.min(latest.ess / minEss, (maxRhat - 1) / Math.max(1e-9, latest.rhat - 1))
      : (0.1 * steps) / LEAST_STEPS;
    this.fraction = Math.min(
      0.99,
      Math.max(this.fraction, latest || steps < LEAST_STEPS ? reached : 0, evaluations / maxEvaluations),
    );
    options.onProgress?.({
      stage: steps < LEAST_STEPS ? "warm-up" : "sampling",
      steps,
      evaluations,
      ess: latest?.ess ?? null,
      rhat: latest?.rhat ?? null,
      fraction: goesOn ? this.fraction : 1,
    });
    if (!goesOn) return;
    if (options.signal?.aborted || performance.now() - this.lastSaved >= 1000 * checkpointSeconds) {
      options.onCheckpoint?.(toCheckpoint(ensemble, this.fingerprint, this.origin));
      this.lastSaved = performance.now();
    }
    options.signal?.throwIfAborted();
  }

  private explainFailure({ parameters }: Summary, worst: Diagnosis): string {
    const { minEss, maxRhat } = this.settings;
    const nameOf = (key: keyof Diagnosis): string | undefined =>
      Object.keys(parameters).find((name) => parameters[name][key] === worst[key]);
    const faults = [];
    if (this.ensemble.steps < LEAST_STEPS)
      faults.push("the warm-up was not over, so the intervals are not those of the posterior");
    if (worst.ess < minEss) {
      faults.push(
        `the effective sample size of ${nameOf("ess")} is ${Math.floor(worst.ess)} (${minEss} wanted)`,
      );
    }
    if (worst.rhat > maxRhat) {
      faults.push(`R-hat of ${nameOf("rhat")} is ${worst.rhat.toFixed(3)} (at most ${maxRhat} wanted)`);
    }
    return (
      `Not converged after ${this.ensemble.evaluations} evaluations: ${faults.join(", and ")}. ` +
      "Resume with more evaluations, or freeze or narrow the parameters that the data do not constrain."
    );
  }
}

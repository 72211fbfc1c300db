import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import {
  checkOption,
  createEnsemble,
  type Ensemble,
  type Forecast,
  leastEvaluations,
  PEAK_BUDGET_PER_COORDINATE,
  type Round,
  Sampler,
  type Walk,
} from "@jetts/stats/unstable";
import { isFree, matchPriors } from "../priors/match.ts";
import { Objective } from "../statistic/objective.ts";
import { type Fingerprint, fromCheckpoint, readOrigin, takeFingerprint, toCheckpoint } from "./checkpoint.ts";
import { ModelTarget } from "./model-target.ts";
import { readSettings, type SampleOptions, type Settings } from "./options.ts";
import type { Posterior, SampleCheckpoint } from "./posterior.ts";
import { completeSummary } from "./quantities.ts";
import { resolvePriors } from "./resolve-priors.ts";
import { type Summary, summarise } from "./summary.ts";

const REMEDY =
  "Resume with more evaluations, or freeze or narrow the parameters that the data do not constrain.";
const REMEDY_IF_STOPPED = "Continue the run before you quote its intervals.";

/**
 * The `Sampler` of a model's posterior, with its checkpoints. Its caller repeats `plan`, `review` and `finish`, and
 * does the walking.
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
  private sampler!: Sampler;
  /** That of the sampler's present ensemble, if a test of convergence has needed it. */
  private summary: Summary | undefined;
  private lastSaved = this.began;

  /** Checks the input, and changes nothing. */
  constructor(
    private readonly model: Model,
    sed: Sed,
    private readonly options: SampleOptions,
  ) {
    options.signal?.throwIfAborted();
    this.sed = sed.dropEblDuplicates().repairErrors();
    const beliefs = matchPriors(model, options.priors ?? {});
    const constraints = beliefs.filter(({ subject }) => !isFree(subject));
    const objective = new Objective(model, this.sed, options.range, constraints);
    const { parameters } = objective.space;
    const { resume } = options;
    this.origin =
      resume === undefined ? parameters.map(({ value }) => value) : readOrigin(resume, parameters.length);
    this.settings = readSettings(options);
    const { priors, warnings } = resolvePriors(model, beliefs, this.origin);
    this.warnings = [
      ...this.sed.warnings.slice(sed.warnings.length),
      ...objective.statistic.warnings,
      ...model.warnings(),
      ...warnings,
    ];
    this.target = new ModelTarget(objective, priors);
    this.fingerprint = takeFingerprint(model, this.target);

    const { walkers, maxEvaluations } = this.settings;
    const least = leastEvaluations(parameters.length, walkers);
    checkOption(
      "maxEvaluations",
      maxEvaluations,
      maxEvaluations >= least,
      `at least ${least} for this model`,
    );
  }

  start(): void {
    this.sampler = new Sampler(this.target, this.placeWalkers(), this.settings, (ensemble) => {
      this.summary = summarise(ensemble, this.model, this.target);
      return Object.values(this.summary.parameters);
    });
  }

  plan(): Round {
    return this.sampler.plan();
  }

  /** Tests convergence, reports and saves. False when the run is over, and `round` is not wanted. */
  review(round: Round): boolean {
    const { options, sampler } = this;
    const { goesOn, progress } = sampler.review(round);
    this.restore();
    options.onProgress?.(progress);
    if (!goesOn) return false;
    const isDue = performance.now() - this.lastSaved >= 1000 * this.settings.checkpointSeconds;
    if (options.signal?.aborted || isDue) {
      options.onCheckpoint?.(this.checkpoint());
      this.lastSaved = performance.now();
    }
    options.signal?.throwIfAborted();
    return true;
  }

  finish(round: Round, walks: Walk[]): void {
    this.sampler.finish(round, walks);
    this.summary = undefined;
  }

  /** Puts the model back as it was found. */
  restore(): void {
    this.target.objective.space.restore();
  }

  forecast(): Forecast {
    return this.sampler.forecast();
  }

  /** The state after the last round that was finished. */
  checkpoint(): SampleCheckpoint {
    return toCheckpoint(this.sampler.ensemble, this.fingerprint, this.origin);
  }

  /** A run that `isStopped` has not come to its own end. */
  result(isStopped = false): Posterior {
    const { ensemble } = this.sampler;
    const summary = this.summary ?? summarise(ensemble, this.model, this.target);
    const completion = completeSummary(summary, this.target);
    return {
      parameters: summary.parameters,
      ...completion,
      ...this.sampler.judge(summary.parameters, isStopped ? REMEDY_IF_STOPPED : REMEDY, isStopped),
      warnings: [...this.warnings, ...completion.warnings],
      points: this.target.objective.statistic.points.length,
      seed: ensemble.seed,
      steps: ensemble.steps,
      evaluations: ensemble.evaluations,
      acceptance: ensemble.acceptance[ensemble.acceptance.length - 1],
      seconds: (performance.now() - this.began) / 1000,
      checkpoint: this.checkpoint(),
    };
  }

  /** Around a quick fit, or where the checkpoint left them. */
  private placeWalkers(): Ensemble {
    const { target, settings, fingerprint } = this;
    const { objective } = target;
    if (this.options.resume) return fromCheckpoint(this.options.resume, target, { ...settings, fingerprint });
    const peak = target.findPeak(
      objective.space.position(),
      PEAK_BUDGET_PER_COORDINATE * objective.space.size,
    );
    const ensemble = createEnsemble(target, peak, settings.seed, settings.walkers);
    return { ...ensemble, evaluations: objective.evaluations };
  }
}

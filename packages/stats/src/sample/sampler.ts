import { adaptProposal } from "./adaptation.ts";
import { type ChainDiagnostics, diagnoseMean } from "./diagnostics.ts";
import { type Ensemble, finishRound, planRound } from "./ensemble.ts";
import { readColumn } from "./history.ts";
import type { Proposal } from "./moves/move.ts";
import { scatterCost } from "./scatter.ts";
import { isMilestone, WARM_UP_STEPS } from "./schedule.ts";
import type { SamplerProgress, SamplerSettings } from "./settings.ts";
import type { Target } from "./target.ts";
import type { Round, Walk } from "./walk.ts";

/** The evaluations, for each coordinate, that may go into finding the peak that the walkers start around. */
export const PEAK_BUDGET_PER_COORDINATE = 200;
/** Enough steps for the diagnostics to be computed at all. */
const FEWEST_STEPS = 16;
const CHECKS_PER_DOUBLING = 8;
const LEAST_DRAWS_KEPT = 16384;

/** The least `maxEvaluations` with which a run of `size` coordinates gives any draws. */
export function leastEvaluations(size: number, walkers: number): number {
  return PEAK_BUDGET_PER_COORDINATE * size + scatterCost(size, walkers) + FEWEST_STEPS * walkers;
}

/** Where a run stands, and how long it may become. */
export interface Forecast {
  /** The worst so far; in the warm-up, of draws that will be dropped. Undefined until there are enough draws. */
  diagnostics: ChainDiagnostics | undefined;
  /** The steps that each walker will have taken at the end. In the warm-up, only the fewest can be told. */
  lastStep: number;
}

function worstOf(all: readonly ChainDiagnostics[]): ChainDiagnostics {
  return {
    ess: Math.min(...all.map(({ ess }) => ess)),
    rhat: Math.max(...all.map(({ rhat }) => rhat)),
  };
}

/**
 * One run of the sampler, apart from the walking itself. Its caller repeats `plan`, `review` and `finish`.
 * `review` looks only at earlier rounds, so other threads can walk the planned round in the meantime.
 */
export class Sampler {
  private nextProposal: Proposal;
  private latest: ChainDiagnostics | undefined;
  private fraction = 0;

  /** `diagnose` gives the full diagnostics of every quantity that must converge. */
  constructor(
    private readonly target: Target,
    public ensemble: Ensemble,
    private readonly settings: SamplerSettings,
    private readonly diagnose: (ensemble: Ensemble) => readonly ChainDiagnostics[],
  ) {
    this.nextProposal = ensemble.proposal;
  }

  plan(): Round {
    return planRound(this.ensemble, Math.max(LEAST_DRAWS_KEPT, 8 * this.settings.minEss));
  }

  /** Tests convergence and adapts. Unless the run `goesOn`, it is over, and `round` is not wanted. */
  review(round: Round): { goesOn: boolean; progress: SamplerProgress } {
    const { ensemble } = this;
    const converged =
      ensemble.steps >= WARM_UP_STEPS && isMilestone(ensemble.steps, CHECKS_PER_DOUBLING) && this.check();
    const affordable = ensemble.evaluations + round.length * round.walkers <= this.settings.maxEvaluations;
    const goesOn = !converged && affordable;
    if (goesOn) this.nextProposal = adaptProposal(this.target, ensemble);
    return { goesOn, progress: this.measureProgress(goesOn) };
  }

  finish(round: Round, walks: Walk[]): void {
    this.ensemble = finishRound(this.ensemble, round, walks, this.nextProposal);
  }

  /** It may cost as much as a test of convergence, and has no effect on the run. */
  forecast(): Forecast {
    const { steps, evaluations } = this.ensemble;
    if (steps < FEWEST_STEPS) return { diagnostics: undefined, lastStep: WARM_UP_STEPS };
    const diagnostics = this.latest ?? this.diagnoseMeans();
    const needed = steps < WARM_UP_STEPS ? WARM_UP_STEPS : steps / this.shareReached(diagnostics);
    const affordable = (steps * this.settings.maxEvaluations) / evaluations;
    return { diagnostics, lastStep: Math.max(steps, Math.min(needed, affordable)) };
  }

  /**
   * Whether the run has converged, by the diagnostics of its `named` quantities. `remedy` ends a message that it has
   * not. A run that `isStopped` did not end by itself, and never counts as converged.
   */
  judge(
    named: Readonly<Record<string, ChainDiagnostics>>,
    remedy: string,
    isStopped = false,
  ): { converged: boolean; message: string } {
    const { minEss, maxRhat } = this.settings;
    const { steps, evaluations } = this.ensemble;
    const worst = worstOf(Object.values(named));
    const [ess, rhat] = [Math.floor(worst.ess), worst.rhat.toFixed(3)];
    if (!isStopped && steps >= WARM_UP_STEPS && this.passes(worst)) {
      const message = `Converged: every effective sample size is at least ${ess}, and every R-hat at most ${rhat}.`;
      return { converged: true, message };
    }
    const nameOf = (key: keyof ChainDiagnostics): string | undefined =>
      Object.keys(named).find((name) => named[name][key] === worst[key]);
    const faults = [
      steps < WARM_UP_STEPS && "the warm-up was not over, so the intervals are not those of the posterior",
      worst.ess < minEss && `the effective sample size of ${nameOf("ess")} is ${ess} (${minEss} wanted)`,
      worst.rhat > maxRhat && `R-hat of ${nameOf("rhat")} is ${rhat} (at most ${maxRhat} wanted)`,
    ].filter(Boolean);
    const ending = isStopped ? "Not converged, since it was stopped" : "Not converged";
    const reason = faults.join(", and ") || "the next test of convergence was still to come";
    const message = `${ending} after ${evaluations} evaluations: ${reason}. ${remedy}`;
    return { converged: false, message };
  }

  private passes({ ess, rhat }: ChainDiagnostics): boolean {
    return ess >= this.settings.minEss && rhat <= this.settings.maxRhat;
  }

  /** Effective sample size and 1 / (R-hat − 1) both grow in step with the length of the run. */
  private shareReached({ ess, rhat }: ChainDiagnostics): number {
    const { minEss, maxRhat } = this.settings;
    return Math.min(ess / minEss, (maxRhat - 1) / Math.max(1e-9, rhat - 1));
  }

  private diagnoseMeans(): ChainDiagnostics {
    const { ensemble } = this;
    const columns = Array.from({ length: ensemble.size }, (_, i) => readColumn(ensemble, i));
    return worstOf(columns.map((column) => diagnoseMean(column, ensemble.walkers)));
  }

  /** The cheap diagnostics of the coordinates' means come first; the full ones follow only if those pass. */
  private check(): boolean {
    this.latest = this.diagnoseMeans();
    if (!this.passes(this.latest)) return false;
    this.latest = worstOf(this.diagnose(this.ensemble));
    return this.passes(this.latest);
  }

  private measureProgress(goesOn: boolean): SamplerProgress {
    const { latest } = this;
    const { steps, evaluations } = this.ensemble;
    const { maxEvaluations } = this.settings;
    const reached = latest ? this.shareReached(latest) : (0.1 * steps) / WARM_UP_STEPS;
    this.fraction = Math.min(
      0.99,
      Math.max(this.fraction, latest || steps < WARM_UP_STEPS ? reached : 0, evaluations / maxEvaluations),
    );
    return {
      stage: steps < WARM_UP_STEPS ? "warm-up" : "sampling",
      steps,
      evaluations,
      ess: latest?.ess ?? null,
      rhat: latest?.rhat ?? null,
      fraction: goesOn ? this.fraction : 1,
    };
  }
}

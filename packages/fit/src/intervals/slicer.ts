import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { levenbergMarquardt, type Problem } from "@jetts/stats/unstable";
import { matchPriors } from "../priors/match.ts";
import type { FitResult } from "../result.ts";
import { FIT_STOPPING } from "../search/descent.ts";
import { searchScales } from "../statistic/jets.ts";
import { Objective } from "../statistic/objective.ts";
import { chi2Problem } from "../statistic/problems.ts";
import { showValue } from "../wording.ts";
import { Axis, findSubject } from "./axis.ts";

/** How to follow a long calculation, and how to stop it. */
export interface IntervalControls {
  /** Aborting throws the signal's reason, with the model as it was. */
  signal?: AbortSignal;
  /** Called after each constrained fit, with the number of spectra computed so far. */
  onProgress?: (progress: { evaluations: number }) => void;
}

/** The play, in widths, of the spring that holds a parameter. It biases an interval by the square of this. */
const SPRING = 0.01;
/** A spring that is stretched this far, in units of its play, pulls against a bound. */
const OUT_OF_REACH = 0.5;
/** A fall below the fit's χ² that is worth a warning. */
const BETTER_FIT = 0.05;

/**
 * The lowest χ² with some parameters held at given positions. They are held by stiff springs, not frozen: that
 * serves derived parameters too, and lets the first step carry the others along their correlations.
 */
export class Slicer {
  readonly axes: Axis[];
  private readonly objective: Objective;
  private readonly problem: Problem;
  private readonly controls: IntervalControls;
  private readonly bestChi2: number;
  private readonly solved: { positions: readonly number[]; x: Float64Array }[];
  private targets: readonly number[] = [];
  private lowest = 0;
  private unconverged = 0;

  /** The model must be at the best fit of `result`. */
  constructor(
    model: Model,
    sed: Sed,
    result: FitResult,
    names: readonly string[],
    controls: IntervalControls,
  ) {
    this.axes = names.map((name) => new Axis(model, findSubject(model, name), result));
    this.controls = controls;
    const [low, high] = result.range;
    const objective = new Objective(
      model,
      sed,
      low < high ? result.range : undefined,
      matchPriors(model, result.priors),
      searchScales(model),
    );
    const x = objective.space.position();
    const sum = objective.chi2(x);
    const chi2 = sum < Infinity ? objective.statistic.chi2(objective.signal) : sum;
    this.bestChi2 = objective.statistic.isChi2 ? result.chi2 : sum;
    if (!(Math.abs(chi2 - result.chi2) <= 1e-3 + 1e-6 * result.chi2)) {
      throw new JettsError(
        "stale-result",
        `The fit had χ² ${showValue(result.chi2)}, but this model and SED give ${showValue(chi2)}. Pass the SED that was fitted, with the same bins and systematics, or fit again.`,
      );
    }
    const free = chi2Problem(objective, x);
    this.objective = objective;
    this.solved = [{ positions: names.map(() => 0), x }];
    this.problem = {
      ...free,
      count: free.count + names.length,
      evaluate: (position, out) => {
        controls.signal?.throwIfAborted();
        if (!free.evaluate(position, out)) return false;
        for (let k = 0; k < names.length; k++) out[free.count + k] = this.stretch(k);
        return true;
      },
    };
  }

  get evaluations(): number {
    return this.objective.evaluations;
  }

  /** The rise of χ² above the best fit with the axes at `positions`; infinite if the model cannot get there. */
  deltaChi2(positions: readonly number[]): number {
    const distanceTo = (other: readonly number[]): number =>
      Math.hypot(...other.map((p, k) => p - positions[k]));
    const nearest = this.solved.reduce((a, b) => (distanceTo(b.positions) < distanceTo(a.positions) ? b : a));
    this.targets = positions;
    const { x, ending } = levenbergMarquardt(this.problem, nearest.x, FIT_STOPPING);
    const delta = this.objective.chi2(x) - this.bestChi2;
    const isReached = this.axes.every((_, k) => Math.abs(this.stretch(k)) < OUT_OF_REACH);
    this.controls.onProgress?.({ evaluations: this.evaluations });
    if (!isReached) return Infinity;
    if (ending !== "converged") this.unconverged++;
    this.lowest = Math.min(this.lowest, delta);
    this.solved.push({ positions, x });
    return delta;
  }

  /** What went wrong along the way. */
  warnings(): string[] {
    const warnings: string[] = [];
    if (this.lowest < -BETTER_FIT) {
      warnings.push(
        `A χ² lower than the fit's by ${showValue(-this.lowest)} turned up, so the fit is at a local minimum. Fit again with more starts.`,
      );
    }
    if (this.unconverged > 0) {
      warnings.push(
        `${this.unconverged} of the constrained fits did not converge, so the result may be too narrow.`,
      );
    }
    return warnings;
  }

  private stretch(k: number): number {
    return (this.axes[k].position - this.targets[k]) / SPRING;
  }
}

import type { Random } from "../../random.ts";
import type { Mixture } from "../mixture.ts";

/** The tuned sizes of the moves that have one. Checkpoints store them under these keys. */
export type StepSizes = Record<"differenceStep" | "nearStep", number>;

/** What moves are drawn from. It is made from the ensemble's past, and is fixed throughout a round. */
export interface Proposal extends StepSizes {
  /** Past positions of all walkers, transformed, one after another. */
  pool: Float64Array;
  /** A `Mixture` fitted to them, packed. */
  mixture: Float64Array;
}

/** What a move may use. */
export interface MoveContext {
  readonly random: Random;
  readonly proposal: Proposal;
  /** The proposal's mixture, unpacked. */
  readonly mixture: Mixture;
}

/** A step size that is adapted to the share of a move's proposals that are accepted. */
export interface Tuning {
  readonly key: keyof StepSizes;
  /** The size to start with, for that many coordinates. */
  first(size: number): number;
  readonly most: number;
}

/** One way to propose a walker's next place. */
export interface Move {
  /** The share of all steps that use it. */
  readonly share: number;
  /** The density that it leaves invariant, which gives its Hastings ratio: `flat` for a symmetric move. */
  readonly invariant: "flat" | "mixture";
  readonly tuning?: Tuning;
  /** Fills `there` with the place to try from `here`, both in transformed coordinates. It must not allocate. */
  propose(context: MoveContext, here: Float64Array, there: Float64Array): void;
}

import type { SedData } from "@jetts/data";
import type { ModelSpec } from "@jetts/model";
import type { Minimum, Round } from "@jetts/stats/unstable";
import type { FitSettings } from "../options.ts";
import type { Start } from "../search/search.ts";
import type { Candidate } from "../search/watched-objective.ts";
import type { TargetCopy } from "./copies.ts";

// What passes between the thread that leads a run and the threads that help it.

/** The plain data from which another thread builds the objective of a fit. */
export interface FitCopy {
  spec: ModelSpec;
  data: SedData;
  settings: Omit<FitSettings, "signal" | "onProgress" | "onBest">;
}

/** What the tasks that follow refer to. */
export type Briefing = { target: TargetCopy } | { round: Round } | { fit: FitCopy };

/** To take a walker through the round, which gives a `Walk`, or to go down from a start, which gives a `Descent`. */
export type Task = { walker: number } | { start: Start };

export interface Descent {
  minimum: Minimum;
  evaluations: number;
}

export type ToHelper = Briefing | Task;

/** A helper answers its tasks in their order. `best` is the lowest point that it has met on the way. */
export type FromHelper = "ready" | "failed" | { result: unknown } | { best: Candidate };

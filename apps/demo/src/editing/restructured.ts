import type { ModelSpec } from "@jetts/model";

/** A model after a change to its structure, and what the user should know of that. */
export interface Restructured {
  readonly spec: ModelSpec;
  readonly notes: readonly string[];
}

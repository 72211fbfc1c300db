import type { EmittersSpec } from "@jetts/emitters";
import type { Model, ModelSpec } from "@jetts/model";
import { soundModel } from "../state/sound-model.ts";
import { isSame } from "../state/work.ts";
import { outcomeOf } from "../text.ts";
import type { SettingsTable } from "./settings.ts";

/** A model before and after a change of structure. */
interface Change {
  readonly before: ModelSpec;
  readonly after: ModelSpec;
}

/** What changes of structure took out of a project's model, to be put back when its place returns. */
export class Shelf {
  readonly parameters: SettingsTable = new Map();
  /** For those that differed between states, what each state had. */
  readonly perState: Map<string, SettingsTable> = new Map();
  /** The options of photon fields, by names such as `jet.blr`. */
  readonly fields: Map<string, Readonly<Record<string, string>>> = new Map();
  /** Whether parts were switched on, by names such as `jet.EC_BLR`. */
  readonly parts: Map<string, boolean> = new Map();
  /** The typed distribution that each zone last had. */
  readonly distributions: Map<string, EmittersSpec> = new Map();
  readonly #changes = new Map<string, Change>();

  remember(choice: string, before: ModelSpec, after: ModelSpec): void {
    this.#changes.set(choice, { before, after });
  }

  /**
   * The model without the last change of `choice`, so that going through several alternatives loses nothing on the
   * way. Once anything that the change set has been edited, it is the model as it stands.
   */
  rewind(choice: string, model: Model): Model {
    const change = this.#changes.get(choice);
    if (!change) return model;
    return (
      outcomeOf(() => soundModel(takeBack(model.toSpec(), change.before, change.after) as ModelSpec)).value ??
      model
    );
  }
}

function isMapping(value: unknown): value is Record<string, unknown> | undefined {
  return value === undefined || (typeof value === "object" && value !== null && !Array.isArray(value));
}

/** Down to this depth a model is made of separate things: its components, their sections, and their parameters. */
const DEPTH = 4;

/** `present`, with all that differs between `before` and `after` as it was before. It throws if that has changed again. */
function takeBack(present: unknown, before: unknown, after: unknown, depth = 0): unknown {
  if (isSame(before, after)) return present;
  if (isSame(present, after)) return before;
  if (depth === DEPTH || !isMapping(present) || !isMapping(before) || !isMapping(after)) {
    throw new Error("It has been edited since.");
  }
  const keys = Object.keys({ ...before, ...present, ...after });
  const entries = keys.map((key) => [key, takeBack(present?.[key], before?.[key], after?.[key], depth + 1)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

import { buildModel } from "@jetts/io";
import { frequencyGrid, type Model, type ModelSpec } from "@jetts/model";
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { type History, record, redo, startHistory, undo } from "./history.ts";
import { type Observations, observe } from "./observations.ts";
import { currentResults, isSame, type Preparation, type Results, type Source, type Work } from "./work.ts";

/** A model that cannot give a spectrum here is refused, so that the page always has one to draw. */
const PROBE = frequencyGrid(1e9, 1e27, 4);

/** A copy of a model that is known to give a spectrum. */
export function soundModel(spec: ModelSpec): Model {
  const model = buildModel(spec);
  model.evaluate(PROBE);
  return model;
}

/** Applies `change` to a model, which is best discarded if this throws. */
export function changeModel(model: Model, change: (model: Model) => void): Model {
  change(model);
  model.evaluate(PROBE);
  return model;
}

/** The work and its history. A change that fails throws, and leaves everything as it was. */
export class Store {
  /** Changes when another project is opened. */
  readonly projectId: ReadonlySignal<string> = signal("");
  readonly history: Signal<History<Work>>;
  readonly work: ReadonlySignal<Work> = computed(() => this.history.value.present.state);
  readonly spec: ReadonlySignal<ModelSpec> = computed(() => this.work.value.spec);
  readonly sources: ReadonlySignal<readonly Source[]> = computed(() => this.work.value.sources);
  readonly preparation: ReadonlySignal<Preparation> = computed(() => this.work.value.preparation);
  /** The last results, which later changes may have overtaken. */
  readonly results: ReadonlySignal<Results | undefined> = computed(() => this.work.value.results);
  readonly currentResults: ReadonlySignal<Results | undefined> = computed(() =>
    currentResults(this.work.value),
  );
  readonly data: ReadonlySignal<Observations | undefined> = computed(() =>
    observe(this.sources.value, this.preparation.value),
  );
  #live: { spec: ModelSpec; model: Model } | undefined;
  #gesture: string | undefined;

  constructor(work: Work) {
    this.history = signal(startHistory(work));
  }

  /** The model of `spec`, for reading. It lives on through edits, and so keeps what it has computed. */
  get model(): Model {
    const spec = this.spec.value;
    if (this.#live?.spec !== spec) this.#live = { spec, model: buildModel(spec) };
    return this.#live.model;
  }

  /** Starts anew from `work`, with nothing to undo. */
  reset(work: Work): void {
    this.#check(work);
    this.history.value = startHistory(work);
  }

  /** Replaces parts of the work, in one step that `label` names for undo. Other sources end the results. */
  update(label: string, change: Partial<Work>): void {
    const work = { ...this.work.value, ...(change.sources && { results: undefined }), ...change };
    this.#check(work);
    this.#record(label, work);
  }

  prepare(label: string, change: Partial<Preparation>): void {
    this.update(label, { preparation: { ...this.preparation.value, ...change } });
  }

  /** Changes the model. Edits with the same `gesture` make one step, until `endGesture`. */
  edit(label: string, change: (model: Model) => void, gesture?: string): void {
    const { model } = this;
    this.#live = undefined;
    const spec = changeModel(model, change).toSpec();
    const changed = !isSame(spec, this.spec.value);
    this.#live = { spec: changed ? spec : this.spec.value, model };
    if (changed) this.#record(label, { ...this.work.value, spec }, gesture);
  }

  endGesture(): void {
    this.#gesture = undefined;
  }

  undo(): void {
    this.endGesture();
    this.history.value = undo(this.history.value);
  }

  redo(): void {
    this.endGesture();
    this.history.value = redo(this.history.value);
  }

  #check({ spec, sources, preparation }: Work): void {
    const now = this.work.value;
    if (sources !== now.sources || preparation !== now.preparation) observe(sources, preparation);
    if (spec !== now.spec) this.#live = { spec, model: soundModel(spec) };
  }

  #record(label: string, state: Work, gesture?: string): void {
    const amend = gesture !== undefined && gesture === this.#gesture;
    this.#gesture = gesture;
    this.history.value = record(this.history.value, { state, label }, amend);
  }
}

import { buildModel } from "@jetts/io";
import type { Model, ModelSpec } from "@jetts/model";
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { aligned } from "../editing/states.ts";
import type { Project } from "../projects/project.ts";
import { selectionOf, statesOf } from "../selection/selection.ts";
import { type History, redo, undo } from "./history.ts";
import { type Observations, observe } from "./observations.ts";
import { heldRedshift, withDataRedshift } from "./redshift.ts";
import { currentResults } from "./results.ts";
import { changeModel, soundModel } from "./sound-model.ts";
import { isSame, type Preparation, type Results, type Selection, type Source, type Work } from "./work.ts";

/** The work of the project that is on the screen. A change that fails throws, and leaves everything as it was. */
export class Store {
  readonly project: Signal<Project>;
  /** Changes when another project is opened. */
  readonly projectId: ReadonlySignal<string> = computed(() => this.project.value.key);
  readonly history: ReadonlySignal<History<Work>> = computed(() => this.project.value.history.value);
  readonly work: ReadonlySignal<Work> = computed(() => this.history.value.present.state);
  readonly spec: ReadonlySignal<ModelSpec> = computed(() => this.work.value.spec);
  readonly sources: ReadonlySignal<readonly Source[]> = computed(() => this.work.value.sources);
  readonly preparation: ReadonlySignal<Preparation> = computed(() => this.work.value.preparation);
  /** The last results, which later changes may have outdated. */
  readonly results: ReadonlySignal<Results | undefined> = computed(() => this.work.value.results);
  readonly currentResults: ReadonlySignal<Results> = computed(() => currentResults(this.work.value));
  /** As text, so that the data are left alone while only values change. */
  readonly #instruments = computed(() =>
    JSON.stringify(this.spec.value.instruments ?? {}, (key, value) =>
      /^(parameters|userParameters)$/.test(key) ? undefined : value,
    ),
  );
  readonly data: ReadonlySignal<Observations | undefined> = computed(() =>
    observe(this.sources.value, this.preparation.value, { instruments: JSON.parse(this.#instruments.value) }),
  );
  readonly #stateList = computed(() => statesOf(this.spec.value).join());
  /** Empty unless the model has states. */
  readonly states: ReadonlySignal<string[]> = computed(() => this.#stateList.value.match(/\w+/g) ?? []);
  /** The state that the controls are for. Which one that is belongs to the view, and not to the work. */
  readonly state: ReadonlySignal<string | undefined> = computed(() => {
    const states = this.states.value;
    return states.find((name) => name === this.project.value.shownState.value) ?? states[0];
  });
  /** That of the state that is shown, or without states that of the whole work. */
  readonly selection: ReadonlySignal<Selection> = computed(() =>
    selectionOf(this.preparation.value, this.state.value),
  );
  #live: { spec: ModelSpec; model: Model } | undefined;
  /** The drag that is under way, and the redshift at which the model was held before it. */
  #gesture: { name: string; z: number | undefined } | undefined;

  constructor(project: Project) {
    this.project = signal(project);
  }

  /** The model of `spec`, for reading. It lives on through edits, and so keeps what it has computed. */
  get model(): Model {
    const spec = this.spec.value;
    if (this.#live?.spec !== spec) this.#live = { spec, model: buildModel(spec) };
    this.#live.model.state = this.state.value;
    return this.#live.model;
  }

  showState(name: string): void {
    this.endGesture();
    this.project.value.shownState.value = name;
  }

  show(project: Project): void {
    this.endGesture();
    this.#check(project.work);
    this.project.value = project;
  }

  /** Replaces parts of the work, in one step that `label` names for undo. */
  update(label: string, change: Partial<Work>): void {
    this.endGesture();
    const work = aligned({ ...this.work.value, ...change });
    this.#check(work);
    this.project.value.record(label, work);
  }

  prepare(label: string, change: Partial<Preparation>): void {
    this.update(label, { preparation: { ...this.preparation.value, ...change } });
  }

  /** Takes another model in one step, unless it is the same. As after an edit, the data follow its redshift. */
  restructure(label: string, spec: ModelSpec): void {
    if (isSame(spec, this.spec.value)) return;
    const z = heldRedshift(this.model);
    this.update(label, { spec });
    this.#followRedshift(z);
  }

  /** Changes the model. Edits with the same `gesture` make one step, until `endGesture`. */
  edit(label: string, change: (model: Model) => void, gesture?: string): void {
    if (gesture !== this.#gesture?.name) this.endGesture();
    const { model } = this;
    const z = heldRedshift(model);
    this.#live = undefined;
    const spec = changeModel(model, change).toSpec();
    const changed = !isSame(spec, this.spec.value);
    this.#live = { spec: changed ? spec : this.spec.value, model };
    if (!changed) return;
    const amend = this.#gesture !== undefined && this.history.value.present.label === label;
    this.project.value.record(label, { ...this.work.value, spec }, amend);
    if (gesture === undefined) this.#followRedshift(z);
    else this.#gesture ??= { name: gesture, z };
  }

  endGesture(): void {
    const ended = this.#gesture;
    this.#gesture = undefined;
    if (ended) this.#followRedshift(ended.z);
  }

  undo(): void {
    this.endGesture();
    this.project.value.history.value = undo(this.history.value);
  }

  redo(): void {
    this.endGesture();
    this.project.value.history.value = redo(this.history.value);
  }

  /** A redshift that the last edit gave the model is that of the source, so the data take it in the same step. */
  #followRedshift(before: number | undefined): void {
    const z = heldRedshift(this.model);
    if (!z || before === undefined || z === before) return;
    this.project.value.record(this.history.value.present.label, withDataRedshift(this.work.value, z), true);
  }

  #check({ spec, sources, preparation }: Work): void {
    const now = this.work.value;
    if (sources !== now.sources || preparation !== now.preparation) observe(sources, preparation);
    if (spec !== now.spec) this.#live = { spec, model: soundModel(spec) };
  }
}

import { JettsError } from "@jetts/astro";
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { aligned } from "../editing/states.ts";
import type { JobOptions } from "../jobs/protocol.ts";
import { tell } from "../state/notice.ts";
import type { Store } from "../state/store.ts";
import { titleOf, type Work } from "../state/work.ts";
import {
  deleteProject,
  type Entry,
  listProjects,
  readProject,
  type Stored,
  type Summary,
} from "./database.ts";
import { Keeper, type Keeping } from "./keeper.ts";
import { fromParts } from "./parts.ts";
import { type Content, Project, USUAL_OPTIONS } from "./project.ts";
import { summaryOf } from "./summary.ts";

/** The most characters in the name of a project or a source. */
const LONGEST_NAME = 120;

/** A typed name without its outer spaces; undefined if it is empty. */
export function readName(text: string): string | undefined {
  const name = text.trim();
  if (name.length <= LONGEST_NAME) return name || undefined;
  throw new JettsError(
    "bad-value",
    `A name can have ${LONGEST_NAME} characters, not ${name.length}. Shorten it.`,
  );
}

/** A line of the list of projects. */
export interface Listed extends Summary {
  readonly id: string;
  /** In milliseconds since 1970; undefined if it is not stored. */
  readonly changed?: number;
  /** The project itself, if this tab has opened it. */
  readonly project?: Project;
}

/** All the projects of this browser. Those that this tab has opened stay in memory, with their undo and their jobs. */
export class Projects {
  readonly #store: Store;
  readonly #entries: Signal<readonly Entry[]> = signal([]);
  readonly #keepers: Signal<readonly Keeper[]> = signal([]);
  readonly #otherTabs = new BroadcastChannel("jetts");

  /** The worst state of any project in this tab. */
  readonly keeping: ReadonlySignal<Keeping> = computed(() => {
    const shown = this.#store.project.value;
    const states = this.#keepers.value.map(({ state, isDeleted, project }) =>
      isDeleted.value && project === shown && state.value === "kept" ? "deleted" : state.value,
    );
    return (["unavailable", "writing", "deleted"] as const).find((state) => states.includes(state)) ?? "kept";
  });

  /** The projects of this tab that have a job under way. */
  readonly busy: ReadonlySignal<readonly Project[]> = computed(() =>
    this.#keepers.value.flatMap(({ project }) => (project.runner.running.value ? project : [])),
  );

  constructor(store: Store) {
    this.#store = store;
    this.#otherTabs.onmessage = () => this.refresh();
  }

  /** The last changed comes first. */
  get list(): Listed[] {
    const all = new Map<string, Listed>(this.#entries.value.map((entry) => [entry.id, entry]));
    for (const { project, untouched, state } of this.#keepers.value) {
      const id = project.id.value;
      const changed = all.get(id)?.changed;
      // One that another tab has deleted is listed only while it is on the screen.
      if (changed || state.value !== "kept" || project === this.#store.project.value)
        all.set(id, { ...summaryOf(project.content), id, changed, untouched, project });
    }
    const latest = Number.MAX_SAFE_INTEGER;
    return [...all.values()].sort((a, b) => (b.changed ?? latest) - (a.changed ?? latest));
  }

  /** Whether closing the tab now would lose a change of the user's, or end a run. */
  get hasUnkept(): boolean {
    return (
      this.busy.value.length > 0 ||
      this.keeping.value === "deleted" ||
      this.#keepers.value.some(({ state, untouched }) => state.value !== "kept" && !untouched)
    );
  }

  async settled(): Promise<void> {
    await Promise.all(this.#keepers.value.map((keeper) => keeper.settled()));
  }

  /** Reads the list again, and takes on what other tabs have changed. */
  async refresh(): Promise<void> {
    await Promise.allSettled([
      listProjects().then((entries) => {
        this.#entries.value = entries;
      }),
      ...this.#keepers.value.map(async (keeper) => {
        if ((await keeper.follow()) && keeper.project === this.#store.project.value)
          tell("This project was changed in another tab. For a version of your own, choose Projects → Copy.");
      }),
    ]);
  }

  /** Opens `work` as a new project. It throws, and nothing changes, if the work is unsound. */
  start(work: Work, options: JobOptions = USUAL_OPTIONS, origin?: string): Project {
    const title = titleOf(work);
    const name = this.#freeName(title);
    const project = new Project({ work: aligned(work), options, name: name === title ? undefined : name });
    this.#show(project);
    this.#keep(project, undefined, origin);
    return project;
  }

  /** Opens an example or a link as a new project, or else the one that it gave before, if that is still untouched. */
  async startFrom(origin: string, make: () => Work): Promise<void> {
    const same = this.list.find(({ untouched }) => untouched === origin);
    if (!same || !(await this.open(same.id).catch(() => false))) this.start(make(), USUAL_OPTIONS, origin);
  }

  /** Gives false if there is no such project. It throws if the project cannot be read. */
  async open(id: string): Promise<boolean> {
    const project = await this.#load(id);
    if (project) this.#show(project);
    return project !== undefined;
  }

  /** With an empty name it goes by that of its source again. */
  async rename(id: string, text: string): Promise<void> {
    const name = readName(text);
    const project = await this.#load(id);
    if (project) project.name.value = name;
  }

  async copy(id: string): Promise<void> {
    const original = await this.#load(id);
    if (!original) return;
    const project = new Project({ ...original.content, name: this.#freeName(original.label) });
    this.#show(project);
    this.#keep(project);
  }

  /** Deletes a project for good, and ends its job. If it was on the screen, the caller opens another. */
  async remove(id: string): Promise<void> {
    const keeper = this.#keeperOf(id);
    keeper?.project.runner.cancel();
    await keeper?.close();
    this.#keepers.value = this.#keepers.value.filter((each) => each !== keeper);
    if (!this.#entries.value.some((entry) => entry.id === id)) return;
    await deleteProject(id);
    this.#entries.value = this.#entries.value.filter((entry) => entry.id !== id);
    this.#otherTabs.postMessage(id);
  }

  #keeperOf(id: string): Keeper | undefined {
    return this.#keepers.value.find(({ project }) => project.id.value === id);
  }

  async #load(id: string): Promise<Project | undefined> {
    const stored = this.#keeperOf(id) ? undefined : await readProject(id);
    const keeper = this.#keeperOf(id);
    if (keeper || !stored) return keeper?.project;
    const content: Content = fromParts(stored.parts);
    const project = new Project(content, id);
    this.#keep(project, stored);
    return project;
  }

  #show(project: Project): void {
    const left = this.#store.project.value;
    this.#store.show(project);
    // This frees the idle worker.
    if (left !== project && !left.runner.running.value) left.runner.cancel();
  }

  #keep(project: Project, stored?: Stored, origin?: string): void {
    const onWritten = (entry: Entry): void => {
      this.#entries.value = [...this.#entries.value.filter(({ id }) => id !== entry.id), entry];
      this.#otherTabs.postMessage(entry.id);
    };
    const onParted = (): void => {
      const { label } = project;
      project.name.value = this.#freeName(label);
      tell(`Another tab changed “${label}” at the same moment. Both are kept, yours as “${project.label}”.`, {
        lasts: true,
      });
      this.refresh();
    };
    const keeper = new Keeper(project, { onWritten, onParted }, stored, origin);
    this.#keepers.value = [...this.#keepers.value, keeper];
  }

  #freeName(wanted: string): string {
    const taken = new Set(this.list.map(({ label }) => label));
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted.replace(/ \(\d+\)$/, "")} (${count})`;
    return name;
  }
}

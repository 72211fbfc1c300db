import { batch, effect, type Signal, signal } from "@preact/signals";
import { type Entry, isSameRevision, readProject, type Stored, writeProject } from "./database.ts";
import { fromParts, isStep, type Parts, toParts } from "./parts.ts";
import { newId, type Project } from "./project.ts";
import { summaryOf } from "./summary.ts";

/** Whether a reload would bring back what the page shows. */
export type Keeping = "kept" | "writing" | "unavailable" | "deleted";

/** A change is written at once, but a drag not at each of its steps. */
const MILLISECONDS_BETWEEN_WRITES = 100;
const OTHER_TAB = "the change in another tab";

/** What a keeper tells its owner. */
export interface KeeperEvents {
  onWritten(entry: Entry): void;
  /** The project has taken a new id, since another tab changed the stored one at the same moment. */
  onParted(project: Project): void;
}

function isSameParts(a: Parts, b: Parts | undefined): boolean {
  return b !== undefined && Object.keys(a).every((part) => a[part] === b[part]);
}

/** Keeps one project and its place in the database the same, and never writes over what another tab wrote. */
export class Keeper {
  readonly state: Signal<Keeping> = signal("kept");
  /** Whether another tab has deleted the stored project. The next change stores it again. */
  readonly isDeleted: Signal<boolean> = signal(false);
  readonly project: Project;
  readonly #events: KeeperEvents;
  readonly #unwatch: () => void;
  /** The project as it was started, and the example or link that it came from. */
  readonly #start: { parts: Parts; origin?: string };
  #stored: Stored | undefined;
  /** Reads and writes take turns. */
  #turn: Promise<unknown> = Promise.resolve();
  #isWaiting = false;
  #isClosed = false;

  constructor(project: Project, events: KeeperEvents, stored?: Stored, origin = stored?.entry.untouched) {
    this.project = project;
    this.#events = events;
    this.#stored = stored;
    this.#start = { parts: toParts(project.content), origin };
    this.#unwatch = effect(() => {
      if (!isSameParts(toParts(project.content), this.#stored?.parts)) this.#writeSoon();
    });
  }

  /** The example or link that the project came from, if nothing in it has been changed. */
  get untouched(): string | undefined {
    return isSameParts(toParts(this.project.content), this.#start.parts) ? this.#start.origin : undefined;
  }

  /** Settles when all changes so far are written, or cannot be. */
  async settled(): Promise<void> {
    await this.#turn;
  }

  /** Writes nothing more. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#unwatch();
    await this.#turn;
  }

  /** Takes on what another tab has written, as a step that can be undone. Gives whether there was any. */
  follow(): Promise<boolean> {
    return this.#inTurn(async () => {
      const { project } = this;
      const known = this.#stored;
      const found = known && (await readProject(project.id.peek(), known));
      if (known) this.isDeleted.value = !found;
      if (!found || isSameRevision(found.entry, known.entry)) return false;
      const ours = toParts(project.content);
      const theirs = Object.keys(ours).filter((part) => found.parts[part] !== known.parts[part]);
      // A change of this tab's own to the same part is on its way, and will part from the other.
      if (theirs.some((part) => ours[part] !== known.parts[part])) return false;
      this.#stored = found;
      const { work, options, name } = fromParts({
        ...ours,
        ...Object.fromEntries(theirs.map((part) => [part, found.parts[part]])),
      });
      const isOtherWork = theirs.some(isStep);
      batch(() => {
        project.options.value = options;
        project.name.value = name;
        project.setUnfinished(work.results?.unfinished);
        if (isOtherWork) project.record(OTHER_TAB, work, project.history.peek().present.label === OTHER_TAB);
      });
      return isOtherWork;
    });
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const outcome = this.#turn.then(task);
    this.#turn = outcome.catch(() => undefined);
    return outcome;
  }

  #writeSoon(): void {
    if (this.state.peek() === "kept") this.state.value = "writing";
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    this.#inTurn(async () => {
      this.#isWaiting = false;
      try {
        await this.#write();
        if (!isSameParts(toParts(this.project.content), this.#stored?.parts) && !this.#isClosed)
          this.#writeSoon();
        else this.state.value = "kept";
      } catch {
        this.state.value = "unavailable";
      }
      await new Promise((resume) => setTimeout(resume, MILLISECONDS_BETWEEN_WRITES));
    });
  }

  async #write(): Promise<void> {
    const { project } = this;
    const parts = toParts(project.content);
    if (this.#isClosed || isSameParts(parts, this.#stored?.parts)) return;
    const summary = { ...summaryOf(project.content), untouched: this.untouched };
    const stored = await writeProject(project.id.peek(), summary, parts, this.#stored);
    this.#stored = stored;
    this.isDeleted.value = false;
    if (stored) return this.#events.onWritten(stored.entry);
    project.id.value = newId();
    this.#events.onParted(project);
    await this.#write();
  }
}

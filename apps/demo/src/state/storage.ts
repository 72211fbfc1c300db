import { createStore, get, getMany, set, setMany, type UseStore } from "idb-keyval";
import type { Work } from "./work.ts";

const PARTS = ["spec", "sources", "preparation", "results", "attachments"] as const;

/** The work and the theme in the browser's own database. Each call rejects where the browser forbids that. */
export class Storage {
  readonly #id = Math.random();
  #opened: UseStore | undefined;
  #written: Work | undefined;

  get #database(): UseStore {
    this.#opened ??= createStore("jetts", "work-1");
    return this.#opened;
  }

  async readWork(): Promise<Work | undefined> {
    const [spec, sources, preparation, results, attachments] = await getMany([...PARTS], this.#database);
    return spec && { spec, sources, preparation, results, attachments };
  }

  /** Writes the parts that changed, in one transaction; all of them if another tab has written since. */
  async writeWork(work: Work): Promise<void> {
    const before = (await get("writer", this.#database)) === this.#id ? this.#written : undefined;
    const changed = PARTS.filter((part) => !before || before[part] !== work[part]);
    await setMany(
      [["writer", this.#id], ...changed.map((part): [string, unknown] => [part, work[part]])],
      this.#database,
    );
    this.#written = work;
  }

  async readTheme(): Promise<"light" | "dark" | undefined> {
    return get("theme", this.#database);
  }

  async writeTheme(theme: string | undefined): Promise<void> {
    await set("theme", theme, this.#database);
  }
}

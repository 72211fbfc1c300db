import { createStore, get, getMany, set, setMany, type UseStore } from "idb-keyval";
import type { Work } from "./work.ts";

const PARTS = ["spec", "sources", "preparation", "results", "attachments"] as const;

type Pairs = [key: string, value: unknown][];

/** An archive's other entries travel with its attachments under a registered symbol, which a database would drop. */
function symbolsOf(attachments: object = {}): Pairs {
  const symbols = Object.getOwnPropertySymbols(attachments);
  return symbols.map((symbol) => [Symbol.keyFor(symbol) as string, Reflect.get(attachments, symbol)]);
}

function withSymbols(attachments: Work["attachments"], symbols: Pairs = []): Work["attachments"] {
  const entries = symbols.map(([key, value]) => [Symbol.for(key), value]);
  return attachments && { ...attachments, ...Object.fromEntries(entries) };
}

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
    const [spec, sources, preparation, results, attachments, symbols] = await getMany(
      [...PARTS, "symbols"],
      this.#database,
    );
    return spec && { spec, sources, preparation, results, attachments: withSymbols(attachments, symbols) };
  }

  /** Writes the parts that changed, in one transaction; all of them if another tab has written since. */
  async writeWork(work: Work): Promise<void> {
    const before = (await get("writer", this.#database)) === this.#id ? this.#written : undefined;
    const changed = PARTS.filter((part) => !before || before[part] !== work[part]);
    const pairs: Pairs = changed.map((part) => [part, work[part]]);
    if (changed.includes("attachments")) pairs.push(["symbols", symbolsOf(work.attachments)]);
    await setMany([["writer", this.#id], ...pairs], this.#database);
    this.#written = work;
  }

  async readTheme(): Promise<"light" | "dark" | undefined> {
    return get("theme", this.#database);
  }

  async writeTheme(theme: string | undefined): Promise<void> {
    await set("theme", theme, this.#database);
  }
}

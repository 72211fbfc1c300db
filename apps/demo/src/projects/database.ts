import { JettsError } from "@jetts/astro";
import { createStore, get, promisifyRequest, set, type UseStore } from "idb-keyval";
import { fromStored, type Parts, toStored } from "./parts.ts";
import { newId } from "./project.ts";

// The projects in the browser's own database, which all tabs share. Each call is one transaction, and rejects where
// the browser forbids storage. The key `project/ID` holds an entry, and `part/ID/NAME` each part.

/** The version of the format of a stored project. Version 1 was a single slot, which `first-release.ts` reads. */
const VERSION = 2;

/** What the list of projects shows of one. */
export interface Summary {
  readonly label: string;
  readonly description: string;
  /** The example or link that it was opened from, for as long as nothing in it has been changed. */
  readonly untouched?: string;
}

/** For each part, a token that is new whenever the part is written. */
export type Revisions = Readonly<Record<string, string>>;

export interface Entry extends Summary {
  readonly version: number;
  readonly id: string;
  /** In milliseconds since 1970. */
  readonly changed: number;
  readonly revisions: Revisions;
}

/** A project as this tab last read or wrote it. */
export interface Stored {
  readonly entry: Entry;
  readonly parts: Parts;
}

let opened: UseStore | undefined;

export function database(): UseStore {
  opened ??= createStore("jetts", "work-1");
  return opened;
}

function below(prefix: string): IDBKeyRange {
  return IDBKeyRange.bound(`${prefix}/`, `${prefix}/\uffff`);
}

/** Runs `change` in a transaction, and settles once that is over. If `change` throws, nothing is written. */
export async function transact<T>(change: (store: IDBObjectStore) => Promise<T>): Promise<T> {
  return database()("readwrite", async (store) => {
    const changing = change(store).catch((error) => {
      if (!store.transaction.error) store.transaction.abort();
      throw error;
    });
    const [outcome] = await Promise.all([changing, promisifyRequest(store.transaction)]);
    return outcome;
  });
}

function readEntry(store: IDBObjectStore, id: string): Promise<Entry | undefined> {
  return promisifyRequest(store.get(`project/${id}`));
}

export async function listProjects(): Promise<Entry[]> {
  return database()("readonly", (store) => promisifyRequest(store.getAll(below("project"))));
}

/** Undefined if there is no such project. Parts that have not changed since `known` are taken from there. */
export async function readProject(id: string, known?: Stored): Promise<Stored | undefined> {
  return database()("readonly", async (store) => {
    const entry = await readEntry(store, id);
    if (!entry) return undefined;
    if (entry.version > VERSION)
      throw new JettsError(
        "newer-version",
        "A newer release of this page stored it. Reload to get that release.",
      );
    const read = async ([part, revision]: [string, string]): Promise<[string, unknown]> => [
      part,
      known?.entry.revisions[part] === revision
        ? known.parts[part]
        : fromStored(part, await promisifyRequest(store.get(`part/${id}/${part}`))),
    ];
    return { entry, parts: Object.fromEntries(await Promise.all(Object.entries(entry.revisions).map(read))) };
  });
}

/** Puts the entry of a project, and those of its parts that differ from `before`. */
export function putProject(
  store: IDBObjectStore,
  id: string,
  summary: Summary,
  parts: Parts,
  before?: Stored,
): Stored {
  const revisions = { ...before?.entry.revisions };
  for (const [part, value] of Object.entries(parts)) {
    if (before && before.parts[part] === value) continue;
    store.put(toStored(part, value), `part/${id}/${part}`);
    revisions[part] = newId();
  }
  const entry = { ...summary, version: VERSION, id, changed: Date.now(), revisions };
  store.put(entry, `project/${id}`);
  return { entry, parts };
}

export function isSameRevision(a: Entry, b: Entry | undefined): boolean {
  return Object.entries(a.revisions).every(([part, revision]) => b?.revisions[part] === revision);
}

/** Checkpoints come by the clock, and a later one may always take the place of an earlier. */
const UNCONTESTED = "unfinished";

/**
 * Writes the parts that differ from `known`, and leaves what another tab has written to the others since. If both have
 * changed the same part, it writes nothing, and gives undefined.
 */
export function writeProject(
  id: string,
  summary: Summary,
  parts: Parts,
  known?: Stored,
): Promise<Stored | undefined> {
  return transact(async (store) => {
    const entry = await readEntry(store, id);
    if (!entry || !known) return entry ? undefined : putProject(store, id, summary, parts);
    const theirs = Object.keys(entry.revisions).filter(
      (part) => entry.revisions[part] !== known.entry.revisions[part],
    );
    const isOurs = (part: string): boolean => parts[part] !== known.parts[part];
    if (theirs.some((part) => isOurs(part) && part !== UNCONTESTED)) return undefined;
    const written = putProject(store, id, summary, parts, { entry, parts: known.parts }).entry;
    // Their parts keep the revisions that this tab has, so that it still reads them.
    const unread = theirs.filter((part) => !isOurs(part)).map((part) => [part, known.entry.revisions[part]]);
    return {
      entry: { ...written, revisions: { ...written.revisions, ...Object.fromEntries(unread) } },
      parts,
    };
  });
}

export function deleteProject(id: string): Promise<void> {
  return transact(async (store) => {
    store.delete(`project/${id}`);
    store.delete(below(`part/${id}`));
  });
}

/** What holds for the whole browser: the theme, and the id of the project that was opened last. */
type Setting = "theme" | "last";

export async function readSetting(key: Setting): Promise<string | undefined> {
  return get(key, database());
}

export async function writeSetting(key: Setting, value: string | undefined): Promise<void> {
  await set(key, value, database());
}

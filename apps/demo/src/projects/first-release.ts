import { promisifyRequest } from "idb-keyval";
import { inferRequest } from "../state/request.ts";
import { toResults } from "../state/results.ts";
import type { Findings, Setup, Work } from "../state/work.ts";
import { outcomeOf } from "../text.ts";
import { putProject, transact, writeSetting } from "./database.ts";
import { fromStored, toParts } from "./parts.ts";
import { newId, USUAL_OPTIONS } from "./project.ts";
import { summaryOf } from "./summary.ts";

// Release 0.1.0 kept one piece of work under these keys, with one set of results.
const KEYS = ["spec", "sources", "preparation", "results", "attachments", "symbols", "writer"] as const;

interface Slot extends Setup {
  results?: Findings & Pick<Setup, "spec" | "preparation">;
  attachments?: Work["attachments"];
  symbols?: unknown;
}

function workIn({ spec, sources, preparation, results, attachments: named, symbols }: Slot): Work {
  const attachments = fromStored("attachments", { named, symbols }) as Work["attachments"];
  const work = { spec, sources, preparation, attachments };
  if (!results) return work;
  const setup = { spec: results.spec, sources, preparation: results.preparation };
  const { request, priors } = inferRequest(results, setup);
  return { ...work, priors, results: toResults({ ...results, request }, { ...setup, priors }) };
}

/**
 * Makes a project of the work that release 0.1.0 stored, and gives its id. The slot is emptied in the same transaction,
 * so it is taken once, and once more if a tab of that release is still open and fills it again.
 */
export async function adoptFirstRelease(): Promise<string | undefined> {
  const id = await transact(async (store) => {
    const values = await Promise.all(KEYS.map((key) => promisifyRequest(store.get(key))));
    const slot = Object.fromEntries(KEYS.map((key, i) => [key, values[i]])) as unknown as Slot;
    // A slot that cannot be read is left as it is.
    const work = slot.spec && outcomeOf(() => workIn(slot)).value;
    if (!work) return undefined;
    const content = { work, options: USUAL_OPTIONS };
    const { entry } = putProject(store, newId(), summaryOf(content), toParts(content));
    for (const key of KEYS) store.delete(key);
    return entry.id;
  });
  if (id) await writeSetting("last", id);
  return id;
}

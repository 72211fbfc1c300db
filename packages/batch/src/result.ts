import type { Outcome } from "./outcome.ts";

/** What became of the sources of a batch, or of one shard. */
export interface BatchResult {
  /** Sources that this call fitted or sampled. */
  fitted: number;
  failed: number;
  /** Sources that were done before. */
  skipped: number;
  /** Sources that have no result yet. Only gathering meets any. */
  pending: number;
  /** The names of the fitted and skipped sources that did not converge. */
  unconverged: string[];
  failures: { name: string; message: string }[];
  /** The path of the HTML index; null if other shards are unfinished, so that no summary was written. */
  index: string | null;
  /** The names of the failed and pending sources whose earlier archive is still in place, if there are any. */
  kept?: string[];
  /** The folder to which this call set earlier archives, reports or the earlier summary aside, if it did. */
  setAside?: string;
}

/** The little that is kept of each source while a batch runs. */
export interface Ending extends Pick<Outcome, "status" | "message"> {
  name: string;
  fresh: boolean;
  /** Whether it has no result, but an earlier archive. */
  kept: boolean;
}

export function countEndings(
  endings: readonly Ending[],
  index: string | null,
  setAside?: string,
): BatchResult {
  const having = (...statuses: Outcome["status"][]): Ending[] =>
    endings.filter(({ status }) => statuses.includes(status));
  const solved = having("converged", "unconverged");
  const fitted = solved.filter(({ fresh }) => fresh).length;
  const kept = endings.filter((ending) => ending.kept).map(({ name }) => name);
  return {
    fitted,
    failed: having("failed").length,
    skipped: solved.length - fitted,
    pending: having("pending").length,
    unconverged: having("unconverged").map(({ name }) => name),
    failures: having("failed").map(({ name, message }) => ({ name, message })),
    index,
    ...(kept.length > 0 && { kept }),
    ...(setAside !== undefined && { setAside }),
  };
}

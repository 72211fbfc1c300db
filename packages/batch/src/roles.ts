import type { Verdict } from "@jetts/io/output";

/** What one process does in the folder of a batch. */
export interface Role {
  /** It analyses sources, hands them to Slurm, or writes the summary. */
  task: "analyse" | "submit" | "gather";
  /** The same for all processes that were given the same sources and options. */
  batch: string;
  /** The part that it analyses; 1 of 1 for a whole batch. */
  shard?: readonly [index: number, count: number];
  /** The Slurm submission that it belongs to. */
  submission?: string;
}

/** What the process `other` means for `own`. `ended` is a submission of which Slurm has no task left. */
export function judgeRole(own: Role, other: Role, ended?: string): Verdict {
  const isSameSubmission = own.submission !== undefined && own.submission === other.submission;
  const isSameBatch = isSameSubmission || own.batch === other.batch;
  // A summary is soon written. They are written in turn, so that an older one never replaces a newer.
  if (other.task === "gather") return isSameBatch && own.task !== "gather" ? "beside" : "wait";
  if (ended !== undefined && other.submission === ended) return "ended";
  if (!isSameBatch) return "rival";
  if (own.task === "gather") return "beside";
  const [[index, count], [otherIndex, otherCount]] = [own.shard ?? [], other.shard ?? []];
  // Slurm starts a task for a second time only when the first is lost, as with its node.
  if (isSameSubmission) return index === otherIndex ? "ended" : "beside";
  const isByHand = own.submission === undefined && other.submission === undefined;
  return isByHand && count === otherCount && index !== otherIndex ? "beside" : "rival";
}

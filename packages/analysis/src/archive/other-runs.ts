import { JettsError } from "@jetts/astro";
import type { ModelSpec } from "@jetts/model";
import type { CompleteRequest, OtherRun, SavedAnalysis } from "../result.ts";
import {
  type Attachments,
  FINDINGS,
  omit,
  pick,
  RESULTS,
  readFindings,
  readSavedRequest,
  storeRequest,
} from "./parts.ts";
import { requestOfResults } from "./without-request.ts";

// The results of other runs lie under their usual names wherever those are free. The attachment `otherRuns` says
// which belong to which run, and holds the rest.

interface StoredRun extends Attachments {
  outdated: boolean;
  model: ModelSpec;
  /** The attachments of the archive that are this run's. */
  attachments: string[];
}

function hasSameData(a: CompleteRequest, b: CompleteRequest | undefined): boolean {
  return (
    a.data.length === b?.data.length &&
    a.data.every(({ file, sed }, i) => file === b.data[i].file && sed === b.data[i].sed)
  );
}

/** The results of an analysis and of its other runs, as attachments. */
export function storeResults(analysis: SavedAnalysis): Attachments {
  const named = pick(analysis, RESULTS);
  const otherRuns = analysis.otherRuns?.map((run): StoredRun => {
    const results = pick(run, RESULTS);
    for (const name of Object.keys(results)) named[name] ??= results[name];
    const attachments = Object.keys(results).filter((name) => named[name] === results[name]);
    if (hasSameData(run.request, analysis.request)) attachments.push("dataAsRead");
    return {
      ...omit({ ...storeRequest(run.request), ...results }, attachments),
      ...{ outdated: run.outdated, model: run.model, findings: pick(run, FINDINGS), attachments },
    };
  });
  return otherRuns?.length ? { ...named, otherRuns } : named;
}

function isStoredRun(plain: unknown): plain is StoredRun {
  const { outdated, model, attachments } = Object(plain);
  return typeof outdated === "boolean" && "components" in Object(model) && Array.isArray(attachments);
}

/** The runs that the attachment `otherRuns` lists. An attachment of that name in another form is a user's own. */
export function storedRunsIn({ otherRuns }: Attachments): StoredRun[] {
  return Array.isArray(otherRuns) && otherRuns.every(isStoredRun) ? otherRuns : [];
}

/** The names of the attachments whose results do not hold for the archive's model and data. */
export function outdatedIn(attachments: Attachments): string[] {
  const names = storedRunsIn(attachments).flatMap((run) => (run.outdated ? run.attachments : []));
  return RESULTS.filter((name) => names.includes(name));
}

/** `request` is the archive's own. */
export function readOtherRuns(attachments: Attachments, request: CompleteRequest | undefined): OtherRun[] {
  return storedRunsIn(attachments).map((stored) => {
    const run = { ...stored, ...pick(attachments, stored.attachments) };
    const own = readSavedRequest(run);
    return {
      ...{ ...pick(run, RESULTS), ...readFindings(run.findings) },
      request: request && stored.attachments.includes("dataAsRead") ? { ...own, data: request.data } : own,
      model: stored.model,
      outdated: stored.outdated,
    };
  });
}

function inferRequest(saved: SavedAnalysis, file: string): CompleteRequest | undefined {
  try {
    return saved.sed && requestOfResults(saved, saved.sed, file);
  } catch (error) {
    // Attachments are anybody's plain data, and need not be results of jetts at all.
    if (error instanceof JettsError) return undefined;
    throw error;
  }
}

/**
 * The analysis with all its results marked as outdated, which were found for the model `before`. Undefined if it has
 * no results, or if nothing tells what they are of.
 */
export function outdateResults(
  saved: SavedAnalysis,
  before: ModelSpec,
  file: string,
): SavedAnalysis | undefined {
  const { model, sed, request, attachments, otherRuns = [] } = saved;
  const names = RESULTS.filter((name) => saved[name] && !otherRuns.some((run) => run[name] === saved[name]));
  const runs = otherRuns.map((run) => ({ ...run, outdated: true }));
  if (names.length > 0) {
    const origin = request ?? inferRequest(saved, file);
    if (!origin) return undefined;
    const own = { request: request ?? { ...origin, model: before }, model: before, outdated: true };
    runs.push({ ...pick(saved, [...names, ...FINDINGS]), ...own });
  }
  return runs.length > 0 ? { model, sed, request, attachments, otherRuns: runs } : undefined;
}

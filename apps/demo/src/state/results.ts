import { buildModel } from "@jetts/io";
import type { ModelSpec } from "@jetts/model";
import { isSameData } from "./sources.ts";
import {
  type Findings,
  isSame,
  type Preparation,
  RESULT_KINDS,
  type Result,
  type ResultKind,
  type Results,
  type Setup,
  setupOf,
  type Work,
} from "./work.ts";

function isSameModel(a: ModelSpec, b: ModelSpec): boolean {
  return a === b || isSame({ ...a, name: undefined }, { ...b, name: undefined });
}

export function isSamePreparation(a: Preparation, b: Preparation): boolean {
  const plain = ({
    z,
    excluded,
    time,
    keepUndated = false,
    dropsStrays = false,
    bin,
    systematics,
    range,
  }: Preparation): unknown => [
    z,
    excluded.toSorted(),
    time && [time, keepUndated],
    dropsStrays,
    bin,
    systematics,
    range,
  ];
  return a === b || isSame(plain(a), plain(b));
}

/** The parts of a setup, by the words that tell the user of a change in them. */
const PARTS: Readonly<Record<string, (a: Setup, b: Setup) => boolean>> = {
  model: (a, b) => isSameModel(a.spec, b.spec),
  "data files": (a, b) => isSameData(a.sources, b.sources),
  "choices under Data": (a, b) => isSamePreparation(a.preparation, b.preparation),
};

/** What differs between the setup of a result and another. A fit uses no priors, and so is blind to theirs. */
export function changesSince(result: Setup & Partial<Result>, now: Setup): string[] {
  const changed = Object.keys(PARTS).filter((part) => !PARTS[part](result, now));
  const usesPriors = result.posterior || result.checkpoint;
  if (usesPriors && !isSame(result.priors ?? {}, now.priors ?? {})) changed.push("priors");
  return result.lacksModel ? [...new Set(["model", ...changed])] : changed;
}

export function holdsFor(result: (Setup & Partial<Result>) | undefined, now: Setup): boolean {
  return result !== undefined && changesSince(result, now).length === 0;
}

/** The results that no change has outdated. */
export function currentResults(work: Work): Results {
  const kinds = RESULT_KINDS.filter((kind) => holdsFor(work.results?.[kind], work));
  return Object.fromEntries(kinds.map((kind) => [kind, work.results?.[kind]]));
}

/** The findings of one run as results, of which each can be replaced or outdated without the others. */
export function toResults(findings: Findings & Pick<Result, "request">, setup: Setup): Results {
  const { request, fit, profiles, contours, posterior, checkpoint, shape, notes, suggestions } = findings;
  const origin = { ...setupOf(setup), request };
  const warningsWithout = (
    other: { warnings: readonly string[] } | undefined,
    own: typeof other,
  ): object => ({
    warnings: findings.warnings?.filter(
      (text) => !other?.warnings.includes(text) || own?.warnings.includes(text),
    ),
  });
  const results: Record<ResultKind, Result | undefined> = {
    prefit: !fit && shape ? { ...origin, shape, notes } : undefined,
    fit: fit && {
      ...origin,
      fit,
      profiles,
      contours,
      shape,
      notes,
      suggestions,
      ...warningsWithout(posterior, fit),
    },
    posterior: posterior && { ...origin, posterior, ...warningsWithout(fit, posterior) },
    unfinished: checkpoint && { ...origin, checkpoint, warnings: findings.warnings },
  };
  return Object.fromEntries(Object.entries(results).filter(([, result]) => result));
}

/** A posterior does not depend on where its free parameters stand, so it goes along when a fit moves only those. */
function following(result: Result | undefined, fitted: Setup): Result | undefined {
  if (!result || !holdsFor({ ...result, spec: fitted.spec }, fitted)) return result;
  const [before, after] = [result.spec, fitted.spec].map((spec) => {
    const free = new Set(
      buildModel(spec)
        .freeParameters()
        .map(({ fullName }) => fullName),
    );
    const plain = structuredClone(spec);
    for (const [home, { parameters = {}, userParameters = {} }] of Object.entries(plain.components))
      for (const [name, entry] of [...Object.entries(parameters), ...Object.entries(userParameters)])
        if (free.has(`${home}.${name}`) && typeof entry === "object") Object.assign(entry, { value: 0 });
    return plain;
  });
  return isSameModel(before, after) ? { ...result, spec: fitted.spec } : result;
}

/**
 * The work once a run that began at `start` has found these results. The model takes their values, unless the user
 * has changed something meanwhile. That change stays, and the results are outdated from the first.
 */
export function withResults(now: Work, start: Setup, found: Results): Work {
  const { fit, prefit, posterior, unfinished } = found;
  const main = fit ?? prefit ?? posterior ?? unfinished;
  if (!main) return now;
  const results: { -readonly [Kind in ResultKind]?: Result } = { ...now.results, ...found };
  let { spec } = main;
  if (fit) {
    const { shape, notes } = holdsFor(results.prefit, start) ? (results.prefit as Result) : fit;
    results.fit = { ...fit, shape: fit.shape ?? shape, notes: fit.notes ?? notes };
    results.prefit = undefined;
    results.posterior = following(results.posterior, fit);
    results.unfinished = following(results.unfinished, fit);
  } else if (posterior) {
    results.unfinished = undefined;
    // A model at its best fit stays there, and is not moved to the best draw.
    const atFit = holdsFor(results.fit, start) && following(posterior, start);
    if (atFit) [results.posterior, spec] = [atFit, atFit.spec];
  } else if (unfinished) {
    results.unfinished = following(unfinished, start);
    spec = results.unfinished?.spec ?? spec;
  }
  return { ...now, results, spec: holdsFor(setupOf(start), now) ? spec : now.spec };
}

import type { Prior } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import type { ModelSpec } from "@jetts/model";
import { splitName, splitState } from "../text.ts";
import { heedsPriors } from "./priors.ts";
import { isSameData } from "./sources.ts";
import {
  type Findings,
  isSame,
  type Preparation,
  RESULT_KINDS,
  type Result,
  type ResultKind,
  type Results,
  type Selection,
  type Setup,
  setupOf,
  type Work,
} from "./work.ts";

function isSameModel(a: ModelSpec, b: ModelSpec): boolean {
  return a === b || isSame({ ...a, name: undefined }, { ...b, name: undefined });
}

function plainSelection({ excluded, time, keepUndated = false, files, own }: Selection): unknown {
  return [excluded.toSorted(), time && [time, keepUndated], files?.toSorted(), own];
}

export function isSamePreparation(a: Preparation, b: Preparation): boolean {
  const plain = (preparation: Preparation): unknown => {
    const { z, dropsStrays = false, bin, binBy = "mean", binApart = false, systematics } = preparation;
    const { upperLimits, range, instruments = {}, states = {} } = preparation;
    return [
      [
        z,
        plainSelection(preparation),
        dropsStrays,
        bin && [bin, binBy, binApart],
        systematics,
        upperLimits,
        range,
      ],
      Object.values(instruments)
        .filter((rule) => (rule.systematics ?? rule.upperLimits) !== undefined)
        .map((rule) => [rule.datasets, rule.range, rule.states, rule.systematics, rule.upperLimits]),
      Object.values(states).map(plainSelection),
    ];
  };
  return a === b || isSame(plain(a), plain(b));
}

function isSamePriors({ priors: a = {} }: Setup, { priors: b = {} }: Setup): boolean {
  const plain = (prior: Prior | undefined): unknown => Object.entries(prior ?? {}).sort();
  return Object.keys({ ...a, ...b }).every((name) => isSame(plain(a[name]), plain(b[name])));
}

/** The parts of a setup, by the words that tell the user of a change in them. */
const PARTS: Readonly<Record<string, (a: Setup, b: Setup) => boolean>> = {
  model: (a, b) => isSameModel(a.spec, b.spec),
  "data files": (a, b) => isSameData(a.sources, b.sources),
  "choices under Data": (a, b) => isSamePreparation(a.preparation, b.preparation),
};

/** What differs between the setup of a result and another. */
export function changesSince(result: Setup & Partial<Result>, now: Setup): string[] {
  const changed = Object.keys(PARTS).filter((part) => !PARTS[part](result, now));
  if (heedsPriors(result) && !isSamePriors(result, now)) changed.push("priors");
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
    const plain = structuredClone(spec);
    for (const { fullName } of buildModel(spec).freeParameters()) {
      const [[state, shared], [home, name]] = [splitState(fullName), splitName(fullName)];
      const { parameters = {}, userParameters = {} } = { ...plain.components, ...plain.instruments }[home];
      const own = Object.hasOwn(parameters, name) ? parameters : userParameters;
      const [entries, key] = state ? [plain.states?.[state] ?? {}, shared] : [own, name];
      entries[key] = { ...Object(entries[key]), value: 0 };
    }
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

import type { CompleteRequest, DataAsRead } from "@jetts/analysis";
import { mergeData, type Preparation as Steps } from "@jetts/analysis/steps";
import type { Prior } from "@jetts/fit";
import type { Model } from "@jetts/model";
import {
  type Findings,
  isSame,
  type Preparation,
  type Result,
  type Setup,
  type Source,
  type Work,
} from "./work.ts";

// Between the page's work and the requests of the workflow, in both directions.

/** In Hz. With no range at all, the automatic fit would take its usual one. */
export const EVERY_FREQUENCY = [1, 1e40] as const;

export function dataOf(sources: readonly Source[]): DataAsRead[] {
  return sources.map(({ file, sed }) => ({ file, sed }));
}

/** A data set that is switched off is remembered after its file has gone, but a request names only those it has. */
export function stepsOf(sources: readonly Source[], preparation: Preparation): Steps {
  const { z, excluded, time, keepUndated, dropsStrays, bin, systematics, range } = preparation;
  const isPresent = (name: string): boolean =>
    sources.some(({ sed }) => sed.points.some(({ dataset }) => dataset === name));
  return {
    z,
    excludeDatasets: excluded.filter(isPresent),
    time,
    keepUndated,
    strays: dropsStrays ? "drop" : "keep",
    bin,
    systematics,
    range,
  };
}

/** The request to fit the model as it stands. */
export function requestOf({ spec, sources, preparation, assumesZ }: Work): CompleteRequest {
  // Asked for a redshift that the data do not give, the command too warns that it is the model's.
  const redshift = assumesZ ? ({ redshiftFrom: "data" } as const) : {};
  return { task: "fit", data: dataOf(sources), model: spec, ...stepsOf(sources, preparation), ...redshift };
}

/** The request of a result, complete with these data. */
export function withSources({ request }: Result, sources: readonly Source[]): CompleteRequest {
  return { ...request, data: dataOf(sources) };
}

/** The sources and the preparation that show the data of a request as it fits them. */
export function observationsOf(request: CompleteRequest): Pick<Setup, "sources" | "preparation"> {
  const {
    data,
    z,
    datasets = [],
    excludeDatasets = [],
    time,
    keepUndated,
    strays,
    bin = 0,
    systematics = 0,
    range,
  } = request;
  const unchosen =
    datasets.length > 0 ? mergeData(data).datasets.filter((name) => !datasets.includes(name)) : [];
  const excluded = [...new Set([...excludeDatasets, ...unchosen])];
  return {
    sources: data,
    preparation: {
      z,
      excluded,
      time,
      keepUndated,
      dropsStrays: strays === "drop",
      bin,
      systematics,
      range: isSame(range, EVERY_FREQUENCY) ? undefined : range,
    },
  };
}

/** The priors of a checked request by full name, without those that the fit ranges of `model` give anyway. */
export function priorsOf({ priors = {} }: Pick<CompleteRequest, "priors">, model: Model): Setup["priors"] {
  const own = Object.entries(priors as Record<string, Prior>).flatMap(([name, prior]): [string, Prior][] => {
    const { fullName, scale, fitRange } = model.parameter(name);
    const isDefault = prior.type === (scale === "log" ? "log-flat" : "flat") && isSame(prior.range, fitRange);
    return isDefault ? [] : [[fullName, prior]];
  });
  return own.length > 0 ? Object.fromEntries(own) : undefined;
}

/** The plain results of an analysis. Those that it lacks have no key. */
export function findingsOf(analysis: Findings): Findings {
  const { fit, profiles, contours, posterior, checkpoint, shape, notes, suggestions, warnings } = analysis;
  const request = analysis.request && { ...analysis.request, data: undefined };
  const all = {
    request,
    fit,
    profiles,
    contours,
    posterior,
    checkpoint,
    shape,
    notes,
    suggestions,
    warnings,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

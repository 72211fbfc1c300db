import type { CompleteRequest, DataAsRead, InstrumentRequest, StateRequest } from "@jetts/analysis";
import { instrumentName, type Preparation as Steps, taskOf } from "@jetts/analysis/steps";
import type { InstrumentRule } from "@jetts/data";
import { buildModel } from "@jetts/io";
import { freeName } from "../editing/settings.ts";
import { sourcesOf, statesOf } from "../selection/selection.ts";
import { priorsOf, usedPriors } from "./priors.ts";
import {
  type Findings,
  isSame,
  type Preparation,
  type Result,
  type Selection,
  type Setup,
  type Source,
  type Treatment,
  type Work,
} from "./work.ts";

// Between the page's work and the requests of the workflow, in both directions.

/** In Hz. With no range at all, the automatic fit would take its usual one. */
export const EVERY_FREQUENCY = [1, 1e40] as const;

export function dataOf(sources: readonly Source[]): DataAsRead[] {
  return sources.map(({ file, sed }) => ({ file, sed }));
}

export function datasetsOf(sources: readonly Source[]): string[] {
  return [...new Set(sources.flatMap(({ sed }) => sed.points.map(({ dataset }) => dataset)))];
}

function withoutBlanks<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

function unlessEmpty<Value>(entries: [string, Value][]): Record<string, Value> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The instruments as a request names them: those that have a setting, and a data set and a state that are there. */
export function instrumentsAsked(
  instruments: Iterable<[string, InstrumentRequest]>,
  { sources, preparation }: Omit<Setup, "spec">,
): Steps["instruments"] {
  return unlessEmpty(
    [...instruments].flatMap(([name, { datasets: named, range, states: of, ...settings }]) => {
      const datasets = named && datasetsOf(sources).filter((each) => named.includes(each));
      const states = of?.filter((state) => statesOf(preparation).includes(state));
      const isIdle = [datasets, states, Object.keys(withoutBlanks(settings))].some(
        (list) => list?.length === 0,
      );
      const points = { datasets, range: range ?? (datasets ? undefined : EVERY_FREQUENCY), states };
      return isIdle ? [] : [[name, withoutBlanks({ ...points, ...settings })]];
    }),
  );
}

/** A data set that is switched off is remembered after its file has gone, but a request names only those it has. */
export function stepsOf(sources: readonly Source[], preparation: Preparation): Steps {
  const { z, states = {}, instruments = {} } = preparation;
  const known = datasetsOf(sources);
  const present = (names: readonly string[]): string[] => names.filter((name) => known.includes(name));
  const selecting = ({ excluded, time, keepUndated }: Selection): StateRequest => ({
    excludeDatasets: present(excluded),
    time,
    keepUndated,
  });
  const treating = ({
    dropsStrays,
    bin,
    binBy,
    binApart,
    systematics,
    upperLimits,
    range,
  }: Partial<Treatment>): StateRequest => ({
    ...{
      strays: dropsStrays === undefined ? undefined : dropsStrays ? "drop" : "keep",
      bin,
      systematics,
      range,
    },
    ...withoutBlanks({
      binBy,
      binApart: typeof binApart === "object" ? present(binApart) : binApart,
      upperLimits,
    }),
  });
  const ofStates = Object.entries(states).map(([name, selection]): [string, StateRequest] => {
    const data = selection.files && sourcesOf(sources, selection).map(({ file }) => file);
    return [name, withoutBlanks({ data, ...selecting(selection), ...treating(selection.own ?? {}) })];
  });
  return {
    ...{
      z,
      ...selecting(preparation),
      ...treating({ ...preparation, dropsStrays: !!preparation.dropsStrays }),
    },
    ...withoutBlanks({
      states: unlessEmpty(ofStates),
      instruments: instrumentsAsked(Object.entries(instruments), { sources, preparation }),
    }),
  };
}

/** The request to fit the model as it stands. */
export function requestOf(work: Work): CompleteRequest {
  const { spec, sources, preparation, assumesZ } = work;
  const priors = withoutBlanks({ priors: work.priors && usedPriors(work, buildModel(spec)) });
  // Asked for a redshift that the data do not give, the command too warns that it is the model's.
  const redshift = assumesZ ? ({ redshiftFrom: "data" } as const) : {};
  return {
    task: "fit",
    data: dataOf(sources),
    model: spec,
    ...stepsOf(sources, preparation),
    ...redshift,
    ...priors,
  };
}

/** The request of a result, complete with these data. */
export function withSources({ request }: Result, sources: readonly Source[]): CompleteRequest {
  return { ...request, data: dataOf(sources) };
}

function treatmentOf({
  strays,
  bin,
  binBy,
  binApart,
  systematics,
  upperLimits,
  range,
}: StateRequest): Partial<Treatment> {
  return withoutBlanks({
    dropsStrays: strays && strays === "drop",
    bin,
    binBy,
    binApart,
    systematics,
    upperLimits,
    range,
  });
}

/** The sources and the preparation that show the data of a request as it fits them. */
export function observationsOf(request: CompleteRequest): Pick<Setup, "sources" | "preparation"> {
  const { data, z, range, states = {}, instruments = {} } = request;
  const selectionOf = ({
    datasets = [],
    excludeDatasets = [],
    time,
    keepUndated,
  }: StateRequest): Selection => {
    const unchosen = datasets.length > 0 ? datasetsOf(data).filter((name) => !datasets.includes(name)) : [];
    return { excluded: [...new Set([...excludeDatasets, ...unchosen])], time, keepUndated };
  };
  const ofStates = Object.entries(states).map(([name, state]): [string, Selection] => {
    const own = unlessEmpty(Object.entries(treatmentOf(state)));
    return [
      name,
      { ...selectionOf({ ...request, ...state }), files: state.data as string[] | undefined, own },
    ];
  });
  const rules: [string, InstrumentRule][] = [];
  for (const [key, { datasets, range: band, states: of, systematics, upperLimits }] of Object.entries(
    instruments,
  )) {
    const name = freeName(instrumentName(key), (each) => rules.some(([other]) => other === each));
    const points = { datasets: datasets ?? (band ? undefined : [key]), range: band, states: of };
    rules.push([name, withoutBlanks({ ...points, systematics, upperLimits })]);
  }
  return {
    sources: data,
    preparation: {
      ...{ z, ...selectionOf(ofStates.length > 0 ? {} : request) },
      ...{ dropsStrays: false, bin: 0, systematics: 0, ...treatmentOf(request) },
      range: isSame(range, EVERY_FREQUENCY) ? undefined : range,
      ...withoutBlanks({ instruments: unlessEmpty(rules), states: unlessEmpty(ofStates) }),
    },
  };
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

/** The request and the priors of findings. Those of release 0.1.0 came without, and tell only a part of theirs. */
export function inferRequest(findings: Findings, setup: Setup): Pick<Result, "request" | "priors"> {
  const model = buildModel(setup.spec);
  if (findings.request) return { request: findings.request, priors: priorsOf(findings.request, model) };
  const { data: _, ...request } = { ...requestOf(setup), ...taskOf(findings) };
  const priors = priorsOf(request, model);
  return { request: { ...request, priors }, priors };
}

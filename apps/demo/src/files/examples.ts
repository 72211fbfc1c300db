import { equipModel, parseRequest } from "@jetts/analysis/steps";
import { readSed } from "@jetts/data";
import { fit } from "@jetts/fit";
import { buildModel, loadModel } from "@jetts/io";
import hblModel from "../../../../examples/models/hbl.yaml?raw";
import hostModel from "../../../../examples/models/host.yaml?raw";
import quasarModel from "../../../../examples/models/quasar.yaml?raw";
import hblSed from "../../../../examples/seds/hbl.ecsv?raw";
import hostSed from "../../../../examples/seds/host.ecsv?raw";
import quasarSed from "../../../../examples/seds/quasar.ecsv?raw";
import flareSed from "../../../../examples/states/flare.ecsv?raw";
import statesModel from "../../../../examples/states/model.yaml?raw";
import quietSed from "../../../../examples/states/quiet.ecsv?raw";
import statesRequest from "../../../../examples/states/request.yaml?raw";
import { outlineOf } from "../state/first-guess.ts";
import { dataOf } from "../state/observations.ts";
import { priorsOf } from "../state/priors.ts";
import { observationsOf, requestOf } from "../state/request.ts";
import { toResults } from "../state/results.ts";
import { AS_READ, isSame, type Source, type Work } from "../state/work.ts";

/** A model, and data that were simulated from it. */
export interface Example {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly model: string;
  /** The content of its data files, by name. */
  readonly seds: Readonly<Record<string, string>>;
  /** The request that gives it states, instruments or priors. */
  readonly request?: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    id: "hbl",
    label: "High-peaked BL Lac",
    description: "Synchrotron and self-Compton light",
    model: hblModel,
    seds: { "hbl.ecsv": hblSed },
  },
  {
    id: "host",
    label: "BL Lac with a host galaxy",
    description: "Starlight above the jet in the infrared",
    model: hostModel,
    seds: { "host.ecsv": hostSed },
  },
  {
    id: "quasar",
    label: "Quasar",
    description: "Disk, broad-line region and torus",
    model: quasarModel,
    seds: { "quasar.ecsv": quasarSed },
  },
  {
    id: "states",
    label: "Flaring BL Lac",
    description: "Two states, a calibration factor and a prior",
    model: statesModel,
    seds: { "quiet.ecsv": quietSed, "flare.ecsv": flareSed },
    request: statesRequest,
  },
];

export function exampleSources({ id, seds }: Example): Source[] {
  return Object.entries(seds).map(([file, text]) => ({ file, sed: readSed(text), example: id }));
}

/** The example whose data are all in the work, and the only ones there. */
export function exampleOf({ sources }: Work): Example | undefined {
  return EXAMPLES.find(
    ({ id, seds }) =>
      Object.keys(seds).length === sources.length && sources.every(({ example }) => example === id),
  );
}

/** The example before its fit. */
function startOf(example: Example): Work {
  const [model, sources] = [loadModel(example.model), exampleSources(example)];
  if (!example.request) return { spec: model.toSpec(), sources, preparation: AS_READ };
  const { model: _, ...request } = parseRequest(new TextEncoder().encode(example.request), "request.yaml");
  const equipped = equipModel(model, request).model;
  const observations = observationsOf({ ...request, data: sources });
  return { spec: equipped.toSpec(), ...observations, priors: priorsOf(request, equipped) };
}

export function fittedExample(example: Example): Work {
  const start = startOf(example);
  const model = buildModel(start.spec);
  const { data: _, ...request } = requestOf(start);
  const result = fit(model, dataOf(start).prepared, { priors: start.priors });
  const work = { ...start, spec: model.toSpec() };
  return { ...work, results: toResults({ request, fit: result }, work) };
}

/** Whether the work is an example in which the user has at most moved some values. */
export function isMereExample(work: Work): boolean {
  const example = exampleOf(work);
  if (!example) return false;
  const [model, original] = [work, startOf(example)].map(({ spec }) => buildModel(spec));
  return model.name === original.name && isSame(outlineOf(model), outlineOf(original));
}

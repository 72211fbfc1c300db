import { readSed } from "@jetts/data";
import { fit } from "@jetts/fit";
import { buildModel, loadModel } from "@jetts/io";
import hblModel from "../../../../examples/models/hbl.yaml?raw";
import hostModel from "../../../../examples/models/host.yaml?raw";
import quasarModel from "../../../../examples/models/quasar.yaml?raw";
import hblSed from "../../../../examples/seds/hbl.ecsv?raw";
import hostSed from "../../../../examples/seds/host.ecsv?raw";
import quasarSed from "../../../../examples/seds/quasar.ecsv?raw";
import { outlineOf } from "../state/first-guess.ts";
import { requestOf } from "../state/request.ts";
import { toResults } from "../state/results.ts";
import { AS_READ, isSame, type Source, type Work } from "../state/work.ts";

/** A model, and data that were simulated from it. */
export interface Example {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly model: string;
  readonly sed: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    id: "hbl",
    label: "High-peaked BL Lac",
    description: "Synchrotron and self-Compton light",
    model: hblModel,
    sed: hblSed,
  },
  {
    id: "host",
    label: "BL Lac with a host galaxy",
    description: "Starlight above the jet in the infrared",
    model: hostModel,
    sed: hostSed,
  },
  {
    id: "quasar",
    label: "Quasar",
    description: "Disk, broad-line region and torus",
    model: quasarModel,
    sed: quasarSed,
  },
];

export function exampleSource({ id, sed }: Example): Source {
  return { file: `${id}.ecsv`, sed: readSed(sed), example: id };
}

/** The example whose data are the only ones in the work. */
export function exampleOf({ sources }: Work): Example | undefined {
  return sources.length === 1 ? EXAMPLES.find(({ id }) => id === sources[0].example) : undefined;
}

export function fittedExample(example: Example): Work {
  const model = loadModel(example.model);
  const start = { spec: model.toSpec(), sources: [exampleSource(example)], preparation: AS_READ };
  const { data: _, ...request } = requestOf(start);
  const result = fit(model, readSed(example.sed));
  const work = { ...start, spec: model.toSpec() };
  return { ...work, results: toResults({ request, fit: result }, work) };
}

/** Whether the work is an example in which the user has at most moved some values. */
export function isMereExample(work: Work): boolean {
  const example = exampleOf(work);
  if (!example) return false;
  const [model, original] = [buildModel(work.spec), loadModel(example.model)];
  return model.name === original.name && isSame(outlineOf(model), outlineOf(original));
}

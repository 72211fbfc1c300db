import { readSed } from "@jetts/data";
import { fit } from "@jetts/fit";
import { loadModel } from "@jetts/io";
import hblModel from "../../../../examples/models/hbl.yaml?raw";
import hostModel from "../../../../examples/models/host.yaml?raw";
import quasarModel from "../../../../examples/models/quasar.yaml?raw";
import hblSed from "../../../../examples/seds/hbl.ecsv?raw";
import hostSed from "../../../../examples/seds/host.ecsv?raw";
import quasarSed from "../../../../examples/seds/quasar.ecsv?raw";
import { AS_READ, isSame, type Source, type Work, withFindings } from "../state/work.ts";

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
  const result = fit(model, readSed(example.sed));
  return withFindings(
    { spec: model.toSpec(), sources: [exampleSource(example)], preparation: AS_READ },
    { fit: result },
  );
}

/** Whether the model is an example's as it opens, and so holds nothing of the user's. */
export function isUntouchedExample(work: Work): boolean {
  const example = exampleOf(work);
  return example !== undefined && isSame(work.spec, fittedExample(example).spec);
}

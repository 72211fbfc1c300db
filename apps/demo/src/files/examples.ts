import { readSed } from "@jetts/data";
import { fit } from "@jetts/fit";
import { buildModel, loadModel } from "@jetts/io";
import type { Model } from "@jetts/model";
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
    { spec: model.toSpec(), sources: [exampleSource(example)], preparation: AS_READ, attachments: undefined },
    { fit: result },
  );
}

/** A model apart from its numbers: its name, what it is made of, and what follows what. */
function outlineOf(model: Model): unknown {
  const dependencies = model.parameterTable().map(({ name, link, expression }) => [name, link ?? expression]);
  return [
    model.name,
    model.expression,
    model.components.map((component) => component.options()),
    dependencies,
  ];
}

/** Whether the work is an example in which the user has at most moved some values. */
export function isMereExample(work: Work): boolean {
  const example = exampleOf(work);
  return (
    example !== undefined && isSame(outlineOf(buildModel(work.spec)), outlineOf(loadModel(example.model)))
  );
}

import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { mergeData } from "../prepare.ts";
import { checkRequest, readFields } from "../request/check.ts";
import type { DataAsRead } from "../request/kinds.ts";
import { type OptionsOf, optionsOf } from "../request/schema.ts";
import type { CompleteRequest, SavedAnalysis } from "../result.ts";

// Release 0.1.0 saved no request. Its commands attached `preparation`, and its demo added `page`.

/** The attachment `page`. */
interface Page {
  files: DataAsRead[];
  z?: number;
  excluded: string[];
  dropsStrays?: boolean;
}

type Attachments = SavedAnalysis["attachments"];

function binningIn(attachments: Attachments): OptionsOf<"prepare"> {
  return readFields(optionsOf(Object(attachments?.preparation), "prepare"), "the preparation in the archive");
}

/** As much of its preparation as an archive without a request tells. Only a warning recalls that strays were left out. */
export function recoverPreparation({ sed, attachments }: SavedAnalysis): OptionsOf<"prepare"> {
  const lostStrays = sed?.warnings.some((warning) =>
    /^Left out \d+ detections? .* fainter than/.test(warning),
  );
  return { ...binningIn(attachments), ...(lostStrays && { strays: "drop" }) };
}

/** What the results say of how they were found. */
export function taskOf({
  fit,
  posterior,
  checkpoint,
}: Pick<SavedAnalysis, "fit" | "posterior" | "checkpoint">): Partial<CompleteRequest> {
  const run = posterior?.checkpoint ?? checkpoint;
  if (!run) return { task: "fit", method: fit?.method, ...(fit?.priors && { priors: fit.priors }) };
  const priors = Object.entries({ ...posterior?.parameters, ...posterior?.quantities }).flatMap(
    ([name, { prior }]) => (prior ? [[name, prior]] : []),
  );
  return { task: "sample", seed: run.seed, walkers: run.walkers, priors: Object.fromEntries(priors) };
}

function fromModel(model: Model, fields: object): CompleteRequest {
  return checkRequest({ model: model.toSpec(), ...fields }) as CompleteRequest;
}

/** The request that does again, from the saved model, what the demo did with the data in its attachment `page`. */
export function requestOfPage(saved: SavedAnalysis): CompleteRequest {
  const { files, z, excluded, dropsStrays } = Object(saved.attachments?.page) as Page;
  if (!Array.isArray(files) || !Array.isArray(excluded)) {
    const message = "The list of data files in this archive is damaged. Use another copy.";
    throw new JettsError("corrupt-archive", message);
  }
  const fields = {
    ...binningIn(saved.attachments),
    ...taskOf(saved),
    z,
    strays: dropsStrays ? "drop" : "keep",
  };
  const request = fromModel(saved.model, { ...fields, data: files });
  const { datasets } = mergeData(request.data);
  return { ...request, excludeDatasets: excluded.filter((name) => datasets.includes(name)) };
}

/** The request that starts from the saved model, on `sed`: the data as they were fitted. */
export function requestOfResults(saved: SavedAnalysis, sed: Sed, file: string): CompleteRequest {
  const { range = saved.fit?.range } = binningIn(saved.attachments);
  return fromModel(saved.model, { ...taskOf(saved), data: [{ file, sed }], range });
}

import { JettsError } from "@jetts/astro";
import { Sed } from "@jetts/data";
import { buildModel, loadArchive, type ModelArchive, saveModel } from "@jetts/io";
import { renderReport } from "@jetts/report";
import { observe } from "../state/observations.ts";
import {
  AS_READ,
  currentResults,
  type Findings,
  type Preparation,
  type Work,
  withFindings,
} from "../state/work.ts";
import { outcomeOf } from "../text.ts";

/** The work as a .jetts archive, laid out as the command line's, with the data as they were read beside it. */
export function writeArchive(work: Work): Uint8Array {
  const { spec, sources, preparation } = work;
  const { fit, posterior } = currentResults(work) ?? {};
  const { bin, systematics, range, z, excluded, dropsStrays } = preparation;
  const data = observe(sources, preparation)?.prepared;
  const files = sources.map(({ file, sed }) => ({ file, sed: new Sed(sed).toData() }));
  return saveModel(buildModel(spec), {
    data,
    attachments: data && {
      preparation: { bin, systematics, range },
      fit,
      posterior,
      page: { files, z, excluded, dropsStrays },
    },
  });
}

/** The data of an archive. Those of the command line are binned already, and carry their systematics. */
function dataOf(data: Sed, file: string, attachments: ModelArchive["attachments"]): Omit<Work, "spec"> {
  const { bin = 0, systematics = 0, range } = (attachments.preparation ?? {}) as Partial<Preparation>;
  if (attachments.page === undefined)
    return { sources: [{ file, sed: data }], preparation: { ...AS_READ, range } };
  const { files, z, excluded, dropsStrays } = (attachments.page ?? {}) as Partial<Preparation> & {
    files: unknown;
  };
  if (!Array.isArray(files) || !Array.isArray(excluded)) {
    throw new JettsError(
      "corrupt-archive",
      "The list of data files in this archive is damaged. Use another copy.",
    );
  }
  return {
    sources: files.map((each) => ({ file: String(each?.file), sed: new Sed(each?.sed) })),
    preparation: { z, excluded: excluded.map(String), dropsStrays, bin, systematics, range },
  };
}

/** What a model file holds. Without data in it, that is the model alone. */
export function readModelFile(bytes: Uint8Array, file: string): { change: Partial<Work>; notes: string[] } {
  const { model, data, attachments } = loadArchive(bytes, { file });
  const spec = model.toSpec();
  if (!data) return { change: { spec }, notes: [] };
  const work = { spec, ...dataOf(data, file, attachments) };
  const { fit, posterior } = attachments as Findings;
  if (!fit && !posterior) return { change: work, notes: [] };
  // Attachments are anybody's plain data. Results that make a report can be shown.
  const { problem } = outcomeOf(() => renderReport({ model, sed: data, fit, posterior }));
  return problem
    ? { change: work, notes: ["Its results do not belong to its model, and were left out."] }
    : { change: withFindings(work, { fit, posterior }), notes: [] };
}

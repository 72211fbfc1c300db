import type { CompleteRequest } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";
import { FILE_LIMITS, type ReadSedOptions, readSed } from "@jetts/data";
import { AUTO_DEFAULTS, autoModel } from "@jetts/fit";
import { type Signal, signal } from "@preact/signals";
import { type Observations, observe } from "../state/observations.ts";
import { observationsOf } from "../state/request.ts";
import type { Store } from "../state/store.ts";
import { AS_READ, type Source, type Work, withFindings } from "../state/work.ts";
import { countOf, messageOf, outcomeOf } from "../text.ts";
import { readModelFile } from "./archive.ts";
import { isMereExample } from "./examples.ts";
import { isRequestFile, type Opened, readRequest } from "./request-file.ts";

/** Whether data files take the place of the data, or join them. */
export type Mode = "replace" | "add";

/** A file that could not be read. A data file keeps its bytes, to be tried again with options. */
export interface Refusal {
  readonly file: string;
  readonly problem: string;
  readonly code?: string;
  readonly origin?: Source["origin"];
  readonly mode: Mode;
}

/** What came of opening files. */
export interface Opening {
  /** A sentence or two on each step that was taken. */
  readonly told: string[];
  /** A request that is now to be run. */
  readonly request?: CompleteRequest;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size <= FILE_LIMITS.bytes) return new Uint8Array(await file.arrayBuffer());
  const limit = Math.round(FILE_LIMITS.bytes / 2 ** 20);
  throw new JettsError(
    "too-large",
    `The file is over the limit of ${limit} MiB. Check that it is the right one.`,
  );
}

function isModelFile(file: string, bytes: Uint8Array): boolean {
  if (/\.(jetts|ya?ml|pkl)(\.gz)?$/i.test(file)) return true;
  const start = new TextDecoder().decode(bytes.subarray(0, 4096));
  return start.startsWith("PK\x03\x04") || /^components:|"components"\s*:\s*\{/m.test(start);
}

export function readSource(file: string, bytes: Uint8Array, options: ReadSedOptions): Source {
  const defaultDataset = file.replace(/(?<=.)\.\w+(\.gz)?$/i, "");
  return { file, sed: readSed(bytes, { defaultDataset, ...options }), origin: { bytes, options } };
}

/** New data, prepared as the automatic fit would. An example's own model gives way to a pre-fit of them. */
function startFrom(sources: Source[], before: Work): { work: Work; summary: string } {
  const { bin, systematics, range } = AUTO_DEFAULTS;
  const usual = { ...AS_READ, dropsStrays: true, bin, systematics };
  const isInRange = outcomeOf(() => observe(sources, { ...usual, range })).problem === undefined;
  const work: Work = { spec: before.spec, sources, preparation: isInRange ? { ...usual, range } : usual };
  const { all, selected: data } = observe(sources, usual) as Observations;
  const strays = data.length < all.length ? `Left out ${countOf(all.length - data.length, "stray")}. ` : "";
  const summary = `${strays}Binned at ${bin} dex, with ${100 * systematics}% systematics.`;
  const start = isMereExample(before) && outcomeOf(() => autoModel(data, { keepStrays: true })).value;
  if (!start) return { work, summary: `${summary} The model is as it was.` };
  const assumed = start.settings.zAssumed ? ` at an assumed z = ${start.settings.z}` : "";
  const findings = { shape: start.shape, notes: [...start.warnings, ...start.prefit.fallbacks] };
  return {
    work: withFindings({ ...work, spec: start.model.toSpec() }, findings),
    summary: `${summary} The model is a first guess${assumed}, ready to fit.`,
  };
}

/** Brings files into the store. One that cannot be read changes nothing, and is listed in `refusals`. */
export class Intake {
  readonly refusals: Signal<readonly Refusal[]> = signal([]);
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Opens any mix of model and data files, or a request with the files that it names. */
  async open(files: readonly File[], mode: Mode): Promise<Opening> {
    const refusals: Refusal[] = [];
    const attempt = async <T>(
      file: string,
      action: () => T,
      origin?: Source["origin"],
    ): Promise<Awaited<T>[]> => {
      try {
        return [await action()];
      } catch (error) {
        const code = error instanceof JettsError ? error.code : undefined;
        refusals.push({ file, problem: messageOf(error), code, origin, mode });
        return [];
      }
    };
    const contents: [file: string, bytes: Uint8Array][] = [];
    for (const file of files)
      for (const bytes of await attempt(file.name, () => bytesOf(file))) contents.push([file.name, bytes]);

    const requests = contents.filter(([file, bytes]) => isRequestFile(file, bytes)).map(([file]) => file);
    if (requests.length > 0) {
      const [opening = { told: [] }] = await attempt(requests[0], () =>
        this.#openRequest(requests, new Map(contents)),
      );
      this.refusals.value = refusals;
      return opening;
    }
    const sources: Source[] = [];
    const told: string[] = [];
    for (const [file, bytes] of contents) {
      if (isModelFile(file, bytes)) told.push(...(await attempt(file, () => this.#openModel(file, bytes))));
      else sources.push(...(await attempt(file, () => readSource(file, bytes, {}), { bytes, options: {} })));
    }
    // A file that is mended later joins those that came with it.
    this.refusals.value = sources.length > 0 ? refusals.map((each) => ({ ...each, mode: "add" })) : refusals;
    // An archive that was opened just now is still being worked on, so what it held is kept.
    return { told: sources.length > 0 ? [...told, this.#accept(sources, mode, told.length > 0)] : told };
  }

  /** Reads a refused file with options. It throws if that fails too. */
  retry(refusal: Refusal, bytes: Uint8Array, options: ReadSedOptions): string {
    const told = this.#accept([readSource(refusal.file, bytes, options)], refusal.mode);
    this.dismiss(refusal);
    this.refusals.value = this.refusals.value.map((each) => ({ ...each, mode: "add" }));
    return told;
  }

  dismiss(refusal: Refusal): void {
    this.refusals.value = this.refusals.value.filter((each) => each !== refusal);
  }

  #openModel(file: string, bytes: Uint8Array): string {
    const { change, notes } = readModelFile(bytes, file);
    this.#store.update(`opening ${file}`, change);
    return [`Opened ${file}.`, ...notes].join(" ");
  }

  async #openRequest([file, other]: string[], opened: Opened): Promise<Opening> {
    if (other) throw new JettsError("bad-option", `${other} is a request too. Open one at a time.`);
    const { request, warnings } = await readRequest(file, opened);
    const { model: spec = this.#store.spec.value } = request;
    this.#store.update(`opening ${file}`, { spec, ...observationsOf(request), attachments: undefined });
    return { told: [`Opened ${file}.`, ...warnings], request };
  }

  #accept(sources: Source[], mode: Mode, keepsAttachments = false): string {
    const before = this.#store.work.value;
    const what = sources.length === 1 ? sources[0].file : countOf(sources.length, "file");
    const points = countOf(sources.flatMap(({ sed }) => sed.points).length, "point");
    const warnings = sources.flatMap(({ sed }) => sed.warnings).length;
    const read = `${points} from ${what}${warnings > 0 ? `, with ${countOf(warnings, "warning")} under Data` : ""}`;
    if (mode === "add" && before.sources.length > 0) {
      this.#store.update(`adding ${what}`, { sources: [...before.sources, ...sources] });
      return `Added ${read}.`;
    }
    const { work, summary } = startFrom(sources, before);
    this.#store.update(`opening ${what}`, { ...work, ...(!keepsAttachments && { attachments: undefined }) });
    return `Read ${read}. ${summary}`;
  }
}

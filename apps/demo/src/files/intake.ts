import type { CompleteRequest } from "@jetts/analysis";
import { equipModel } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { FILE_LIMITS, type ReadSedOptions } from "@jetts/data";
import { buildModel } from "@jetts/io";
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { freeName } from "../editing/settings.ts";
import { splitInto } from "../editing/states.ts";
import { jobOptionsOf } from "../jobs/requests.ts";
import type { Projects } from "../projects/projects.ts";
import { selectionOf, sourcesOf, statesOf } from "../selection/selection.ts";
import { priorsOf } from "../state/priors.ts";
import { knownRedshift, withRedshift } from "../state/redshift.ts";
import { observationsOf } from "../state/request.ts";
import { soundModel } from "../state/sound-model.ts";
import { hasSamePoints, readSource } from "../state/sources.ts";
import type { Store } from "../state/store.ts";
import type { Source, Work } from "../state/work.ts";
import { countOf, messageOf, outcomeOf } from "../text.ts";
import { type Opened as ModelFile, readModelFile } from "./archive.ts";
import { startFrom, withData, withMoreData } from "./new-data.ts";
import { isRequestFile, type Opened, readRequest } from "./request-file.ts";

/** Whether files start a new project, or join the open one. */
export type Mode = "replace" | "add";

/** A file that could not be read. A data file keeps its bytes, to be tried again with options. */
export interface Refusal {
  readonly file: string;
  readonly problem: string;
  readonly code?: string;
  readonly origin?: Source["origin"];
  /** The project that it is to join. With none, it will start one. */
  readonly joins?: string;
  /** The same for files that came together. */
  readonly batch: symbol;
}

/** What came of opening files. */
export interface Opening {
  /** A sentence or two on each step that was taken. */
  readonly told: string[];
  /** A request that is now to be run. */
  readonly request?: CompleteRequest;
  readonly hasRefusals: boolean;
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

/** Whether a file only waits for an answer, such as its units. It stays until it is read or dismissed. */
function isWaiting({ origin, code }: Refusal): boolean {
  return origin !== undefined && code?.startsWith("needs-") === true;
}

function describe(sources: readonly Source[]): { what: string; read: string } {
  const what = sources.length === 1 ? sources[0].file : countOf(sources.length, "file");
  const points = countOf(sources.flatMap(({ sed }) => sed.points).length, "point");
  const warnings = sources.flatMap(({ sed }) => sed.warnings).length;
  return {
    what,
    read: `${points} from ${what}${warnings > 0 ? `, with ${countOf(warnings, "warning")} under Data` : ""}`,
  };
}

/** The sources whose points are not there yet, and a sentence on each of the others. */
function withoutTwins(
  sources: readonly Source[],
  present: readonly Source[],
): { fresh: Source[]; told: string[] } {
  const fresh: Source[] = [];
  const told: string[] = [];
  for (const source of sources) {
    const twin = [...present, ...fresh].find(({ sed }) => hasSamePoints(sed, source.sed));
    // States know their files by name.
    const file = freeName(
      source.file,
      (name) => [...present, ...fresh].some((each) => each.file === name),
      " ",
    );
    if (!twin) fresh.push(file === source.file ? source : { ...source, file });
    else told.push(`${source.file} is left out, since its points are already here from ${twin.file}.`);
  }
  return { fresh, told };
}

/** Brings files into projects. One that cannot be read changes nothing, and is listed in `refusals`. */
export class Intake {
  readonly #refused: Signal<readonly Refusal[]> = signal([]);
  readonly #store: Store;
  readonly #projects: Projects;

  /** Those to show with the open project. */
  readonly refusals: ReadonlySignal<readonly Refusal[]> = computed(() =>
    this.#refused.value.filter(({ joins }) => !joins || joins === this.#store.projectId.value),
  );

  constructor(store: Store, projects: Projects) {
    this.#store = store;
    this.#projects = projects;
    store.projectId.subscribe(() => {
      this.#refused.value = this.#refused.peek().filter(isWaiting);
    });
  }

  /** Opens any mix of model and data files, or a request with the files that it names. */
  async open(files: readonly File[], mode: Mode): Promise<Opening> {
    const refusals: Refusal[] = [];
    const batch = Symbol();
    const attempt = async <T>(
      file: string,
      action: () => T,
      origin?: Source["origin"],
    ): Promise<Awaited<T>[]> => {
      try {
        return [await action()];
      } catch (error) {
        const code = error instanceof JettsError ? error.code : undefined;
        refusals.push({ file, problem: messageOf(error), code, origin, batch });
        return [];
      }
    };
    const contents: [file: string, bytes: Uint8Array][] = [];
    for (const file of files)
      for (const bytes of await attempt(file.name, () => bytesOf(file))) contents.push([file.name, bytes]);

    const before = this.#store.projectId.value;
    const told: string[] = [];
    let request: CompleteRequest | undefined;
    const requests = contents.filter(([file, bytes]) => isRequestFile(file, bytes)).map(([file]) => file);
    if (requests.length > 0) {
      [request] = await attempt(requests[0], () => this.#openRequest(requests, new Map(contents), told));
    } else {
      const sources: Source[] = [];
      for (const [file, bytes] of contents.filter((content) => !isModelFile(...content)))
        sources.push(...(await attempt(file, () => readSource(file, bytes, {}), { bytes, options: {} })));
      const opened: string[] = [];
      for (const [file, bytes] of contents.filter((content) => isModelFile(...content)))
        opened.push(
          ...(await attempt(file, () => this.#openModel(file, readModelFile(bytes, file), sources, mode))),
        );
      told.push(...opened);
      if (sources.length > 0 && (opened.length === 0 || mode === "add"))
        told.push(this.#accept(sources, mode));
    }

    // A file that is mended later joins those that came with it.
    const now = this.#store.projectId.value;
    const joins = mode === "add" || now !== before ? now : undefined;
    const stays = (earlier: Refusal): boolean =>
      isWaiting(earlier) && !files.some(({ name }) => name === earlier.file);
    this.#refused.value = [
      ...refusals.map((each) => ({ ...each, joins })),
      ...this.#refused.value.filter(stays),
    ];
    return { told, request, hasRefusals: refusals.length > 0 };
  }

  /** Reads a refused file with options. It throws if that fails too. */
  retry(refusal: Refusal, bytes: Uint8Array, options: ReadSedOptions): string {
    const others = this.#refused.value.filter((each) => each !== refusal);
    const told = this.#accept([readSource(refusal.file, bytes, options)], refusal.joins ? "add" : "replace");
    const joins = this.#store.projectId.value;
    this.#refused.value = others.map((each) => (each.batch === refusal.batch ? { ...each, joins } : each));
    return told;
  }

  dismiss(refusal: Refusal): void {
    this.#refused.value = this.#refused.value.filter((each) => each !== refusal);
  }

  /** A model meets the data that came with it, or else its own, or else a copy of those that are on the screen. */
  #openModel(
    file: string,
    { work, options, notes }: ModelFile,
    given: readonly Source[],
    mode: Mode,
  ): string {
    const { sources, preparation, name } = this.#store.work.value;
    const told = [`Opened ${file}.`, ...notes];
    // A model without states takes those of the data that it meets.
    const spec = splitInto(work.spec, sources.length > 0 ? statesOf(preparation) : []);
    if (mode === "replace" && given.length > 0) {
      const { fresh, told: twins } = withoutTwins(given, []);
      const { work: joined, summary } = withData(work, fresh);
      this.#projects.start(joined, options);
      told.push(`Read ${describe(fresh).read}.`, summary, ...twins);
    } else if (work.sources.length > 0) {
      this.#projects.start(work, options);
    } else if (mode === "add") {
      const attachments = { ...this.#store.work.value.attachments, ...work.attachments };
      this.#store.update(`opening ${file}`, { spec, attachments });
    } else {
      this.#projects.start(
        { ...work, spec, sources, preparation, name: sources.length > 0 ? name : undefined },
        options,
      );
    }
    return told.join(" ");
  }

  async #openRequest([file, other]: string[], opened: Opened, told: string[]): Promise<CompleteRequest> {
    if (other) throw new JettsError("bad-option", `${other} is a request too. Open one at a time.`);
    const { request, warnings } = await readRequest(file, opened);
    const { sources, preparation } = observationsOf(request);
    // Until the automatic fit has made its own model, a first guess stands in for it.
    const bare =
      request.model ??
      startFrom(
        sourcesOf(sources, selectionOf(preparation, statesOf(preparation)[0])),
        this.#store.work.value,
      ).work.spec;
    // A mistake in the request is for its run to report.
    const equipped = outcomeOf(() => equipModel(soundModel(bare), request).model.toSpec()).value;
    const spec = equipped ?? splitInto(bare, statesOf(preparation));
    const priors = outcomeOf(() => priorsOf(request, buildModel(spec))).value;
    this.#projects.start({ spec, sources, preparation, priors, name: request.name }, jobOptionsOf([request]));
    told.push(`Opened ${file}.`, ...warnings);
    return request;
  }

  #accept(sources: readonly Source[], mode: Mode): string {
    const before = this.#store.work.value;
    const { fresh, told } = withoutTwins(sources, mode === "add" ? before.sources : []);
    if (fresh.length === 0) return told.join(" ");
    const { what, read } = describe(fresh);
    if (mode === "replace") {
      const { work, summary } = startFrom(fresh, before);
      this.#projects.start(work);
      return [`Read ${read}.`, summary, "This is a new project.", ...told].join(" ");
    }
    const { work, summary }: { work: Work; summary?: string } =
      before.sources.length > 0
        ? withMoreData(before, fresh, this.#store.state.value)
        : withData(before, fresh);
    // The file that first gives a redshift ends an assumed one.
    const learnsZ = before.sources.length > 0 && !knownRedshift(before) && knownRedshift(work);
    this.#store.update(`adding ${what}`, learnsZ ? withRedshift(work, undefined) : work);
    return [`Added ${read}.`, summary, learnsZ && `The model takes its redshift, ${learnsZ}.`, ...told]
      .filter(Boolean)
      .join(" ");
  }
}

import { stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checkRequest } from "@jetts/analysis";
import { checkFields, describeValue, JettsError } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import { saveModel } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import { listModelInputs } from "@jetts/io/output";
import type { Plugins } from "@jetts/model";
import { loadPlugins, resolvePlugin } from "@jetts/model/node";
import type { Job } from "./analyse.ts";
import { checkSharedNames, refuseIfAllFail } from "./common-mistakes.ts";
import { LAYOUT } from "./layout.ts";
import {
  type BatchSource,
  dataFilesOf,
  mapStateFiles,
  mergeOptions,
  requestOf,
  type SourceOptions,
  sourceKeys,
  sourceOptionsOf,
} from "./options.ts";
import { describeFailure } from "./outcome.ts";
import { checkNames } from "./sources/names.ts";
import { readOptions } from "./sources/values.ts";
import { type Attempt, checksum, readAttempt, readStored, type Stored } from "./store.ts";

/** What every way of running a batch takes. The `SourceOptions` hold for each source that does not give its own. */
export interface BatchOptions extends SourceOptions {
  /** The folder for the results. */
  out: string;
  /** The modules that hold plugins, as paths or package names. */
  plugins?: readonly string[];
  /** Whether each source gets an HTML report beside its archive. Default true. */
  reports?: boolean;
  /** Analyse the sources that are done, too. */
  force?: boolean;
  /** A source that takes longer than this, in s, fails. Default: no limit. */
  timeout?: number;
  /** Worker threads. Default: `SLURM_CPUS_PER_TASK` or one per core; for `submitBatch`, one per task. */
  threads?: number;
  /** Further files that the batch must not write over, such as its manifest. It knows of its data, models and plugins. */
  inputs?: readonly string[];
}

/** Where a source stands. */
export interface Standing {
  key: string;
  /** Why its input cannot be read. */
  obstacle?: string;
  /** How its last analysis with this input ended. */
  stored?: Stored;
  /** Whether the folder holds a result of this input, be it done or not. */
  hasResult: boolean;
  done: boolean;
  attempt: Attempt;
}

/** Part of every key. Change it only in a release that changes the numbers in results, for all batches are then redone. */
const RESULTS_REVISION = "0.1.0";
/** The data of this many sources stand for those of a batch, so that a shard need not read them all. */
const TELLING_SOURCES = 16;

const BATCH_KEYS = ["out", "plugins", "reports", "force", "timeout", "threads", "inputs"];

export function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= 1)) return;
  throw new JettsError(
    "bad-option",
    `The option ${name} counts from 1, and cannot be ${describeValue(value)}.`,
  );
}

function checkOptions(options: BatchOptions, otherKeys: readonly string[]): void {
  checkFields(options, "the options of a batch", [...sourceKeys(), ...BATCH_KEYS, ...otherKeys]);
  const { out, threads, timeout = Infinity, inputs = [] } = options;
  checkCount("threads", threads);
  if (typeof out !== "string" || out === "")
    throw new JettsError("bad-option", "Name a folder for the results with the option out.");
  if (!Array.isArray(inputs) || inputs.some((path) => typeof path !== "string"))
    throw new JettsError("bad-option", "The option inputs is a list of paths.");
  if (!(timeout > 0)) throw new JettsError("bad-option", `The timeout must be above 0 s, but is ${timeout}.`);
}

function toJob(source: BatchSource, shared: SourceOptions, report: boolean): Job {
  const { name, files, options: own = {} } = checkFields(source, "a source", ["name", "files", "options"]);
  const options = mapStateFiles(mergeOptions(shared, readOptions(own)), resolve);
  if (
    typeof name !== "string" ||
    name === "" ||
    !Array.isArray(files) ||
    dataFilesOf({ files, options }).length === 0
  ) {
    throw new JettsError(
      "bad-source",
      "Each source needs a name and a list of files. findSources gives both.",
    );
  }
  if (options.model !== undefined) options.model = resolve(options.model);
  return { name, files: files.map((file) => resolve(file)), options, report };
}

/** In a batch of both kinds of source, what differs between states means nothing to those that have none. */
function withoutIdleSharing(jobs: Job[]): Job[] {
  if (!jobs.some(({ options }) => options.states)) return jobs;
  return jobs.map((job) =>
    job.options.states ? job : { ...job, options: sourceOptionsOf(job.options, ["perState", "shared"]) },
  );
}

async function checksumOfFile(path: string): Promise<string> {
  const status = await stat(path).catch(() => undefined);
  if (status && !status.isFile() && !status.isDirectory()) {
    throw new JettsError(
      "cannot-read",
      `A batch reads only ordinary files, and ${path} is none. Save it as one.`,
    );
  }
  return checksum(await readFileBytes(path));
}

/** JSON that does not depend on the order of keys. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item) =>
    item?.constructor === Object ? Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)) : item,
  );
}

/** Options that hold no folders, and keep the order of states and of instruments, which has a meaning. */
function portable(options: SourceOptions, model: string | undefined): object {
  const { states, instruments } = mapStateFiles(options, basename);
  return {
    ...{ ...options, model },
    ...(states && { states: Object.entries(states) }),
    ...(instruments && { instruments: Object.entries(instruments) }),
  };
}

/** The checked work of a batch, and how much of it the output folder holds. */
export class Plan {
  private readonly modelChecksums = new Map<string, Promise<string>>();

  private constructor(
    readonly jobs: readonly Job[],
    readonly out: string,
    /** File URLs. */
    readonly pluginUrls: string[],
    private readonly plugins: Plugins,
    private readonly pluginChecksums: string[],
    private readonly otherInputs: readonly string[],
  ) {}

  get index(): string {
    return join(this.out, LAYOUT.index);
  }

  /** Refuses what would make every source fail. `otherKeys` are the caller's options. */
  static async create(
    sources: readonly BatchSource[],
    options: BatchOptions,
    otherKeys: string[],
  ): Promise<Plan> {
    checkOptions(options, otherKeys);
    if (!Array.isArray(sources) || sources.length === 0) {
      throw new JettsError(
        "no-sources",
        "A batch needs a list of sources, as findSources or readManifest gives.",
      );
    }
    const shared = readOptions(sourceOptionsOf(options));
    const [common] = dataFilesOf({ files: [], options: shared });
    if (common !== undefined) {
      const message = `A state of the whole batch is a span of time, as in flare=58000:58200, and cannot have the file ${common}. List the files of each source's states in a manifest.`;
      throw new JettsError("bad-option", message);
    }
    const jobs = withoutIdleSharing(sources.map((source) => toJob(source, shared, options.reports ?? true)));
    checkNames(jobs.map(({ name }) => name));
    refuseIfAllFail(jobs, (job) => checkRequest(requestOf(job)));

    const plugins = await loadPlugins(options.plugins ?? []);
    await checkSharedNames(shared, jobs, plugins);
    const urls = (options.plugins ?? []).map(resolvePlugin);
    const checksums = await Promise.all(urls.map((url) => checksumOfFile(fileURLToPath(url))));
    return new Plan(jobs, resolve(options.out), urls, plugins, checksums, options.inputs ?? []);
  }

  /** Every file that the batch reads. */
  async listInputs(): Promise<string[]> {
    const models = [...new Set(this.jobs.flatMap(({ options }) => options.model ?? []))];
    const named = [await listModelInputs(undefined, this.pluginUrls)];
    for (const model of models) named.push(await listModelInputs(model));
    return [this.otherInputs, models, ...named, ...this.jobs.map(dataFilesOf)].flat();
  }

  /** A checksum that all shards of one batch share, wherever each finds its files. */
  async identify(): Promise<string> {
    const step = Math.ceil(this.jobs.length / TELLING_SOURCES);
    const telling = this.jobs.filter((_, i) => i % step === 0);
    const keys = await Promise.all(telling.map((job) => this.findKey(job).catch(() => "")));
    const listed = this.jobs.map(({ name, options }) => [
      name,
      portable(options, options.model && basename(options.model)),
    ]);
    return checksum(canonical([listed, keys]));
  }

  /** A source is done if its files come from the very same data, model, options and plugins, and are not to be redone. */
  async inspect(job: Job): Promise<Standing> {
    const { key, obstacle } = await this.findKey(job).then(
      (key) => ({ key, obstacle: undefined }),
      (error) => ({ key: checksum(describeFailure(error)), obstacle: describeFailure(error) }),
    );
    const attempt = await readAttempt(this.out, job.name);
    const recorded = await readStored(this.out, job.name, key);
    const hasResult = recorded !== undefined && recorded.outcome.status !== "failed";
    const valid = attempt.redo === key ? undefined : recorded;
    const done = hasResult && valid !== undefined && (valid.report || !job.report);
    const stored = attempt.failure?.key === key ? { outcome: attempt.failure.outcome, report: false } : valid;
    return { key, obstacle, stored, hasResult, done, attempt };
  }

  private async findKey(job: Job): Promise<string> {
    const { name, options } = job;
    const data = [];
    for (const file of dataFilesOf(job)) data.push([basename(file), await checksumOfFile(file)]);
    const model = options.model && (await this.checksumOfModel(options.model));
    return checksum(
      canonical([RESULTS_REVISION, name, data, portable(options, model), this.pluginChecksums]),
    );
  }

  /** Of the model as loaded, so that the tables that it names count and its comments do not. */
  private checksumOfModel(path: string): Promise<string> {
    const known =
      this.modelChecksums.get(path) ??
      loadArchiveFile(path, { plugins: this.plugins }).then(({ model, attachments }) => {
        const { preparation, request } = attachments;
        const saved = [saveModel(model, { format: "json" }), preparation];
        return checksum(canonical(request === undefined ? saved : [...saved, request]));
      });
    this.modelChecksums.set(path, known);
    return known;
  }
}

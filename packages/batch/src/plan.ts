import { mkdir, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checkFields, describeValue, JettsError } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import { builtInEmitters } from "@jetts/emitters";
import { saveModel } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import { Catalog, type Plugins } from "@jetts/model";
import { loadPlugins, resolvePlugin } from "@jetts/model/node";
import { builtInEblModels } from "@jetts/templates";
import { version } from "../package.json";
import type { Job } from "./analyse.ts";
import { LAYOUT } from "./layout.ts";
import {
  type BatchSource,
  findIdleOption,
  KINDS,
  mergeOptions,
  pick,
  type SourceOptions,
} from "./options.ts";
import { describeFailure } from "./outcome.ts";
import { checkNames } from "./sources/names.ts";
import { readOptions } from "./sources/values.ts";
import { openStartModel } from "./start-model.ts";
import { checksum, readStored, type Stored } from "./store.ts";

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
  /** Worker threads. Default: one per core, or one per Slurm task. */
  threads?: number;
}

/** Where a source stands. */
export interface Standing {
  key: string;
  /** Why its input cannot be read. */
  obstacle?: string;
  stored?: Stored;
  done: boolean;
}

const SHARED_KEYS = [...Object.keys(KINDS), "out", "plugins", "reports", "force", "timeout", "threads"];

export function checkCount(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= 1)) return;
  throw new JettsError(
    "bad-option",
    `The option ${name} counts from 1, and cannot be ${describeValue(value)}.`,
  );
}

function checkOptions(options: BatchOptions, otherKeys: readonly string[]): void {
  checkFields(options, "the options of a batch", [...SHARED_KEYS, ...otherKeys]);
  const { out, threads, timeout = Infinity } = options;
  checkCount("threads", threads);
  if (typeof out !== "string" || out === "")
    throw new JettsError("bad-option", "Name a folder for the results with the option out.");
  if (!(timeout > 0)) throw new JettsError("bad-option", `The timeout must be above 0 s, but is ${timeout}.`);
}

function toJob(source: BatchSource, shared: SourceOptions, report: boolean): Job {
  const { name, files, options: own = {} } = checkFields(source, "a source", ["name", "files", "options"]);
  if (typeof name !== "string" || name === "" || !Array.isArray(files) || files.length === 0) {
    throw new JettsError(
      "bad-source",
      "Each source needs a name and a list of files. findSources gives both.",
    );
  }
  const options = mergeOptions(shared, readOptions(own));
  if (options.model !== undefined) options.model = resolve(options.model);
  return { name, files: files.map((file) => resolve(file)), options, report };
}

/** A typo in a name that all sources share is one mistake, not a thousand failures. */
async function checkSharedNames(shared: SourceOptions, plugins: Plugins): Promise<void> {
  const catalog = new Catalog([builtInEmitters, builtInEblModels, ...plugins]);
  for (const kind of ["emitters", "ebl"] as const) if (shared[kind]) catalog.find(kind, shared[kind]);
  if (shared.model === undefined) return;
  const { model } = await openStartModel(shared.model, shared, null, plugins);
  for (const name of Object.keys(shared.priors ?? {})) model.parameter(name);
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
  ) {}

  /** Refuses what would make every source fail, and makes the output folder. `otherKeys` are the caller's options. */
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
    const shared = readOptions(pick(options, KINDS));
    const jobs = sources.map((source) => toJob(source, shared, options.reports ?? true));
    checkNames(jobs.map(({ name }) => name));
    const idle = jobs.map((job) => findIdleOption(job.options));
    if (idle.every(Boolean)) throw new JettsError("bad-option", idle[0] as string);

    const plugins = await loadPlugins(options.plugins ?? []);
    await checkSharedNames(shared, plugins);
    const urls = (options.plugins ?? []).map(resolvePlugin);
    const checksums = await Promise.all(urls.map((url) => checksumOfFile(fileURLToPath(url))));
    await mkdir(join(options.out, LAYOUT.records), { recursive: true }).catch((cause) => {
      const message = `Cannot make the folder ${options.out} for the results (${cause.code}). Choose another.`;
      throw new JettsError("cannot-write", message, { cause });
    });
    return new Plan(jobs, resolve(options.out), urls, plugins, checksums);
  }

  /** A source is done if its files come from the very same data, model, options, plugins and version of jetts. */
  async inspect(job: Job): Promise<Standing> {
    const { key, obstacle } = await this.findKey(job).then(
      (key) => ({ key, obstacle: undefined }),
      (error) => ({ key: checksum(describeFailure(error)), obstacle: describeFailure(error) }),
    );
    const stored = await readStored(this.out, job.name, key);
    const done = stored !== undefined && stored.outcome.status !== "failed" && (stored.report || !job.report);
    return { key, obstacle, stored, done };
  }

  private async findKey({ name, files, options }: Job): Promise<string> {
    const data = [];
    for (const file of files) data.push([basename(file), await checksumOfFile(file)]);
    const model = options.model && (await this.checksumOfModel(options.model));
    return checksum(canonical([version, name, data, { ...options, model }, this.pluginChecksums]));
  }

  /** Of the model as loaded, so that the tables that it names count and its comments do not. */
  private checksumOfModel(path: string): Promise<string> {
    const known =
      this.modelChecksums.get(path) ??
      loadArchiveFile(path, { plugins: this.plugins }).then(({ model, attachments }) =>
        checksum(canonical([saveModel(model, { format: "json" }), attachments.preparation])),
      );
    this.modelChecksums.set(path, known);
    return known;
  }
}

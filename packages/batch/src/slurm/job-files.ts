import { join } from "node:path";
import { replaceFiles } from "@jetts/io/output";
import { LAYOUT } from "../layout.ts";
import type { BatchOptions, Plan } from "../plan.ts";
import { checksum } from "../store.ts";
import { writeScript } from "./script.ts";
import { TICKET_VARIABLE } from "./submission.ts";

/** Freezes the sources and options in a manifest, and writes the scripts that read it. Their folder holds the logs. */
export async function writeJobFiles(
  plan: Plan,
  options: BatchOptions & { command?: readonly string[] },
  shards: number,
  ticket: string,
): Promise<string> {
  const { command = ["jetts"], reports = true, timeout = Infinity } = options;
  const sources = plan.jobs.map(({ name, files, options }) => JSON.stringify({ name, files, ...options }));
  const manifest = `{"sources": [\n${sources.join(",\n")}\n]}\n`;
  // Named by content, so that a later submission changes nothing under the jobs in the queue.
  const folder = join(plan.out, LAYOUT.slurm, checksum(manifest).slice(0, 12));
  const words = [
    ...[...command, "batch", "--manifest", join(folder, "manifest.json"), "--out", plan.out],
    ...plan.pluginUrls.flatMap((url) => ["--plugin", url]),
    ...(reports ? [] : ["--no-reports"]),
  ];
  const variables = { [TICKET_VARIABLE]: ticket };
  const index = shards > 1 ? `$((\${SLURM_ARRAY_TASK_ID:-0} + 1))` : "1";
  // A task needs no --force: what is to be redone is marked so, and a task that Slurm starts again then goes on.
  const task = writeScript(
    variables,
    [...words, ...(timeout < Infinity ? ["--timeout", String(timeout)] : [])],
    [`--shard "${index}/${shards}"`, `--threads "\${SLURM_CPUS_PER_TASK:-1}"`],
  );
  const files = {
    "manifest.json": manifest,
    "task.sh": task,
    "gather.sh": writeScript(variables, [...words, "--gather"]),
  };
  for (const [name, text] of Object.entries(files)) await replaceFiles(folder, { [name]: text });
  return folder;
}

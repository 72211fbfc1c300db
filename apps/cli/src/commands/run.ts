import { existsSync } from "node:fs";
import { join } from "node:path";
import { readRequestFile } from "@jetts/analysis/node";
import { JettsError } from "@jetts/astro";
import { ARCHIVE } from "@jetts/io/output";
import type { Command } from "commander";
import { execute, type RunFlags } from "../execute.ts";
import { examples } from "../help.ts";
import { PLUGIN_HELP, pluginsOf } from "../options/model.ts";
import { parseCount, parseFolder, repeatable } from "../options/values.ts";
import { jsonOption } from "../terminal.ts";

interface Flags extends RunFlags {
  minEss?: number;
  maxEvaluations?: number;
}

async function run(given: string, flags: Flags): Promise<void> {
  const path = existsSync(join(given, ARCHIVE)) ? join(given, ARCHIVE) : given;
  const { request, ...file } = await readRequestFile(path, { plugins: await pluginsOf(flags) });
  const idle = request.task !== "sample" && (flags.resume ? "--resume" : flags.minEss && "--min-ess");
  if (idle)
    throw new JettsError("bad-option", `${idle} steers a posterior, but ${path} asks for a fit. Drop it.`);
  const { minEss = request.minEss, maxEvaluations = request.maxEvaluations } = flags;
  return execute({ ...request, minEss, maxEvaluations }, flags, { path, ...file });
}

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .description("run a request, or repeat the one in an archive")
    .argument("<file>", "a request in YAML or JSON, a .jetts archive, or the output folder of a fit")
    .option("--out <folder>", "write the model, tables, figures and an HTML report here", parseFolder)
    .option("--plugin <module>", PLUGIN_HELP, repeatable())
    .option("--max-evaluations <count>", "the most spectra, in place of the request's limit", parseCount)
    .addOption(jsonOption())
    .optionsGroup("For a posterior:")
    .option("--resume", "continue the chain in the output folder, or else the one in the archive")
    .option("--min-ess <size>", "the effective sample size to reach, in place of the request's", parseCount)
    .option("--threads <count>", "how many threads to use (default: one for each core)", parseCount)
    .addHelpText(
      "after",
      examples(
        "jetts run request.yaml --out results",
        "jetts run results/model.jetts --json",
        "jetts run posterior/model.jetts --resume --min-ess 2000 --out longer",
      ),
    )
    .action(run);
}

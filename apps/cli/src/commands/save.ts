import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { saveAnalysis } from "@jetts/analysis";
import { outdateResults, toAnalysis } from "@jetts/analysis/steps";
import { saveModel } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import type { Command } from "commander";
import { examples } from "../help.ts";
import {
  addModelOptions,
  applyModelFlags,
  MODEL_HELP,
  type ModelFlags,
  pluginsOf,
} from "../options/model.ts";
import { extensionOf } from "../options/values.ts";
import { modelInputs, openOutputFile } from "../output-file.ts";
import { jsonOption, type OutputFlags, printWritten, warn } from "../terminal.ts";

interface Flags extends ModelFlags, OutputFlags {
  out: string;
}

async function run(path: string, flags: Flags): Promise<void> {
  const extension = extensionOf(flags.out, ["jetts", "yaml", "yml", "json"]);
  const format = extension === "yml" ? "yaml" : extension;
  const isArchive = format === "jetts";
  const write = await openOutputFile(flags.out, await modelInputs(path, flags));
  const archive = await loadArchiveFile(path, { plugins: await pluginsOf(flags) });
  const before = archive.model.toSpec();
  const { model, data, attachments } = applyModelFlags(archive, flags);
  const hasResults = Reflect.ownKeys(attachments).length > 0;
  const isChanged = !isDeepStrictEqual(model.toSpec(), before);
  const outdated = isArchive && isChanged && outdateResults(toAnalysis(archive), before, basename(path));
  await write(
    outdated ? saveAnalysis(outdated) : saveModel(model, { format, ...(isArchive && { data, attachments }) }),
  );
  if (!isArchive && (data || hasResults)) {
    warn([`Only the model was saved. The data and results of ${path} need a .jetts file.`]);
  } else if (hasResults && isChanged) {
    warn([
      `The results kept in ${flags.out} are those of the model before this change. Fit again to renew them.`,
    ]);
  }
  printWritten(flags, flags.out);
}

export function addSaveCommand(program: Command): void {
  const command = program
    .command("save")
    .description("write a model as .jetts, .yaml or .json")
    .argument("<model>", MODEL_HELP)
    .requiredOption("--out <file>", "the file to write; its extension chooses the format")
    .addOption(jsonOption())
    .addHelpText("after", examples("jetts save model.yaml --set jet.z_cosm=0.2 --out model.jetts"))
    .action(run);
  addModelOptions(command);
}

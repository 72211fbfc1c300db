import { basename } from "node:path";
import { saveAnalysis } from "@jetts/analysis";
import { outdateResults, toAnalysis } from "@jetts/analysis/steps";
import { saveModel } from "@jetts/io";
import type { Command } from "commander";
import { examples } from "../help.ts";
import {
  addModelOptions,
  MODEL_HELP,
  type OneModelFlags,
  oneStateOption,
  openModel,
} from "../options/model.ts";
import { extensionOf } from "../options/values.ts";
import { modelInputs, openOutputFile } from "../output-file.ts";
import { jsonOption, type OutputFlags, printWritten, warn } from "../terminal.ts";

interface Flags extends OneModelFlags, OutputFlags {
  out: string;
}

async function run(path: string, flags: Flags): Promise<void> {
  const extension = extensionOf(flags.out, ["jetts", "yaml", "yml", "json"]);
  const format = extension === "yml" ? "yaml" : extension;
  // The data and results of an archive are those of all its states together.
  const keepsAll = format === "jetts" && flags.state === undefined;
  const write = await openOutputFile(flags.out, await modelInputs(path, flags));
  const archive = await openModel(path, flags);
  const { model, data, attachments, before, isChanged } = archive;
  const hasResults = Reflect.ownKeys(attachments).length > 0;
  const outdated = keepsAll && isChanged && outdateResults(toAnalysis(archive), before, basename(path));
  await write(
    outdated ? saveAnalysis(outdated) : saveModel(model, { format, ...(keepsAll && { data, attachments }) }),
  );
  if (!keepsAll && (data || hasResults)) {
    const reason = flags.state === undefined ? "need a .jetts file" : "belong to all its states together";
    warn([`Only the model was saved. The data and results of ${path} ${reason}.`]);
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
    .addOption(oneStateOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "jetts save model.yaml --set jet.z_cosm=0.2 --out model.jetts",
        "jetts save results/model.jetts --state flare --out flare.yaml",
      ),
    )
    .action(run);
  addModelOptions(command);
}

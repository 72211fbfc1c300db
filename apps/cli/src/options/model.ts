import { adjustModel, type OptionsOf } from "@jetts/analysis/steps";
import type { ModelArchive } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import type { Plugins } from "@jetts/model";
import { loadPlugins } from "@jetts/model/node";
import type { Command } from "commander";
import { warn } from "../terminal.ts";
import { parseAssignment, parseNumber, repeatable } from "./values.ts";

export interface ModelFlags {
  set?: [name: string, value: number][];
  freeze?: string[];
  free?: string[];
  plugin?: string[];
}

export const MODEL_HELP = "a model file (YAML or JSON) or a .jetts archive";
export const PLUGIN_HELP = "load definitions from a JavaScript file or an npm package";

function parseSetting(text: string): [string, number] {
  const [name, value] = parseAssignment(text);
  return [name, parseNumber(value)];
}

/** The options of every command that reads a model. */
export function addModelOptions(command: Command): Command {
  return command
    .optionsGroup("Model (each can be repeated):")
    .option("--set <name=value>", "set a parameter, as in jet.B=0.2", repeatable(parseSetting))
    .option("--freeze <name>", "hold a parameter fixed", repeatable())
    .option("--free <name>", "let fits vary a parameter", repeatable())
    .option("--plugin <module>", PLUGIN_HELP, repeatable());
}

export function pluginsOf(flags: ModelFlags): Promise<Plugins> {
  return loadPlugins(flags.plugin ?? []);
}

/** `--set`, `--freeze` and `--free` as a request has them. The last value of a parameter wins, however it is named. */
export function adjustmentsOf({ set, freeze, free }: ModelFlags): OptionsOf<"adjust"> {
  const last = set?.filter(([name], i) => set.findLastIndex(([other]) => other === name) === i);
  return { set: last && Object.fromEntries(last), freeze, free };
}

/** Applies the flags to the model of an archive, and prints the warnings of both. */
export function applyModelFlags(archive: ModelArchive, flags: ModelFlags): ModelArchive {
  adjustModel(archive.model, adjustmentsOf(flags));
  warn([...archive.warnings, ...archive.model.warnings()]);
  return archive;
}

/** The model at `path` with the flags applied, and whatever else its archive holds. */
export async function openModel(path: string, flags: ModelFlags): Promise<ModelArchive> {
  return applyModelFlags(await loadArchiveFile(path, { plugins: await pluginsOf(flags) }), flags);
}

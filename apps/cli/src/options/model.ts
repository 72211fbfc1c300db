import type { ModelArchive } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import type { Model, Plugins } from "@jetts/model";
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
    .option("--plugin <module>", "load definitions from a JavaScript file or an npm package", repeatable());
}

export function pluginsOf(flags: ModelFlags): Promise<Plugins> {
  return loadPlugins(flags.plugin ?? []);
}

/** Applies `--set` (all values in one step, the last of a name winning), `--freeze` and `--free`. */
export function adjustModel(model: Model, flags: ModelFlags): void {
  const values = (flags.set ?? []).map(([name, value]) => [model.parameter(name).fullName, value]);
  model.setValues(Object.fromEntries(values));
  for (const name of flags.freeze ?? []) model.parameter(name).frozen = true;
  for (const name of flags.free ?? []) model.parameter(name).frozen = false;
}

/** The model at `path` with the flags applied, and whatever else its archive holds. */
export async function openModel(path: string, flags: ModelFlags): Promise<ModelArchive> {
  const archive = await loadArchiveFile(path, { plugins: await pluginsOf(flags) });
  warn(archive.warnings);
  adjustModel(archive.model, flags);
  return archive;
}

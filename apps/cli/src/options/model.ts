import { isDeepStrictEqual } from "node:util";
import { adjustModel, type OptionsOf } from "@jetts/analysis/steps";
import { buildModel, type ModelArchive } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import type { Model, ModelSpec, Plugins } from "@jetts/model";
import { loadPlugins } from "@jetts/model/node";
import { type Command, Option } from "commander";
import { warn } from "../terminal.ts";
import { lastOfEach, parseAssignment, parseNumber, repeatable } from "./values.ts";

export interface ModelFlags {
  set?: [name: string, value: number][];
  freeze?: string[];
  free?: string[];
  plugin?: string[];
}

/** The flags of a command that works on a model alone. */
export interface OneModelFlags extends ModelFlags {
  state?: string;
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
    .option(
      "--set <name=value>",
      "set a parameter in every state, as in jet.B=0.2, or in one, as in flare.jet.B=0.2",
      repeatable(parseSetting),
    )
    .option("--freeze <name>", "hold a parameter fixed", repeatable())
    .option("--free <name>", "let fits vary a parameter", repeatable())
    .option("--plugin <module>", PLUGIN_HELP, repeatable());
}

export function oneStateOption(): Option {
  return new Option("--state <name>", "of a model with states, take only this one, as a plain model");
}

export function pluginsOf(flags: ModelFlags): Promise<Plugins> {
  return loadPlugins(flags.plugin ?? []);
}

/** `--set`, `--freeze` and `--free` as a request has them. */
export function adjustmentsOf({ set, freeze, free }: ModelFlags): OptionsOf<"adjust"> {
  return { set: lastOfEach(set), freeze, free };
}

/** One state as a model of its own, with the instruments that hold for it. */
function modelOfState(model: Model, state: string, plugins: Plugins): Model {
  // This refuses a name that is no state, also where there are none.
  model.state = state;
  const { instruments = {}, ...spec } = model.joinStates(state).toSpec();
  const own = Object.entries(instruments).flatMap(([name, { states = [state], ...instrument }]) =>
    states.includes(state) ? [[name, instrument]] : [],
  );
  return buildModel({ ...spec, instruments: Object.fromEntries(own) }, { plugins });
}

/** An archive whose model has the flags applied. */
export interface OpenedModel extends ModelArchive {
  /** The model as the file has it. */
  before: ModelSpec;
  /** Whether `--set`, `--freeze` or `--free` changed it. */
  isChanged: boolean;
}

/** The model at `path` with the flags applied, and whatever else its archive holds. It prints the warnings of both. */
export async function openModel(path: string, flags: OneModelFlags): Promise<OpenedModel> {
  const plugins = await pluginsOf(flags);
  const archive = await loadArchiveFile(path, { plugins });
  const before = archive.model.toSpec();
  adjustModel(archive.model, adjustmentsOf(flags));
  const isChanged = !isDeepStrictEqual(archive.model.toSpec(), before);
  const model = flags.state === undefined ? archive.model : modelOfState(archive.model, flags.state, plugins);
  warn([...archive.warnings, ...model.warnings()]);
  return { ...archive, model, before, isChanged };
}

/** What `compute` gives in each state. A model without states has one, with the name undefined. */
export function mapStates<Result>(model: Model, compute: (state: string | undefined) => Result): Result[] {
  const states = model.states.length > 0 ? model.states : [undefined];
  return states.map((state) => model.inState(state, () => compute(state)));
}

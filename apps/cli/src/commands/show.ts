import { JettsError } from "@jetts/astro";
import type { Instrument, Model } from "@jetts/model";
import { type EnergeticsEntry, energetics, Jet } from "@jetts/radiative";
import { drawElectrons, summariseEnergetics, summariseParameters, writeElectrons } from "@jetts/report";
import type { Command } from "commander";
import { examples } from "../help.ts";
import { caveatOf, describeMeasured, findMeasured, withoutMeasured } from "../measured.ts";
import {
  addModelOptions,
  MODEL_HELP,
  mapStates,
  type OneModelFlags,
  oneStateOption,
  openModel,
} from "../options/model.ts";
import { extensionOf } from "../options/values.ts";
import { modelInputs, openOutputFile } from "../output-file.ts";
import { jsonOption, note, type OutputFlags, printResult } from "../terminal.ts";

interface Flags extends OneModelFlags, OutputFlags {
  energetics?: boolean;
  electrons?: string;
}

function jetsOf(model: Model): Jet[] {
  const jets = model.components.filter((component) => component instanceof Jet);
  if (jets.length > 0) return jets;
  throw new JettsError("no-jet", "This model has no jet, so it has no electrons. Leave out that option.");
}

function describeInstrument({ name, options }: Instrument): string {
  const settings = Object.entries(options).map(
    ([key, value]) => `${key} ${[value].flat().join(key === "range" ? ":" : ", ")}`,
  );
  return `Instrument ${name}: ${settings.join("; ")}`;
}

/** The energetics of each jet in each state, by names such as `jet` or `flare.jet`. */
function listBudgets(model: Model): [string, EnergeticsEntry[]][] {
  return mapStates(model, (state) =>
    jetsOf(model).map((jet): [string, EnergeticsEntry[]] => [
      state ? `${state}.${jet.name}` : jet.name,
      energetics(jet),
    ]),
  ).flat();
}

async function run(path: string, flags: Flags): Promise<void> {
  const { electrons } = flags;
  const format = electrons === undefined ? undefined : extensionOf(electrons, ["ecsv", "csv", "svg"]);
  const write = electrons !== undefined && (await openOutputFile(electrons, await modelInputs(path, flags)));
  const archive = await openModel(path, flags);
  const { model } = archive;
  if (write) {
    jetsOf(model);
    await write(format === "svg" ? drawElectrons(model) : writeElectrons(model, { format }));
    note(`Wrote ${electrons}`);
  }
  const measured = findMeasured(archive, flags.state);
  const budgets = flags.energetics ? listBudgets(model) : [];
  const { instruments } = model.toSpec();
  const json = {
    name: model.name ?? null,
    expression: model.expression,
    ...(model.states.length > 0 && { states: model.states, perState: model.perState }),
    instruments,
    parameters: Object.fromEntries(model.parameterTable().map((row) => [row.name, row])),
    quantities: measured?.quantities,
    ...(flags.energetics && { energetics: Object.fromEntries(budgets) }),
  };
  printResult(flags, json, () =>
    [
      model.states.length > 0 &&
        `States: ${model.states.join(", ")}. A parameter without a state in its name is shared.`,
      summariseParameters(model),
      ...model.instruments.map(describeInstrument),
      measured?.quantities && describeMeasured(measured),
      measured && budgets.length > 0 && caveatOf(measured, path),
      ...budgets.map(
        ([name, entries]) =>
          `Energetics of ${name}\n${summariseEnergetics(withoutMeasured(entries, name, measured))}`,
      ),
    ]
      .filter(Boolean)
      .join("\n\n"),
  );
}

export function addShowCommand(program: Command): void {
  const command = program
    .command("show")
    .description("list a model's parameters, links and formulas, and the quantities of its fit")
    .argument("<model>", MODEL_HELP)
    .option("--energetics", "add each jet's energy densities, luminosities and powers")
    .option("--electrons <file>", "write the electron spectrum as .ecsv or .csv, or draw it as .svg")
    .addOption(oneStateOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("jetts show model.yaml --set jet.R_H=1e18 --energetics"))
    .action(run);
  addModelOptions(command);
}

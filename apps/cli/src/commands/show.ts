import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import { energetics, Jet } from "@jetts/radiative";
import { drawElectrons, summariseEnergetics, summariseParameters, writeElectrons } from "@jetts/report";
import type { Command } from "commander";
import { examples } from "../help.ts";
import { addModelOptions, MODEL_HELP, oneStateOption, type OneModelFlags, openModel } from "../options/model.ts";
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

async function run(path: string, flags: Flags): Promise<void> {
  const { electrons } = flags;
  const format = electrons === undefined ? undefined : extensionOf(electrons, ["ecsv", "csv", "svg"]);
  const write = electrons !== undefined && (await openOutputFile(electrons, await modelInputs(path, flags)));
  const { model } = await openModel(path, flags);
  if (write) {
    const jets = jetsOf(model);
    await write(format === "svg" ? drawElectrons(jets) : writeElectrons(jets, { format }));
    note(`Wrote ${electrons}`);
  }
  const budgets = flags.energetics ? jetsOf(model).map((jet) => [jet.name, energetics(jet)] as const) : [];
  const json = {
    name: model.name ?? null,
    expression: model.expression,
    parameters: Object.fromEntries(model.parameterTable().map((row) => [row.name, row])),
    ...(flags.energetics && { energetics: Object.fromEntries(budgets) }),
  };
  const sections = budgets.map(([name, entries]) => `Energetics of ${name}\n${summariseEnergetics(entries)}`);
  printResult(flags, json, () => [summariseParameters(model), ...sections].join("\n\n"));
}

export function addShowCommand(program: Command): void {
  const command = program
    .command("show")
    .description("list a model's parameters, links and formulas")
    .argument("<model>", MODEL_HELP)
    .option("--energetics", "add each jet's energy densities, luminosities and powers")
    .option("--electrons <file>", "write the electron spectrum as .ecsv or .csv, or draw it as .svg")
    .addOption(oneStateOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("jetts show model.yaml --set jet.R_H=1e18 --energetics"))
    .action(run);
  addModelOptions(command);
}

import { scanParameter } from "@jetts/params";
import { drawScan } from "@jetts/report";
import type { Command } from "commander";
import { examples } from "../help.ts";
import {
  addModelOptions,
  MODEL_HELP,
  type OneModelFlags,
  oneStateOption,
  openModel,
} from "../options/model.ts";
import { extensionOf, parseRange } from "../options/values.ts";
import { modelInputs, openOutputFile } from "../output-file.ts";
import { formatColumns, jsonOption, note, type OutputFlags, printResult, warn } from "../terminal.ts";

interface Flags extends OneModelFlags, OutputFlags {
  range?: [number, number];
  out?: string;
}

async function run(path: string, targetName: string, inputName: string, flags: Flags): Promise<void> {
  const { out } = flags;
  if (out !== undefined) extensionOf(out, ["svg"]);
  const write = out !== undefined && (await openOutputFile(out, await modelInputs(path, flags)));
  const { model } = await openModel(path, flags);
  const [target, input] = [model.parameter(targetName), model.parameter(inputName)];
  if (flags.range) input.fitRange = flags.range;
  const { x, y, warnings } = scanParameter(target, input);
  warn(warnings);
  if (write) {
    await write(drawScan(model, target.fullName, input.fullName));
    note(`Wrote ${out}`);
    if (!flags.json) return;
  }
  printResult(flags, { target: target.fullName, input: input.fullName, x, y, warnings }, () => {
    const header = [input, target].map(({ fullName, unit }) => (unit ? `${fullName} [${unit}]` : fullName));
    return formatColumns([
      header,
      ...Array.from(x, (value, i) => [value.toPrecision(6), y[i].toPrecision(6)]),
    ]);
  });
}

export function addScanCommand(program: Command): void {
  const command = program
    .command("scan")
    .description("follow a derived parameter as one of its inputs varies")
    .argument("<model>", MODEL_HELP)
    .argument("<target>", "a linked or derived parameter")
    .argument("<input>", "a parameter that it depends on")
    .option(
      "--range <lo:hi>",
      "the values of the input (default: its fit range, or a span around its value)",
      parseRange,
    )
    .option("--out <file>", "draw the curve as .svg")
    .addOption(oneStateOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("jetts scan model.yaml jet.B jet.R_H --range 1e16:1e19 --out field.svg"))
    .action(run);
  addModelOptions(command);
}

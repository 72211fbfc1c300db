import { describePreparation } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { AUTO_DEFAULTS, shapeSed } from "@jetts/fit";
import { drawShape, summariseShape } from "@jetts/report";
import type { Command } from "commander";
import { examples } from "../help.ts";
import { type ShapeFlags, shapeOptions } from "../options/automatic.ts";
import { addDataOptions, type DataFlags, FILES_HELP, preparationOf } from "../options/data.ts";
import { dataOf, dataPathsOf, stateOption } from "../options/states.ts";
import { extensionOf } from "../options/values.ts";
import { openOutputFile } from "../output-file.ts";
import { mapStatesOf, readAndPrepare } from "../prepared-data.ts";
import { jsonOption, note, type OutputFlags, printResult, warn } from "../terminal.ts";

interface Flags extends DataFlags, ShapeFlags, OutputFlags {
  disk?: boolean;
  out?: string;
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { bin = AUTO_DEFAULTS.bin, systematics = AUTO_DEFAULTS.systematics, range } = preparationOf(flags);
  const { syncRange, comptonRange, host, disk, out } = flags;
  if (out !== undefined) extensionOf(out, ["svg"]);
  const write = out !== undefined && (await openOutputFile(out, dataPathsOf(dataOf(files, flags))));
  const settings = { bin, systematics, range };
  const { sed, preparation } = await readAndPrepare(files, flags, settings);
  if (write && sed.states.length > 1) {
    const message = `The figure shows one state, and the data have ${sed.states.join(", ")}. Give only one with --state.`;
    throw new JettsError("several-states", message);
  }
  const shapes = mapStatesOf(sed, (part, state) => {
    const shape = shapeSed(part, { syncRange, comptonRange, host, disk });
    const warnings = shape.warnings.map((each) => (state ? `In the state "${state}": ${each}` : each));
    return { state, shape, warnings };
  });
  const warnings = [sed, ...shapes].flatMap((each) => each.warnings);
  warn(warnings);
  if (write) {
    await write(drawShape(sed, shapes[0].shape));
    note(`Wrote ${out}`);
  }
  const states = Object.fromEntries(shapes.map(({ state, shape }) => [state, shape]));
  printResult(flags, { ...(shapes.length > 1 ? { states } : shapes[0].shape), settings, warnings }, () =>
    [
      describePreparation(preparation).join("\n"),
      ...shapes.map(({ state, shape }) => `${state ? `State ${state}\n` : ""}${summariseShape(shape)}`),
    ].join("\n\n"),
  );
}

export function addShapeCommand(program: Command): void {
  const command = program
    .command("shape")
    .summary("measure spectral indices, both peaks and the class of a source")
    .description(
      "Measure spectral indices, both peaks and the class of a source. Defaults: --bin 0.2 --systematics 10%.",
    )
    .argument("[file...]", FILES_HELP)
    .option("--out <file>", "draw the indices and peak fits over the data, as .svg")
    .addOption(jsonOption())
    .option("--disk", "allow for the bump of an accretion disk")
    .addHelpText("after", examples("jetts shape source.ecsv --sync-range 1e11:1e21 --out shape.svg"))
    .action(run);
  for (const option of shapeOptions()) command.addOption(option);
  addDataOptions(command.addOption(stateOption(true)));
}

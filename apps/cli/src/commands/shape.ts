import { describePreparation } from "@jetts/analysis/steps";
import { prepareSed } from "@jetts/data";
import { readSedFiles } from "@jetts/data/node";
import { AUTO_DEFAULTS, shapeSed } from "@jetts/fit";
import { drawShape, summariseShape } from "@jetts/report";
import type { Command } from "commander";
import { examples } from "../help.ts";
import { type ShapeFlags, shapeOptions } from "../options/automatic.ts";
import { addDataOptions, type DataFlags, FILES_HELP, readOptionsOf, selectionOf } from "../options/data.ts";
import { extensionOf } from "../options/values.ts";
import { openOutputFile } from "../output-file.ts";
import { jsonOption, note, type OutputFlags, printResult, warn } from "../terminal.ts";

interface Flags extends DataFlags, ShapeFlags, OutputFlags {
  disk?: boolean;
  out?: string;
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { bin = AUTO_DEFAULTS.bin, systematics = AUTO_DEFAULTS.systematics, range } = flags;
  const { syncRange, comptonRange, host, disk, out } = flags;
  if (out !== undefined) extensionOf(out, ["svg"]);
  const write = out !== undefined && (await openOutputFile(out, files));
  const settings = { bin, systematics, range };
  const sed = prepareSed(await readSedFiles(files, readOptionsOf(flags)), {
    ...selectionOf(flags),
    ...settings,
  });
  const shape = shapeSed(sed, { syncRange, comptonRange, host, disk });
  const warnings = [...sed.warnings, ...shape.warnings];
  warn(warnings);
  if (write) {
    await write(drawShape(sed, shape));
    note(`Wrote ${out}`);
  }
  const describe = (): string => `${describePreparation(settings).join("\n")}\n\n${summariseShape(shape)}`;
  printResult(flags, { ...shape, settings, warnings }, describe);
}

export function addShapeCommand(program: Command): void {
  const command = program
    .command("shape")
    .summary("measure spectral indices, both peaks and the class of a source")
    .description(
      "Measure spectral indices, both peaks and the class of a source. Defaults: --bin 0.2 --systematics 10%.",
    )
    .argument("<file...>", FILES_HELP)
    .option("--out <file>", "draw the indices and peak fits over the data, as .svg")
    .addOption(jsonOption())
    .option("--disk", "allow for the bump of an accretion disk")
    .addHelpText("after", examples("jetts shape source.ecsv --sync-range 1e11:1e21 --out shape.svg"))
    .action(run);
  for (const option of shapeOptions()) command.addOption(option);
  addDataOptions(command);
}

import { prepareSed, type Sed, type SedFormat } from "@jetts/data";
import type { Command } from "commander";
import { examples } from "../help.ts";
import { addDataOptions, type DataFlags, FILES_HELP } from "../options/data.ts";
import { readSelected } from "../preparation.ts";
import { formatOption, openSedFile } from "../sed-file.ts";
import { formatColumns, jsonOption, note, type OutputFlags, printResult, warn } from "../terminal.ts";

interface Flags extends DataFlags, OutputFlags {
  out?: string;
  format?: SedFormat;
}

function describeSed(sed: Sed): string {
  const rows = sed.datasets.map((name) => {
    const points = sed.points.filter((point) => point.dataset === name);
    const limits = points.filter((point) => point.limit).length;
    const nu = Float64Array.from(points, (point) => point.nu).sort();
    const span = [nu[0], nu[nu.length - 1]].map((end) => end.toExponential(2));
    return [name, String(points.length - limits), String(limits), ...span];
  });
  const name = `${sed.name || "SED"}${sed.simulated ? " (simulated)" : ""}`;
  const title = `${name}: ${sed.length} point${sed.length === 1 ? "" : "s"}, z ${sed.z === null ? "unknown" : `= ${sed.z}`}`;
  return `${title}\n\n${formatColumns([["data set", "detections", "limits", "from [Hz]", "to [Hz]"], ...rows])}`;
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { bin, systematics, range, out, format } = flags;
  const write = out === undefined ? undefined : await openSedFile(out, format, files);
  const sed = prepareSed(await readSelected(files, flags), { bin, systematics, range });
  warn(sed.warnings);
  if (write) {
    await write(sed);
    note(`Wrote ${out}`);
  }
  printResult(flags, sed.toData(), () => describeSed(sed));
}

export function addDataCommand(program: Command): void {
  const command = program
    .command("data")
    .description("read, select, bin and convert SED files")
    .argument("<file...>", FILES_HELP)
    .option("--out <file>", "write the points as .ecsv or .csv, or draw them as .svg")
    .addOption(formatOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "jetts data archive.txt tev.fits --bin 0.2 --out merged.ecsv",
        "jetts data radio.csv --axis-unit GHz --flux-unit Jy",
      ),
    )
    .action(run);
  addDataOptions(command);
}

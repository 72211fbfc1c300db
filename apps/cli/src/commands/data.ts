import type { Sed, SedFormat, TableReading } from "@jetts/data";
import type { Command } from "commander";
import { examples } from "../help.ts";
import { addDataOptions, type DataFlags, FILES_HELP } from "../options/data.ts";
import { dataOf, dataPathsOf, stateOption } from "../options/states.ts";
import { mapStatesOf, readAndPrepare } from "../prepared-data.ts";
import { formatOption, openSedFile } from "../sed-file.ts";
import { formatColumns, jsonOption, note, type OutputFlags, printResult, warn } from "../terminal.ts";

interface Flags extends DataFlags, OutputFlags {
  out?: string;
  format?: SedFormat;
}

function describeSed(sed: Sed, state?: string): string {
  const rows = sed.datasets.map((name) => {
    const points = sed.points.filter((point) => point.dataset === name);
    const limits = points.filter((point) => point.limit).length;
    const nu = Float64Array.from(points, (point) => point.nu).sort();
    const span = [nu[0], nu[nu.length - 1]].map((end) => end.toExponential(2));
    return [name, String(points.length - limits), String(limits), ...span];
  });
  const name = `${sed.name || "SED"}${sed.simulated ? " (simulated)" : ""}${state ? `, state ${state}` : ""}`;
  const title = `${name}: ${sed.length} point${sed.length === 1 ? "" : "s"}, z ${sed.z === null ? "unknown" : `= ${sed.z}`}`;
  return `${title}\n\n${formatColumns([["data set", "detections", "limits", "from [Hz]", "to [Hz]"], ...rows])}`;
}

const MOST_UNUSED_LISTED = 12;

/** The columns that were used, one to a line, and the names of the others. */
function describeTable(file: string, { name, format, columns }: TableReading): string {
  const inLine = (text: string): string => text.replace(/\s+/g, " ").slice(0, 60);
  const rows = columns.flatMap(({ number, name, meaning, unit, evidence }) =>
    meaning ? [[String(number), inLine(name), meaning, inLine(unit), evidence.join(", ")]] : [],
  );
  const unused = columns
    .filter(({ meaning }) => !meaning)
    .map(({ number, name }) => `${number} ${inLine(name)}`);
  const more = unused.length > MOST_UNUSED_LISTED ? ` and ${unused.length - MOST_UNUSED_LISTED} more` : "";
  return [
    `${file} (${format}${name && `, table ${inLine(name)}`})`,
    formatColumns([["column", "name", "read as", "unit", "known by"], ...rows]),
    ...(unused.length > 0 ? [`Not used: ${unused.slice(0, MOST_UNUSED_LISTED).join(", ")}${more}`] : []),
  ].join("\n");
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { out, format } = flags;
  const write =
    out === undefined ? undefined : await openSedFile(out, format, dataPathsOf(dataOf(files, flags)));
  const { sed, read } = await readAndPrepare(files, flags);
  warn(sed.warnings);
  if (write) {
    warn(await write(sed));
    note(`Wrote ${out}`);
  }
  printResult(flags, { ...sed.toData(), files: read }, () => {
    const tables = read.flatMap(({ file, tables }) => tables.map((table) => describeTable(file, table)));
    return [...mapStatesOf(sed, describeSed), ...tables].join("\n\n");
  });
}

export function addDataCommand(program: Command): void {
  const command = program
    .command("data")
    .description("show how SED files are read; select, bin and convert them")
    .argument("[file...]", FILES_HELP)
    .option("--out <file>", "write the points as .ecsv or .csv, or draw them as .svg")
    .addOption(formatOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "jetts data archive.txt tev.fits --bin 0.2 --out merged.ecsv",
        "jetts data radio.csv --axis-unit GHz --flux-unit Jy",
        "jetts data archive.txt --state quiet=54000:57900 --state flare=58000:58200 --bin 0.2 --bin-by median --out states.svg",
      ),
    )
    .action(run);
  addDataOptions(command.addOption(stateOption(true)));
}

import { describeLosses, type Sed, type SedFormat, writeSed } from "@jetts/data";
import { drawSed } from "@jetts/report";
import { Option } from "commander";
import { extensionOf } from "./options/values.ts";
import { openOutputFile } from "./output-file.ts";

export function formatOption(): Option {
  const help = "the layout of the table (default: csv for .csv, else jetset)";
  return new Option("--format <layout>", help).choices(["jetset", "gammapy", "csv"]);
}

/**
 * Checks the file for an SED, and gives the function that writes it: as a table or a figure, by the file's name. That
 * function returns what a table cannot carry over.
 */
export async function openSedFile(
  path: string,
  format: SedFormat | undefined,
  inputs: readonly string[],
): Promise<(sed: Sed) => Promise<string[]>> {
  const extension = format ? undefined : extensionOf(path, ["ecsv", "csv", "svg"]);
  const write = await openOutputFile(path, inputs);
  if (extension === "svg") return (sed) => write(drawSed({ sed })).then(() => []);
  const options = { format: format ?? (extension === "csv" ? "csv" : "jetset") };
  return async (sed) => {
    await write(writeSed(sed, options));
    return describeLosses(sed, options);
  };
}

import { checkOutputFile, listModelInputs, writeOutputFile } from "@jetts/io/output";
import { note } from "./terminal.ts";

/** Every file that is read to open the model at `path`. */
export async function modelInputs(path: string, { plugin }: { plugin?: string[] }): Promise<string[]> {
  return [path, ...(await listModelInputs(path, plugin))];
}

/** Checks a command's output file before the work, and gives the function that writes it afterwards. */
export async function openOutputFile(
  path: string,
  inputs: readonly string[],
): Promise<(content: string | Uint8Array) => Promise<void>> {
  await checkOutputFile(path, { inputs });
  return (content) => writeOutputFile(path, content, { inputs, onNotice: note });
}

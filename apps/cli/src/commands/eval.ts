import { frequencyGrid } from "@jetts/model";
import { drawSed, writeSpectrum } from "@jetts/report";
import { type Command, InvalidArgumentError } from "commander";
import { examples } from "../help.ts";
import {
  addModelOptions,
  MODEL_HELP,
  mapStates,
  type OneModelFlags,
  oneStateOption,
  openModel,
} from "../options/model.ts";
import { extensionOf, parseCount, parseFrequencyRange, parseNumber } from "../options/values.ts";
import { modelInputs, openOutputFile } from "../output-file.ts";
import { formatColumns, jsonOption, note, type OutputFlags, printResult } from "../terminal.ts";

interface Flags extends OneModelFlags, OutputFlags {
  nu?: Float64Array;
  out?: string;
}

const MAX_GRID_POINTS = 1e6;

/** Frequencies in Hz: a list `1e9,1e12`, or a logarithmic grid `LO:HI:COUNT`. */
export function parseFrequencies(text: string): Float64Array {
  if (!text.includes(":")) return Float64Array.from(text.split(",").map(parseNumber));
  const parts = text.split(":");
  if (parts.length !== 3 || parseCount(parts[2]) > MAX_GRID_POINTS) {
    throw new InvalidArgumentError("A grid is LO:HI:COUNT, as in 1e9:1e28:200, with up to a million points.");
  }
  return frequencyGrid(...parseFrequencyRange(parts.slice(0, 2).join(":")), parseCount(parts[2]));
}

async function run(path: string, flags: Flags): Promise<void> {
  const { nu = frequencyGrid(1e8, 1e29, 106), out } = flags;
  const format = out === undefined ? undefined : extensionOf(out, ["ecsv", "csv", "svg"]);
  const write = out !== undefined && (await openOutputFile(out, await modelInputs(path, flags)));
  const { model } = await openModel(path, flags);
  const spectra = mapStates(model, (state) => ({
    state,
    total: model.evaluate(nu),
    components: model.evaluateComponents(nu),
  }));
  if (write) {
    await write(format === "svg" ? drawSed({ model }) : writeSpectrum(model, { format, nu }));
    note(`Wrote ${out}`);
    if (!flags.json) return;
  }
  const byState = Object.fromEntries(spectra.map(({ state, ...spectrum }) => [state, spectrum]));
  printResult(flags, { nu, ...(model.states.length > 0 ? { states: byState } : spectra[0]) }, () => {
    const named = spectra.flatMap(({ state, total, components }) =>
      [["total", total] as const, ...Object.entries(components)].map(([name, values]) => ({
        name: state === undefined ? name : `${state}.${name}`,
        values,
      })),
    );
    const columns = [{ name: "nu", values: nu }, ...named];
    const rows = Array.from(nu, (_, i) => columns.map(({ values }) => values[i].toExponential(5)));
    const table = formatColumns([columns.map(({ name }) => name), ...rows]);
    return `# nu in Hz; nuFnu in erg/(cm2 s), or the transmission of an absorber\n${table}`;
  });
}

export function addEvalCommand(program: Command): void {
  const command = program
    .command("eval")
    .description("compute a model's spectrum, in total and by component")
    .argument("<model>", MODEL_HELP)
    .option(
      "--nu <list>",
      "frequencies in Hz, or a grid LO:HI:COUNT (default: 1e8:1e29:106)",
      parseFrequencies,
    )
    .option("--out <file>", "write the spectrum as .ecsv or .csv, or draw it as .svg")
    .addOption(oneStateOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "jetts eval model.yaml --nu 1e9,1e12 --set jet.B=0.2",
        "jetts eval model.yaml --out sed.svg",
        "jetts eval results/model.jetts --state flare",
      ),
    )
    .action(run);
  addModelOptions(command);
}

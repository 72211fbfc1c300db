import { JettsError } from "@jetts/astro";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addBatchCommand } from "./commands/batch.ts";
import { addDataCommand } from "./commands/data.ts";
import { addEvalCommand } from "./commands/eval.ts";
import { addFitCommand } from "./commands/fit.ts";
import { addRunCommand } from "./commands/run.ts";
import { addSampleCommand } from "./commands/sample.ts";
import { addSaveCommand } from "./commands/save.ts";
import { addScanCommand } from "./commands/scan.ts";
import { addShapeCommand } from "./commands/shape.ts";
import { addShowCommand } from "./commands/show.ts";
import { addSimulateCommand } from "./commands/simulate.ts";
import { examples } from "./help.ts";
import { EXIT, note, watchStreams } from "./terminal.ts";

/** The `jetts` command with all its subcommands. */
export function createProgram(): Command {
  const program = new Command("jetts")
    .description("Model and fit the spectral energy distributions (SEDs) of blazar jets.")
    .version(version)
    .exitOverride()
    .addHelpText("after", examples("jetts fit my-source.ecsv --out results", "jetts fit --help"))
    .addHelpText("after", "\nExit codes: 0 done, 1 not converged or some sources failed, 2 bad input.");
  addDataCommand(program);
  addShapeCommand(program);
  addFitCommand(program);
  addSampleCommand(program);
  addRunCommand(program);
  addBatchCommand(program);
  addShowCommand(program);
  addEvalCommand(program);
  addScanCommand(program);
  addSaveCommand(program);
  addSimulateCommand(program);
  return program;
}

/** Runs the command line and sets the exit code. Bad input ends in one message; only a bug shows a stack. */
export async function main(args: readonly string[]): Promise<void> {
  watchStreams();
  try {
    await createProgram().parseAsync(args.length > 0 ? args : ["--help"], { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    else if (error instanceof JettsError) {
      // A value that a request refuses says what was expected, and only its path says of which option.
      const isUnplaced = error.message.startsWith("Expected ") && error.path.length > 0;
      note(`error: ${isUnplaced ? `${error.path.join(".")}: ` : ""}${error.message}`);
      process.exitCode = error.code === "interrupted" ? EXIT.interrupted : EXIT.badInput;
    } else {
      note(`jetts met a bug, in itself or in a plugin:\n${(error as Error)?.stack ?? error}`);
      process.exitCode = EXIT.bug;
    }
  }
}

import type { AnalysisRequest } from "@jetts/analysis";
import { type Prior, parsePrior } from "@jetts/fit";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addShare, parseAssignment, parseCount, parseNumber, repeatable, type Shares } from "./values.ts";

export interface StatisticFlags extends Pick<AnalysisRequest, "likelihood" | "dof" | "scatter"> {
  prior?: [name: string, prior: Prior][];
  calibration?: Shares;
}

function parseNamedPrior(text: string): [string, Prior] {
  const [name, prior] = parseAssignment(text);
  return [name, parsePrior(prior)];
}

function parseScatter(text: string): number | "fit" {
  if (text === "fit") return text;
  if (Number.isFinite(Number(text))) return parseNumber(text);
  throw new InvalidArgumentError('Give a number of dex, such as 0.1, or "fit".');
}

function addCalibration(text: string, shares?: Shares): Shares {
  if (text.includes("=")) return addShare(text, shares);
  throw new InvalidArgumentError("Name the data set, as in XRT=10%, or a band in Hz, as in 1e17:2e18=10%.");
}

/** The options that say how the model is compared with the data, and what is known beforehand. */
export function addStatisticOptions(command: Command): Command {
  const help =
    "Gaussian in the flux (the default), Gaussian in its logarithm, or Student-t, which forgives outliers";
  return command
    .optionsGroup("Likelihood and priors:")
    .addOption(new Option("--likelihood <name>", help).choices(["gaussian", "log-gaussian", "student-t"]))
    .option("--dof <count>", "the degrees of freedom of student-t (default: 4)", parseCount)
    .option("--scatter <dex>", 'widen every error by this scatter, or "fit" to fit it', parseScatter)
    .option(
      "--calibration <dataset=share>",
      "fit a factor for a data set or a band LO:HI that is calibrated to this share, as in XRT=10% (repeatable)",
      addCalibration,
    )
    .option(
      "--prior <name=prior>",
      "on a parameter or a quantity such as jet.t_var: log-normal:MEDIAN:DEX, gaussian:MEAN:SIGMA, flat:LO:HI or log-flat:LO:HI (repeatable; default: flat over the fit range in the parameter's scale)",
      repeatable(parseNamedPrior),
    );
}

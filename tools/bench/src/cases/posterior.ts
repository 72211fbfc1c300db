import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Posterior } from "jetts";
import { comparePosterior } from "../../../../testing/posterior.ts";
import { referencePath, root } from "../../../../testing/resources.ts";
import { MRK421 } from "../mrk421.ts";
import type { Row } from "../row.ts";
import { threadGain } from "../threads.ts";

const SEEDS = [1, 2, 3, 4, 5];
/** A run long enough to publish the tails from. */
const LONG_RUN = ["--min-ess", "10000"];

type Timed = Posterior & { wall: number };

function runCommand(...flags: string[]): Timed {
  const { data, bin, systematics, range } = MRK421;
  const args = [
    ...[join(root, "dist/cli.js"), "sample", data, "--model", referencePath("posterior.yaml"), "--json"],
    ...[`--bin=${bin}`, `--systematics=${systematics}`, `--range=${range.join(":")}`, ...flags],
  ];
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });
  return { ...JSON.parse(output), wall: (performance.now() - start) / 1e3 };
}

/** The posterior of nine parameters of Mrk 421, through the command line. */
export async function run(): Promise<Row[]> {
  const runs = SEEDS.map((seed) => runCommand("--threads=2", `--seed=${seed}`));
  const most = (read: (posterior: Timed) => number): number => Math.max(...runs.map(read));
  const seconds = most(({ wall }) => wall);
  const ess = Math.floor(
    Math.min(...runs.flatMap(({ parameters }) => Object.values(parameters).map(({ ess }) => ess))),
  );
  const worst = `worst of ${SEEDS.length} seeds`;
  const median = most(({ parameters }) => comparePosterior(parameters).median);
  const width = 100 * most(({ parameters }) => comparePosterior(parameters).width);
  const gain = (label: string, ...flags: string[]): Row[] =>
    threadGain(label, (threads) => runCommand(`--threads=${threads}`, ...flags).seconds);
  return [
    {
      label: `jetts sample on two threads, whole process, ${worst}`,
      value: seconds,
      unit: "s",
      target: { text: "under 10", met: seconds < 10 },
    },
    { label: `Spectra computed, ${worst}`, value: most(({ evaluations }) => evaluations), unit: "" },
    {
      label: `Least effective sample size, ${worst}`,
      value: ess,
      unit: "",
      target: { text: "at least 400", met: ess >= 400 },
    },
    {
      label: `Offset of a median from the reference, ${worst}`,
      value: median,
      unit: "σ",
      target: { text: "at most 0.25", met: median <= 0.25 },
    },
    {
      label: `Difference of a width from the reference, ${worst}`,
      value: width,
      unit: "%",
      target: { text: "at most 25", met: width <= 25 },
    },
    ...gain("Sampling with the defaults"),
    ...gain("Sampling to an effective size of 10,000", ...LONG_RUN),
  ];
}

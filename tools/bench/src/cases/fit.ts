import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { type FitMethod, type FitResult, fit, type Sed } from "jetts";
import { referencePath, root } from "../../../../testing/resources.ts";
import { fitWithJetset, loadReference, MRK421, readMrk421 } from "../mrk421.ts";
import type { Row } from "../row.ts";

const MODEL = "walkthrough.yaml";
const WARM_RUNS = 41;
const COLD_RUNS = 7;
const LEAST_SPEED_UP = 500;
/** JetSeT 1.3's time for this fit on the two-core machine of docs/performance.md, for runs without it. */
const STATED_SECONDS = 14;

/** The first fit of a new process, before any code has warmed up. */
const COLD_FIT = `
  import { readFileSync } from "node:fs";
  import { fit, loadModel, readSed } from "jetts";
  const [model, data] = process.argv.slice(1).map((path) => readFileSync(path));
  const sed = readSed(data).bin(${MRK421.bin}).addSystematics(${MRK421.systematics});
  const { seconds } = fit(loadModel(model), sed, { range: [${MRK421.range}] });
  console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));`;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function timeWarm(sed: Sed, method: FitMethod): FitResult {
  const results = Array.from({ length: WARM_RUNS }, () =>
    fit(loadReference(MODEL), sed, { range: MRK421.range, method }),
  );
  return { ...results[0], seconds: median(results.map(({ seconds }) => seconds)) };
}

function timeCold(): { seconds: number; megabytes: number } {
  const args = ["--input-type=module", "--eval", COLD_FIT, referencePath(MODEL), MRK421.data];
  const runs = Array.from({ length: COLD_RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" })),
  );
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

/** JetSeT's time at its best thread count, or the stated one. */
function timeJetset(): { name: string; seconds: number; rows: Row[] } {
  const answer = fitWithJetset(loadReference(MODEL), [...new Set([1, availableParallelism()])]);
  if (!answer) {
    const label = "JetSeT's stated time, not measured in this run (set JETSET_PYTHON)";
    return {
      name: "JetSeT's stated time",
      seconds: STATED_SECONDS,
      rows: [{ label, value: STATED_SECONDS, unit: "s" }],
    };
  }
  const { threads, seconds, chi2, evaluations } = answer.runs.reduce((a, b) =>
    b.seconds < a.seconds ? b : a,
  );
  const rows = [
    {
      label: `JetSeT ${answer.version}, least squares, one pass, best on ${threads} thread(s)`,
      value: seconds,
      unit: "s",
    },
    { label: "Spectra computed by JetSeT", value: evaluations, unit: "" },
    { label: "χ² of JetSeT, with its own physics", value: chi2, unit: "" },
  ];
  return { name: "JetSeT", seconds, rows };
}

function compareWithJetset(warm: number, cold: number): Row[] {
  const { name, seconds, rows } = timeJetset();
  const speedUp = (when: string, own: number): Row => ({
    label: `Faster than ${name}, ${when}`,
    value: seconds / own,
    unit: "×",
    target: { text: `at least ${LEAST_SPEED_UP}`, met: seconds / own >= LEAST_SPEED_UP },
  });
  return [...rows, speedUp("warm", warm), speedUp("first fit of a process", cold)];
}

function describeFit({ method, seconds, evaluations, chi2, converged }: FitResult): Row[] {
  return [
    { label: `Walkthrough fit with ${method}, errors included, warm`, value: 1e3 * seconds, unit: "ms" },
    { label: `Spectra computed by ${method}`, value: evaluations, unit: "" },
    {
      label: `χ² of ${method}`,
      value: chi2,
      unit: "",
      target: { text: "at most 18.7", met: converged && chi2 <= 18.7 },
    },
  ];
}

/** The walkthrough fit of Mrk 421. Times are medians. */
export async function run(): Promise<Row[]> {
  const sed = readMrk421();
  const lm = timeWarm(sed, "lm");
  const { seconds, megabytes } = timeCold();
  return [
    ...describeFit(lm),
    ...describeFit(timeWarm(sed, "migrad")),
    {
      label: "First fit of a process, with lm",
      value: 1e3 * seconds,
      unit: "ms",
      target: { text: "under 1 s", met: seconds < 1 },
    },
    {
      label: "Peak memory of that process",
      value: megabytes,
      unit: "MB",
      target: { text: "under 200", met: megabytes < 200 },
    },
    ...compareWithJetset(lm.seconds, seconds),
  ];
}

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { publicData, referencePath, root } from "../../../../testing/resources.ts";
import type { Row } from "../row.ts";

const RUNS = 11;
const LIMIT_SECONDS = 0.5;

/** The median wall time of a whole Node process, in seconds. */
function timeProcess(args: string[]): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    execFileSync(process.execPath, args, { stdio: "pipe" });
    return (performance.now() - start) / 1e3;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

function timeFit(label: string, ...flags: string[]): Row {
  const data = publicData("seds/SED_MW_Mrk421_EBL_DEABS.ecsv");
  const value = timeProcess([join(root, "dist/cli.js"), "fit", data, ...flags]);
  return { label, value, unit: "s", target: { text: `under ${LIMIT_SECONDS}`, met: value < LIMIT_SECONDS } };
}

/** `jetts fit` on Mrk 421, from the start of the process to its end. */
export async function run(): Promise<Row[]> {
  const out = mkdtempSync(join(tmpdir(), "jetts-bench-"));
  const prepared = ["--bin", "0.2", "--systematics", "0.1", "--range", "1e11:1e29"];
  try {
    return [
      { label: "Node alone", value: timeProcess(["--eval", ""]), unit: "s" },
      timeFit(
        "jetts fit with the walkthrough model",
        "--model",
        referencePath("walkthrough.yaml"),
        ...prepared,
      ),
      timeFit("jetts fit with no model"),
      timeFit("jetts fit with no model, writing the report", "--out", out),
    ];
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadModel, simulateSed, writeSed } from "jetts";
import type { BatchResult } from "jetts/node";
import { findProgram, root } from "../../../../testing/resources.ts";
import type { Row } from "../row.ts";
import { threadGain } from "../threads.ts";

const SOURCES = 1000;
const SAMPLED = 32;
const MODEL = join(root, "examples/models/hbl.yaml");
const MOST_GROWTH = 1.15;

/** A batch in a process of its own whose memory is read after each source. */
const BATCH = `
  import { findSources, runBatch } from "jetts/node";
  const [seds, count, given] = process.argv.slice(1);
  const megabytes = [];
  const onProgress = () => megabytes.push(process.memoryUsage.rss() / 2 ** 20);
  const options = { ...JSON.parse(given), onProgress };
  const result = await runBatch((await findSources([seds])).slice(0, count), options);
  console.log(JSON.stringify({ ...result, megabytes, seconds: process.uptime() }));`;

type Measured = BatchResult & { megabytes: number[]; seconds: number };

/** Relatives of the example BL Lac, spread evenly over redshift, density, field and peak. */
function simulateCatalogue(folder: string): void {
  const model = loadModel(readFileSync(MODEL));
  const steps = { z_cosm: 2, N: 3, R_H: 5, gamma0_log_parab: 7 };
  const centres = Object.entries(steps).map(([name, prime]) => ({
    name: `jet.${name}`,
    prime,
    centre: model.parameter(`jet.${name}`).value,
  }));
  mkdirSync(folder);
  for (let seed = 1; seed <= SOURCES; seed++) {
    for (const { name, prime, centre } of centres)
      model.parameter(name).value = centre * 4 ** (((seed * Math.sqrt(prime)) % 1) - 0.5);
    writeFileSync(
      join(folder, `${String(seed).padStart(4, "0")}.ecsv`),
      writeSed(simulateSed(model, { seed }), { format: "jetset" }),
    );
  }
}

/** 1,000 simulated sources, each fitted with no model given and written with its report. */
export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "jetts-bench-"));
  const ebl = "Franceschini_2008";
  const [seds, out] = [join(folder, "seds"), join(folder, "results")];
  const runBatch = (options: object, count = SOURCES, launcher: string[] = []): Measured => {
    const script = [
      "--input-type=module",
      "--eval",
      BATCH,
      seds,
      String(count),
      JSON.stringify({ ...options, out }),
    ];
    const [command, ...args] = [...launcher, process.execPath, ...script];
    return JSON.parse(execFileSync(command, args, { cwd: root, encoding: "utf8" }));
  };
  const afresh: typeof runBatch = (...settings) => {
    rmSync(out, { recursive: true, force: true });
    return runBatch(...settings);
  };
  /** One worker thread leaves compiling, collecting and writing to the other core, unless it is denied that. */
  const confined = (twoThreads: number): Row[] => {
    if (!findProgram("taskset")) return [];
    const { seconds } = afresh({ threads: 1, ebl }, SOURCES, ["taskset", "--cpu-list", "0"]);
    return [
      { label: `${SOURCES} sources, one thread held to one core`, value: seconds, unit: "s" },
      { label: `${SOURCES} sources, two cores against one`, value: seconds / twoThreads, unit: "×" },
    ];
  };
  const timeSampling = (threads: number): number =>
    afresh({ threads, sample: true, model: MODEL }, SAMPLED).seconds;
  try {
    simulateCatalogue(seds);
    const runs: Measured[] = [];
    const timeAfresh = (threads: number): number => {
      runs[threads] = afresh({ threads, ebl });
      return runs[threads].seconds;
    };
    const gain = threadGain(`${SOURCES} sources`, timeAfresh, 1);
    const { fitted, unconverged, seconds, megabytes } = runs[2];
    const [early, late] = [250, 750].map((from) => Math.max(...megabytes.slice(from, from + 250)));
    return [
      {
        label: "Sources fitted",
        value: fitted,
        unit: "",
        target: { text: `all ${SOURCES}`, met: fitted === SOURCES },
      },
      { label: "Sources that did not converge", value: unconverged.length, unit: "" },
      ...gain,
      { label: "Sources fitted per second, two threads", value: fitted / seconds, unit: "1/s" },
      { label: "Peak memory over sources 251 to 500", value: early, unit: "MB" },
      {
        label: "Peak memory over sources 751 to 1000",
        value: late,
        unit: "MB",
        target: { text: "flat, to 15%", met: late <= MOST_GROWTH * early },
      },
      {
        label: "The same batch again, with every source skipped",
        value: runBatch({ threads: 2, ebl }).seconds,
        unit: "s",
      },
      ...confined(seconds),
      ...threadGain(`Posteriors of ${SAMPLED} sources`, timeSampling, 1),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { frequencyGrid, Jet, lppl } from "jetts";
import { reference } from "../../../../testing/resources.ts";
import { gridSum } from "../grid-sum.ts";
import type { Row } from "../row.ts";
import { compareWithJetset, nearbySettings, timeSpectrum } from "../spectra.ts";

const MRK421: Record<string, number> = reference("ssc.json").cases.find(
  ({ name }: { name: string }) => name === "mrk421-best-fit",
).parameters;
const ALL = Object.keys(MRK421);
const MEGABYTE = 2 ** 20;

/** From the radio to just short of where the spectrum ends, so that no frequency is free. */
const band = (count: number): Float64Array => frequencyGrid(1e11, 1e27, count);
const createJet = (): Jet => new Jet({ emitters: lppl }).setValues(MRK421);
const microseconds = (label: string, seconds: number): Row => ({ label, value: 1e6 * seconds, unit: "µs" });

function time(names: string[], count = 35): number {
  const jet = createJet();
  const nu = band(count);
  return timeSpectrum(jet, nearbySettings(MRK421, names), () => jet.evaluate(nu));
}

function firstSpectrum(): Row {
  const began = performance.now();
  createJet().evaluate(band(35));
  return {
    label: "The first spectrum of a process, with the kernel's set-up",
    value: performance.now() - began,
    unit: "ms",
  };
}

function compareWithGridSum(seconds: number): Row[] {
  let best = Infinity;
  for (let round = 0; round < 30; round++) {
    const began = performance.now();
    gridSum("lppl", MRK421);
    best = Math.min(best, performance.now() - began);
  }
  const { nu, nuFnu } = gridSum("lppl", MRK421);
  const peak = nuFnu.indexOf(Math.max(...nuFnu));
  const [own] = createJet().evaluatePart("SSC", [nu[peak]]);
  return [
    {
      label: "Baseline without JetSeT: a direct sum on its grids (100 × 100 × 200)",
      value: best,
      unit: "ms",
    },
    {
      label: "The baseline's difference from the kernel at the Compton peak",
      value: 100 * (nuFnu[peak] / own - 1),
      unit: "%",
    },
    { label: "Faster than the baseline", value: best / (1e3 * seconds), unit: "×" },
  ];
}

function scaling(seconds: number): Row[] {
  const longest = time(ALL, 3500);
  const growth = longest / seconds;
  return [
    microseconds("200 frequencies", time(ALL, 200)),
    microseconds("3,500 frequencies", longest),
    {
      label: "3,500 frequencies over 35",
      value: growth,
      unit: "×",
      target: { text: "at most 100", met: growth <= 100 },
    },
  ];
}

/** What is left on the heap and in array buffers after `count` calls, beyond what a tenth as many leave. */
function memoryGrowth(label: string, count: number, action: (call: number) => void): Row {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  const usedAfter = (calls: number): number => {
    for (let call = 0; call < calls; call++) action(call);
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const before = usedAfter(count / 10);
  const growth = (usedAfter(count) - before) / MEGABYTE;
  return { label, value: growth, unit: "MB", target: { text: "under 1", met: growth < 1 } };
}

function memory(): Row[] {
  const jet = createJet();
  const nu = band(35);
  const settings = nearbySettings(MRK421, ALL);
  return [
    memoryGrowth("Memory gained over a million spectra", 1e6, (call) =>
      jet.setValues(settings[call % settings.length]).evaluate(nu),
    ),
    memoryGrowth("Memory gained over 20,000 short-lived jets", 2e4, () => createJet().evaluate(nu)),
  ];
}

/** One spectrum of Mrk 421 through `setValues` and `evaluate`: synchrotron and SSC at 35 frequencies. */
export async function run(): Promise<Row[]> {
  const first = firstSpectrum();
  const seconds = time(ALL);
  const peer = compareWithJetset(createJet(), MRK421, band(35), seconds, 1000);
  return [
    microseconds("One spectrum, every parameter changed", seconds),
    ...(peer.length > 0 ? peer : compareWithGridSum(seconds)),
    microseconds("Only N, R and B changed", time(["N", "R", "B"])),
    microseconds("Only δ and z changed", time(["beam_obj", "z_cosm"])),
    ...scaling(seconds),
    first,
    ...memory(),
  ];
}

import { buildModel, type FitMethod, fit, type Model, profileParameter, simulateSed } from "jetts";
import type { Row } from "../row.ts";

const SIMULATIONS = 200;

/** A high-peaked BL Lac whose five free parameters the default simulated campaign constrains well. */
const SPEC = {
  components: {
    jet: {
      type: "jet",
      emitters: "lppl",
      parameters: {
        z_cosm: { value: 0.03, frozen: true },
        beam_obj: { value: 25, frozen: true },
        gmin: { value: 500, frozen: true },
        gmax: { value: 3e6, frozen: true },
        gamma0_log_parab: { value: 3e4, frozen: true },
        s: 2.2,
        r: 0.8,
        N: 0.7,
        B: 0.05,
        R: 3e16,
      },
    },
  },
};

type Interval = readonly [number, number];

/** The 68% interval of each free parameter from one simulated SED. A fit without one gives none, and misses. */
function findIntervals(seed: number, kind: FitMethod | "profile"): Map<string, Interval> {
  const model = buildModel(SPEC);
  const sed = simulateSed(model, { seed });
  // The fit starts away from the truth, as a real one does.
  for (const parameter of model.freeParameters()) parameter.value *= 1.2;
  const result = fit(model, sed, { method: kind === "profile" ? "lm" : kind });
  const intervals = new Map<string, Interval>();
  for (const [name, { value, error }] of Object.entries(result.parameters)) {
    if (error === null) continue;
    const { low, high } =
      kind === "profile"
        ? profileParameter(model, sed, result, name, { points: 0 })
        : { low: value - error, high: value + error };
    if (low !== null && high !== null) intervals.set(name, [low, high]);
  }
  return intervals;
}

function measureCoverage(truth: Model, kind: FitMethod | "profile"): Row[] {
  const trials = Array.from({ length: SIMULATIONS }, (_, i) => findIntervals(i + 1, kind));
  return truth.freeParameters().map(({ fullName, value }) => {
    const hits = trials.filter((intervals) => {
      const interval = intervals.get(fullName);
      return interval && interval[0] <= value && value <= interval[1];
    });
    const percent = (100 * hits.length) / SIMULATIONS;
    return {
      label: `Coverage of ${fullName} by ${kind} intervals, over ${SIMULATIONS} simulated SEDs`,
      value: percent,
      unit: "%",
      target: { text: "61 to 75", met: percent >= 61 && percent <= 75 },
    };
  });
}

/** How often 68% intervals hold the true value. */
export async function run(): Promise<Row[]> {
  const truth = buildModel(SPEC);
  return (["lm", "migrad", "profile"] as const).flatMap((kind) => measureCoverage(truth, kind));
}

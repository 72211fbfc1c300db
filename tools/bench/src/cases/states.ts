import { buildModel, fit, type Model, measureQuantities, sample, simulateSed } from "jetts";
import type { Row } from "../row.ts";
import { measureCosts } from "../state-costs.ts";

/** JETTS_PAIRS=2000 narrows the chance scatter of each share from 3.3% to 1%. */
const PAIRS = Number(process.env.JETTS_PAIRS ?? 200);
/** Posteriors are drawn for no more pairs than this, since each takes seconds. */
const MOST_SAMPLED = 200;

/** A high-peaked BL Lac in two states. Its X-ray instrument reads 20% too high. */
const TRUTH = {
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
        r: { value: 0.8, fitRange: [0, 3] },
        s: { value: 2, fitRange: [1, 4] },
        B: { value: 0.05, fitRange: [1e-3, 10] },
        R: { value: 3e16, fitRange: [1e14, 1e19] },
        N: { value: 1, fitRange: [1e-3, 1e3] },
      },
    },
  },
  instruments: { XRT: { datasets: ["X-ray"], calibration: 0.2, parameters: { calibration: 1.2 } } },
  states: { quiet: { "jet.N": 0.7, "jet.s": 2.2 }, flare: { "jet.N": 1.4, "jet.s": 2.05 } },
};

type Intervals = Map<string, readonly [number, number]>;

/** The start is away from the truth, as a real one is, and has the instrument reading true. */
function start(): Model {
  const model = buildModel(TRUTH);
  for (const parameter of model.freeParameters()) parameter.value *= parameter.name === "s" ? 1.05 : 1.3;
  return model.setValues({ "XRT.calibration": 1 });
}

/** What a fit gives no error has no interval, and misses. */
function byFit(seed: number): Intervals {
  const { parameters, quantities } = fit(start(), simulateSed(buildModel(TRUTH), { seed }));
  return new Map(
    Object.entries({ ...parameters, ...quantities }).flatMap(([name, { value, errorLow, errorHigh }]) =>
      errorLow && errorHigh ? [[name, [value - errorLow, value + errorHigh]]] : [],
    ),
  );
}

function byPosterior(seed: number): Intervals {
  const sed = simulateSed(buildModel(TRUTH), { seed });
  const { parameters, quantities } = sample(start(), sed, { seed, walkers: 16, maxRhat: 1.05 });
  return new Map(
    Object.entries({ ...parameters, ...quantities }).map(([name, { q16, q84 }]) => [name, [q16, q84]]),
  );
}

function measureCoverage(kind: string, find: (seed: number) => Intervals, pairs: number): Row[] {
  const truth = buildModel(TRUTH);
  const powers = Object.entries(measureQuantities(truth)).filter(([name]) => name.endsWith("P_jet"));
  const values = [...truth.freeParameters().map((each) => [each.fullName, each] as const), ...powers];
  const trials = Array.from({ length: pairs }, (_, i) => find(i + 1));
  return values.map(([name, { value }]) => {
    const hits = trials.filter((intervals) => {
      const [low, high] = intervals.get(name) ?? [Infinity, -Infinity];
      return low <= value && value <= high;
    });
    const percent = (100 * hits.length) / pairs;
    return {
      label: `Coverage of ${name} by ${kind}, over ${pairs} pairs of states`,
      value: percent,
      unit: "%",
      target: { text: "61 to 75", met: percent >= 61 && percent <= 75 },
    };
  });
}

/** What several states cost, and how often their 68% intervals hold the true value. */
export async function run(): Promise<Row[]> {
  return [
    ...measureCosts(),
    ...measureCoverage("fits", byFit, PAIRS),
    ...measureCoverage("posteriors", byPosterior, Math.min(PAIRS, MOST_SAMPLED)),
  ];
}

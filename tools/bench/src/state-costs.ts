import { Objective } from "../../../packages/fit/src/statistic/objective.ts";
import { chi2Problem } from "../../../packages/fit/src/statistic/problems.ts";
import { levenbergMarquardt } from "../../../packages/stats/src/unstable.ts";
import { buildModel, fit, type Model, type Sed, simulateSed } from "../../bundle/src/index.ts";
import type { Row } from "./row.ts";

const STATES = 10;
const ITERATIONS = 4;
const RUNS = 31;

const JET = {
  type: "jet",
  emitters: "lppl",
  parameters: {
    z_cosm: { value: 0.03, frozen: true },
    ...{ beam_obj: 25, R: 3e16, B: 0.05, N: 0.7 },
    ...{ gmin: 500, gmax: 3e6, gamma0_log_parab: 3e4, s: 2.2, r: 0.8 },
  },
};

const SPLITS: Record<string, string[]> = {
  "R and δ shared": ["B", "N", "gmin", "gmax", "gamma0_log_parab", "s", "r"],
  "only N and s apart": ["N", "s"],
};

/** States that all differ, and data of each. The model then starts 10% off. */
function setUp(count: number, perState: string[]): { model: Model; sed: Sed } {
  const model = buildModel({ components: { jet: JET } });
  const names = Array.from({ length: count }, (_, i) => `night${i + 1}`);
  if (count > 1) model.splitIntoStates(names, perState);
  for (const name of perState)
    for (const [i, parameter] of model.matchParameters(name).entries()) parameter.value *= 1 + 0.004 * i;
  const sed = simulateSed(model);
  for (const parameter of model.freeParameters()) parameter.value *= parameter.name === "s" ? 1.01 : 1.1;
  return { model, sed };
}

/** What runs a few iterations of least squares, and gives the number of spectra that they took. */
function iterating({ model, sed }: ReturnType<typeof setUp>): () => number {
  const jet = model.component("jet");
  const compute = jet.compute.bind(jet);
  let spectra = 0;
  jet.compute = (nu, out) => {
    spectra++;
    compute(nu, out);
  };
  const objective = new Objective(model, sed, undefined, []);
  const start = objective.space.position();
  const problem = chi2Problem(objective, start);
  return () => {
    spectra = 0;
    levenbergMarquardt(problem, start, { tolerance: 0, maxIterations: ITERATIONS }, true);
    return spectra;
  };
}

/** The median ratio of the times of two actions that take turns. */
function timeRatio(many: () => unknown, one: () => unknown, runs: number): number {
  const time = (action: () => unknown, repeats: number): number => {
    const began = performance.now();
    for (let i = 0; i < repeats; i++) action();
    return (performance.now() - began) / repeats;
  };
  const ratios = Array.from({ length: runs }, () => time(many, 1) / time(one, STATES));
  return ratios.sort((a, b) => a - b)[runs >> 1];
}

/** What ten states cost, in units of one. */
export function measureCosts(): Row[] {
  return Object.entries(SPLITS).flatMap(([split, perState]) => {
    const [many, one] = [STATES, 1].map((count) => iterating(setUp(count, perState)));
    const [fitMany, fitOne] = [STATES, 1].map((count) => {
      const { model, sed } = setUp(count, perState);
      const spec = model.toSpec();
      return () => fit(buildModel(spec), sed);
    });
    const ratio = timeRatio(many, one, 4 * RUNS);
    const target = { text: "at most 15", met: ratio <= 15 };
    return [
      { label: `Ten states over one, ${split}: time of an iteration`, value: ratio, unit: "×", target },
      { label: `Ten states over one, ${split}: spectra of an iteration`, value: many() / one(), unit: "×" },
      {
        label: `Ten states over one, ${split}: time of a whole fit`,
        value: timeRatio(fitMany, fitOne, 7),
        unit: "×",
      },
    ];
  });
}

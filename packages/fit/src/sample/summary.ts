import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import {
  describeDraws,
  type Ensemble,
  findBestDraw,
  layOutDraws,
  quantile,
  readColumn,
} from "@jetts/stats/unstable";
import { variableOf } from "../priors/density.ts";
import type { Prior } from "../priors/prior.ts";
import { listVarying } from "../quantities.ts";
import type { Space } from "../statistic/space.ts";
import type { ModelTarget } from "./model-target.ts";
import type { Chain, Posterior, PosteriorParameter } from "./posterior.ts";

/** A prior's edge is said to cut a posterior when this share of the draws lies within a quarter σ of it. */
const EDGE_SHARE = 0.025;

/** What is read off the draws without a spectrum. */
export interface Summary extends Pick<Posterior, "parameters" | "chain"> {
  /** The index of the draw of highest density. */
  best: number;
  /** The parameters that their priors cut, each with the edge. */
  cut: string[];
}

/** Sets the model to each draw in turn, to read the physical values. */
function readChain(ensemble: Ensemble, space: Space, varying: Parameter[]): Chain {
  const { size } = ensemble;
  const layout = layOutDraws(ensemble);
  const { walkers, length } = layout;
  const coordinates = Array.from({ length: size }, (_, i) => readColumn(ensemble, i));
  const columns = varying.map(() => new Float64Array(walkers * length));
  const x = new Float64Array(size);
  for (let draw = 0; draw < walkers * length; draw++) {
    for (let i = 0; i < size; i++) x[i] = coordinates[i][draw];
    space.set(x);
    for (let i = 0; i < varying.length; i++) columns[i][draw] = varying[i].value;
  }
  return {
    ...layout,
    values: Object.fromEntries(varying.map((parameter, i) => [parameter.fullName, columns[i]])),
    chi2: readColumn(ensemble, size),
  };
}

/** `name` with the edges of its prior that cut its `sorted` draws, if any does. */
export function findCutEdges(name: string, prior: Prior | null, sorted: Float64Array): string[] {
  if (!prior?.range) return [];
  const [low, high] = prior.range.map((end) => variableOf(prior, end));
  const at = (share: number): number => variableOf(prior, quantile(sorted, share));
  const margin = (at(0.84) - at(0.16)) / 8;
  const edges = [
    ...(at(EDGE_SHARE) - low < margin ? ["lower"] : []),
    ...(high - at(1 - EDGE_SHARE) < margin ? ["upper"] : []),
  ];
  return edges.length > 0 ? [`${name} (${edges.join(" and ")})`] : [];
}

/** Quantiles and diagnostics of every parameter that varies. Leaves the model at one of the draws. */
export function summarise(ensemble: Ensemble, model: Model, target: ModelTarget): Summary {
  const { space } = target.objective;
  const varying = listVarying(model);
  const chain = readChain(ensemble, space, varying);
  const best = findBestDraw(ensemble);

  const parameters: Record<string, PosteriorParameter> = {};
  const cut: string[] = [];
  for (const parameter of varying) {
    const { fullName, unit, scale, role } = parameter;
    const values = chain.values[fullName];
    const sorted = values.toSorted();
    const prior = target.priorOf(fullName);
    const { quantiles, diagnostics } = describeDraws(values, chain.walkers, sorted);
    parameters[fullName] = {
      unit,
      scale,
      status: role === "independent" ? "free" : role,
      prior,
      ...quantiles,
      best: values[best],
      ...diagnostics,
    };
    cut.push(...findCutEdges(fullName, prior, sorted));
  }
  return { parameters, chain, best, cut };
}

/** The free parameters' values in the draw of highest posterior density, ready for `model.setValues`. */
export function bestDraw({ parameters }: Pick<Posterior, "parameters">): Record<string, number> {
  return Object.fromEntries(
    Object.entries(parameters).flatMap(([name, { status, best }]) =>
      status === "free" ? [[name, best]] : [],
    ),
  );
}

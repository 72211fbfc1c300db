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
import type { Space } from "../statistic/space.ts";
import type { ModelTarget } from "./model-target.ts";
import type { Chain, Posterior, PosteriorParameter } from "./posterior.ts";
import type { BoundedPrior } from "./resolve-priors.ts";

/** A prior's edge is said to cut a posterior when this share of the draws lies within a quarter σ of it. */
const EDGE_SHARE = 0.025;

/** The part of a `Posterior` that is read off the draws. */
export type Summary = Pick<Posterior, "parameters" | "chain" | "chi2" | "warnings">;

function listVarying(model: Model): Parameter[] {
  const varying = new Set<Parameter>(model.freeParameters());
  for (const parameter of varying) for (const dependent of parameter.dependents) varying.add(dependent);
  return model.listParameters().filter((parameter) => varying.has(parameter));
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

function findCutEdges({ type, range }: BoundedPrior, sorted: Float64Array): string[] {
  const scaled = (value: number): number => (type === "log-flat" ? Math.log(value) : value);
  const at = (share: number): number => scaled(quantile(sorted, share));
  const margin = (at(0.84) - at(0.16)) / 8;
  return [
    ...(at(EDGE_SHARE) - scaled(range[0]) < margin ? ["lower"] : []),
    ...(scaled(range[1]) - at(1 - EDGE_SHARE) < margin ? ["upper"] : []),
  ];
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
    const prior = role === "independent" ? target.priors[space.parameters.indexOf(parameter)] : null;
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
    const edges = prior ? findCutEdges(prior, sorted) : [];
    if (edges.length > 0) cut.push(`${fullName} (${edges.join(" and ")})`);
  }
  const warnings =
    cut.length === 0
      ? []
      : [
          `The posterior reaches the edge of the prior for ${cut.join(", ")}, so the intervals depend on that choice and not on the data alone.`,
        ];
  return { parameters, chain, chi2: chain.chi2[best], warnings };
}

/** The free parameters' values in the draw of highest posterior density, ready for `model.setValues`. */
export function bestDraw({ parameters }: Pick<Posterior, "parameters">): Record<string, number> {
  return Object.fromEntries(
    Object.entries(parameters).flatMap(([name, { status, best }]) =>
      status === "free" ? [[name, best]] : [],
    ),
  );
}

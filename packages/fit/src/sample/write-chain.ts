import { type TableFormat, writeTable } from "@jetts/data";
import type { Posterior } from "./posterior.ts";

/** The chain as ECSV (the default) or CSV, with one row per draw: walker, step, each parameter, χ² and each quantity. */
export function writeChain(
  { chain, parameters, quantities = {}, seed, converged }: Posterior,
  options: { format?: TableFormat } = {},
): string {
  const { length, firstStep, thin, values, chi2 } = chain;
  const columns = [
    { name: "walker", values: chi2.map((_, draw) => Math.floor(draw / length)) },
    { name: "step", values: chi2.map((_, draw) => firstStep + (draw % length) * thin) },
    ...Object.entries(parameters).map(([name, { unit, status }]) => ({
      name,
      unit,
      description: status,
      values: values[name],
    })),
    { name: "chi2", values: chi2 },
    ...Object.entries(chain.quantities ?? {}).flatMap(([name, draws]) => {
      const { unit, description } = quantities[name];
      return Object.hasOwn(parameters, name) ? [] : { name, unit, description, values: draws };
    }),
  ];
  return writeTable({ columns, meta: { seed, converged } }, options);
}

import { type TableFormat, writeTable } from "@jetts/data";
import { checkValues } from "../check-options.ts";
import type { Posterior } from "./posterior.ts";

/**
 * The chain as ECSV (the default) or CSV, with one row per draw: walker, step, each parameter in its unit, and χ².
 * With `quantities: true`, a column for each physical quantity follows.
 */
export function writeChain(
  { chain, parameters, quantities = {}, seed, converged }: Posterior,
  options: { format?: TableFormat; quantities?: boolean } = {},
): string {
  checkValues(options, "the options of a chain", ["format", "quantities"]);
  const { quantities: withQuantities, ...format } = options;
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
    ...Object.entries((withQuantities && chain.quantities) || {}).flatMap(([name, draws]) => {
      const { unit, description } = quantities[name];
      return Object.hasOwn(parameters, name) ? [] : { name, unit, description, values: draws };
    }),
  ];
  return writeTable({ columns, meta: { seed, converged } }, format);
}

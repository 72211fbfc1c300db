import { describePrior } from "@jetts/fit";
import type { JSX } from "preact";
import type { Findings } from "../../state/work.ts";
import { Quantity } from "../common/Quantity.tsx";
import { type Value, ValueList } from "./ValueList.tsx";

const UNCONSTRAINED = (
  <span class="badge warning" title="The data do not fix this to within a factor of 10. A prior can.">
    unconstrained
  </span>
);

/** The physical quantities of a posterior, or else of a fit. One that is not constrained has no number. */
export function quantitiesOf({ fit, posterior }: Findings): (Value & { isUnconstrained: boolean })[] {
  const all = posterior
    ? Object.entries(posterior.quantities ?? {}).map(([name, { q16, q50, q84, ...rest }]) => ({
        ...{ ...rest, name, value: q50 },
        ...{ errorLow: q50 - q16, errorHigh: q84 - q50 },
      }))
    : Object.entries(fit?.quantities ?? {}).map(([name, each]) => ({
        ...each,
        name,
        prior: fit?.priors?.[name],
      }));
  return all.map(({ name, description, value, errorLow, errorHigh, unit, unconstrained, prior }) => ({
    ...{ name, description, isUnconstrained: unconstrained },
    prior: prior ? describePrior(prior) : undefined,
    content: unconstrained ? (
      UNCONSTRAINED
    ) : errorLow || errorHigh ? (
      <Quantity value={value} low={errorLow} high={errorHigh} unit={unit} />
    ) : (
      <Quantity value={Number(value.toPrecision(3))} unit={unit} />
    ),
  }));
}

export function Quantities({ result }: { result: Findings }): JSX.Element | null {
  // A relation can make a quantity a parameter, which is listed already.
  const { parameters = {} } = result.posterior ?? result.fit ?? {};
  const values = quantitiesOf(result).filter(({ name }) => !Object.hasOwn(parameters, name));
  if (values.length === 0) return null;
  return (
    <>
      <h3 class="eyebrow">Quantities</h3>
      <ValueList label="Quantities" values={values} />
    </>
  );
}

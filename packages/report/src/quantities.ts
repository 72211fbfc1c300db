import { describePrior, type FitResult, type Posterior } from "@jetts/fit";
import type { Cell, CellTable } from "./cells.ts";
import { medianValue } from "./result-tables.ts";
import { formatRange } from "./tables.ts";

/** A quantity of a fit or of a posterior, with only those numbers that may be quoted. */
export interface QuantityResult {
  name: string;
  unit: string;
  description: string;
  /** No free parameter changes one that is `fixed`, and `undetermined` is of a fit without valid errors. */
  status: "measured" | "fixed" | "unconstrained" | "undetermined";
  value?: number;
  low?: number | null;
  high?: number | null;
  /** The central 95% of a posterior. */
  interval?: [number, number];
  prior?: string;
}

/** A model may have a parameter of its own with the name of a quantity, and the two need not agree. */
const NAMESAKE = " (not the parameter of this name)";

export function fitQuantities({ parameters, quantities = {}, errorsValid }: FitResult): QuantityResult[] {
  return Object.entries(quantities).map(([name, quantity]) => {
    const { value, errorLow: low, errorHigh: high, unit, unconstrained } = quantity;
    const description = quantity.description + (name in parameters ? NAMESAKE : "");
    if (!errorsValid || unconstrained)
      return { name, unit, description, status: unconstrained ? "unconstrained" : "undetermined" };
    if (high === null) return { name, unit, description, status: "fixed", value };
    return { name, unit, description, status: "measured", value, low, high };
  });
}

export function posteriorQuantities({ parameters, quantities = {} }: Posterior): QuantityResult[] {
  return Object.entries(quantities).map(([name, quantity]) => {
    const { unit, description, unconstrained, prior, q025, q975 } = quantity;
    // A prior by that name is the parameter's.
    const about =
      name in parameters
        ? { name, unit, description: description + NAMESAKE }
        : { name, unit, description, prior: prior ? describePrior(prior) : undefined };
    if (unconstrained) return { ...about, status: "unconstrained" };
    return { ...about, status: "measured", ...medianValue(quantity), interval: [q025, q975] };
  });
}

export function quantityCell({ status, value, low, high }: QuantityResult): Cell {
  return value === undefined ? status : { value, low, high };
}

export function quantityTable(quantities: readonly QuantityResult[], heading: string): CellTable {
  return {
    header: ["Quantity", heading, "95% interval", "Unit", "Notes", "Prior", "Meaning"],
    rows: quantities.map((quantity) => [
      { code: quantity.name },
      quantityCell(quantity),
      quantity.interval ? formatRange(quantity.interval, 3) : "",
      { unit: quantity.unit },
      quantity.status === "fixed" ? "fixed" : "",
      quantity.prior ?? "",
      quantity.description,
    ]),
  };
}

/** What the words that stand in place of numbers mean, if there are any. */
export function explainQuantities(quantities: readonly QuantityResult[]): string {
  const has = (status: QuantityResult["status"]): boolean =>
    quantities.some((each) => each.status === status);
  if (has("undetermined")) return "The fit has no valid errors, so it determines no quantity.";
  return has("unconstrained")
    ? "An unconstrained quantity differs widely between models that fit as well. More data, a prior or a frozen parameter can fix it."
    : "";
}

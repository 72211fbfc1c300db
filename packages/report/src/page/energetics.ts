import type { Model } from "@jetts/model";
import { energetics, type Jet } from "@jetts/radiative";
import { type Analysis, jetsOf } from "../analysis.ts";
import { type Cell, type CellTable, formatQuantity } from "../cells.ts";
import { drawElectrons } from "../figures.ts";
import { fitQuantities, posteriorQuantities, quantityCell } from "../quantities.ts";
import { inEachState, withState } from "../states.ts";
import { energeticsTables } from "../tables.ts";
import { note, responsiveFigure, STYLE, stateTables } from "./blocks.ts";
import { type HtmlValue, html } from "./html.ts";

/** The cell of one figure of a jet in a state. An empty one leaves the figure out. */
type Quote = (name: string, state: string | undefined, value: number | null) => Cell | undefined;

/** Beside a result, a figure has its error, or is marked as having none, or is withheld where other models fit as well. */
function quoting({ fit, posterior }: Analysis): { quote: Quote; remark: string } {
  const result = posterior ?? fit;
  if (!result) return { quote: () => undefined, remark: "" };
  const quantities = posterior ? posteriorQuantities(posterior) : fit ? fitQuantities(fit) : [];
  const byName = new Map(quantities.map((quantity) => [quantity.name, quantity]));
  const isOpen =
    quantities.some(({ value }) => value === undefined) ||
    (!posterior?.quantities && fit !== undefined && (!fit.errorsValid || fit.degenerate.length > 0));
  const rest = isOpen
    ? "Models with very different figures may fit as well, so figures whose errors are not known are withheld. The command “jetts show” prints all figures of this one model."
    : "A figure marked ≈ is that of this one model. Its error is not known, so it is no measurement.";
  const first = !result.quantities
    ? "This result was saved without the errors of its quantities. Repeat it to get them."
    : `Errors are ${posterior ? "those of the central 68% of the posterior" : "1σ"}.`;
  return {
    remark: `${posterior?.converged === false ? "The sampler did not converge, so no figure here is to be quoted. " : ""}${first} ${rest}`,
    quote(name, state, value) {
      const quantity = byName.get(withState(state, name)) ?? byName.get(name);
      if (quantity?.status === "fixed") return `${formatQuantity({ value: Number(quantity.value) })} (fixed)`;
      if (quantity) return quantityCell(quantity);
      if (isOpen) return result.quantities ? "" : "undetermined";
      return value === null ? undefined : `≈ ${formatQuantity({ value, digits: 2 })}`;
    },
  };
}

/** One table for each group. With states, each figure has a row for each, under its full name. */
function tablesOf(model: Model, jet: Jet, quote: Quote): CellTable[] {
  const entries = inEachState(model, (state) =>
    energetics(jet).map((entry) => {
      const name = `${jet.name}.${entry.name}`;
      const cell = quote(name, model.state, entry.value);
      return { ...entry, cell, name: state ? withState(state, name) : entry.name };
    }),
  );
  return energeticsTables(entries.flat().filter(({ cell }) => cell !== ""));
}

export function energeticsSection(analysis: Analysis): HtmlValue {
  const { model } = analysis;
  const jets = jetsOf(model);
  if (!model || jets.length === 0) return undefined;
  const { quote, remark } = quoting(analysis);
  return [
    note(remark),
    jets.map((jet) => [
      jets.length > 1 && html`<h3><code>${jet.name}</code></h3>`,
      html`<div class="${model.states.length > 1 ? "plain" : "aligned"}">${tablesOf(model, jet, quote).map((each) => stateTables(each))}</div>`,
    ]),
    responsiveFigure(
      (width) => drawElectrons(model, { ...STYLE, width: Math.min(width, 620) }),
      "The electron spectrum in the frame of the blob.",
    ),
  ];
}

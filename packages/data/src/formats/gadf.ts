// Flux points of the gamma-astro-data-formats, as Gammapy writes them.
import { JettsError } from "@jetts/astro";
import { quote } from "../messages.ts";
import type { Source } from "../read/source.ts";
import { columnNumbers, findColumn } from "../table/table.ts";

/** Early versions of fermipy write dfde for dnde. */
const REPRESENTATIONS = ["e2dnde", "dnde", "e2dfde", "dfde", "eflux", "flux"];
const ENERGIES = ["e_ref", "e_ctr", "e_center", "e_centre", "e_mid", "e_min"];

/** The likelihood type gives `norm` and its errors as multiples of a reference model. */
function applyNorm(source: Source): Source {
  if (!findColumn(source, "norm") || findColumn(source, ...REPRESENTATIONS)) return source;
  const reference = findColumn(source, ...REPRESENTATIONS.map((name) => `ref_${name}`));
  if (!reference) {
    throw new JettsError(
      "bad-table",
      `The column ${quote("norm")} needs a reference model beside it, in a column such as ref_dnde.`,
    );
  }
  const model = columnNumbers(source, reference);
  const columns = source.columns.map((column) => {
    if (!/^norm(?:_err[np]?|_ul\d*)?$/i.test(column.name)) return column;
    const values = columnNumbers(source, column).map((norm, row) => norm * model[row]);
    const name = reference.name.slice(4).replace(/dfde/i, "dnde") + column.name.slice(4);
    return { ...column, name, unit: reference.unit, values };
  });
  return { ...source, columns };
}

/** Undefined for other tables. */
export function fromGadf(source: Source): Source | undefined {
  const energy = findColumn(source, ...ENERGIES);
  if (!energy?.unit) return undefined;
  return { ...applyNorm(source), standard: true };
}

import type { OutputColumn, OutputTable, TableFormat } from "@jetts/data";
import { filesOf } from "./layout.ts";
import type { Measurement, Outcome } from "./outcome.ts";

/** One source in the summary. */
export interface SummaryRow extends Outcome {
  name: string;
  /** Whether it has a report. */
  report: boolean;
}

/** A parameter or a quantity as the sources have it between them. */
export interface SummaryParameter {
  name: string;
  unit: string;
  /** Whether no source lets it vary. */
  frozen: boolean;
}

export type Measurements = Readonly<Record<string, Measurement>>;

type Cell = string | number | boolean | null | undefined;

export const UNCONSTRAINED = "unconstrained";

export function hasResult({ status }: Outcome): boolean {
  return status === "converged" || status === "unconverged";
}

/** Every name in any of the lists. One name in two units counts twice, so that no column mixes them. */
export function listParameters(lists: readonly Measurements[]): SummaryParameter[] {
  const found = new Map<string, SummaryParameter>();
  for (const list of lists) {
    for (const [name, { unit, frozen }] of Object.entries(list)) {
      const id = `${name} ${unit}`;
      found.set(id, { name, unit, frozen: frozen && (found.get(id)?.frozen ?? true) });
    }
  }
  return [...found.values()];
}

export function measurementOf(list: Measurements, { name, unit }: SummaryParameter): Measurement | undefined {
  return list[name]?.unit === unit ? list[name] : undefined;
}

function parameterColumns(rows: readonly SummaryRow[]): OutputColumn[] {
  const parameters = listParameters(rows.map((row) => row.parameters));
  const hasPosteriors = rows.some(({ sampled }) => sampled);
  return parameters.flatMap((parameter) => {
    const { name, unit, frozen } = parameter;
    const title = parameters.find((other) => other.name === name) === parameter ? name : `${name}_in_${unit}`;
    const found = rows.map((row) => measurementOf(row.parameters, parameter));
    const column = (suffix: string, read: (each: Measurement, row: SummaryRow) => Cell): OutputColumn => ({
      name: title + suffix,
      unit,
      values: found.map((each, i) => (each && read(each, rows[i])) ?? null),
    });
    const value = column("", (each) => each.value);
    if (frozen) return [value];
    // A fit of release 0.1.0 has only the symmetric error, which `_error` holds if there is such a column.
    const ends = (["low", "high"] as const).map((end) =>
      column(`_error_${end}`, (each, row) => (hasPosteriors || row.quantities ? each[end] : null)),
    );
    if (hasPosteriors) return [value, ...ends];
    const isLogarithmic = found.some((each) => each?.error !== undefined);
    return [value, column("_error", ({ low, error = low }) => error), ...(isLogarithmic ? ends : [])];
  });
}

/** A column of ECSV has one type, so there an unconstrained value is an empty cell, and not the word. */
function quantityColumns(
  rows: readonly SummaryRow[],
  format: TableFormat,
  taken: Set<string>,
): OutputColumn[] {
  const lists = rows.map(({ quantities = {} }) => quantities);
  const columns = listParameters(lists).flatMap((quantity) => {
    // One source's model may have a parameter of its own with the name of a quantity.
    const title = taken.has(quantity.name) ? `${quantity.name}_quantity` : quantity.name;
    return (["value", "low", "high"] as const).map((key) => ({
      name: key === "value" ? title : `${title}_error_${key}`,
      unit: quantity.unit,
      values: lists.map((list) => {
        const found = measurementOf(list, quantity);
        if (!found?.unconstrained) return found?.[key] ?? null;
        return key === "value" && format === "csv" ? UNCONSTRAINED : null;
      }),
    }));
  });
  const values = lists.map((list) =>
    Object.keys(list)
      .filter((name) => list[name].unconstrained)
      .join(" "),
  );
  return columns.length > 0 ? [...columns, { name: UNCONSTRAINED, values }] : [];
}

/** One row a source: how it ended, χ², and every parameter and quantity with its errors. */
export function summaryTable(rows: readonly SummaryRow[], format: TableFormat): OutputTable {
  const column = (name: string, read: (row: SummaryRow) => Cell): OutputColumn => ({
    name,
    values: rows.map((row) => read(row) ?? null),
  });
  const statesOf = (row: SummaryRow): string[] => Object.keys(row.states ?? {});
  const states = [...new Set(rows.flatMap(statesOf))];
  const parameters = parameterColumns(rows);
  return {
    columns: [
      ...(["name", "status", "z", "chi2", "dof", "points"] as const).map((key) =>
        column(key, (row) => row[key]),
      ),
      column("class", (row) => row.sourceClass ?? ""),
      ...(states.length > 0 ? [column("states", (row) => statesOf(row).join(" "))] : []),
      ...states.flatMap((state) =>
        (["chi2", "points"] as const).map((key) =>
          column(`${state}.${key}`, (row) => row.states?.[state]?.[key]),
        ),
      ),
      ...parameters,
      ...quantityColumns(rows, format, new Set(parameters.map(({ name }) => name))),
      column("simulated", (row) => row.simulated),
      column("archive", (row) => (hasResult(row) ? filesOf(row.name).archive : "")),
      column("message", (row) => row.message),
      column("warnings", (row) => row.warnings.join(" ")),
    ],
  };
}

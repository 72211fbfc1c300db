import type { OutputColumn, OutputTable } from "@jetts/data";
import { filesOf } from "./layout.ts";
import type { Outcome } from "./outcome.ts";

/** One source in the summary. */
export interface SummaryRow extends Outcome {
  name: string;
  /** Whether it has a report. */
  report: boolean;
}

/** A parameter as the sources have it between them. */
export interface SummaryParameter {
  name: string;
  unit: string;
  /** Whether no source lets it vary. */
  frozen: boolean;
}

export function hasResult({ status }: Outcome): boolean {
  return status === "converged" || status === "unconverged";
}

/** Every parameter of any source. One name in two units counts as two parameters, so that no column mixes them. */
export function listParameters(rows: readonly SummaryRow[]): SummaryParameter[] {
  const found = new Map<string, SummaryParameter>();
  for (const row of rows) {
    for (const [name, { unit, frozen }] of Object.entries(row.parameters)) {
      const id = `${name} ${unit}`;
      found.set(id, { name, unit, frozen: frozen && (found.get(id)?.frozen ?? true) });
    }
  }
  return [...found.values()];
}

export function measurementOf(
  row: SummaryRow,
  { name, unit }: SummaryParameter,
): Outcome["parameters"][string] | undefined {
  return row.parameters[name]?.unit === unit ? row.parameters[name] : undefined;
}

function parameterColumns(rows: readonly SummaryRow[]): OutputColumn[] {
  const parameters = listParameters(rows);
  const errors: [string, "low" | "high"][] = rows.some(({ sampled }) => sampled)
    ? [
        ["_error_low", "low"],
        ["_error_high", "high"],
      ]
    : [["_error", "low"]];
  return parameters.flatMap((parameter) => {
    const { name, unit, frozen } = parameter;
    const title = parameters.find((other) => other.name === name) === parameter ? name : `${name}_in_${unit}`;
    return [["", "value"] as const, ...(frozen ? [] : errors)].map(([suffix, key]) => ({
      name: title + suffix,
      unit,
      values: rows.map((row) => measurementOf(row, parameter)?.[key] ?? null),
    }));
  });
}

/** One row a source: how it ended, χ², and every parameter with its errors. */
export function summaryTable(rows: readonly SummaryRow[]): OutputTable {
  const column = (
    name: string,
    read: (row: SummaryRow) => string | number | boolean | null | undefined,
  ): OutputColumn => ({
    name,
    values: rows.map((row) => read(row) ?? null),
  });
  return {
    columns: [
      ...(["name", "status", "z", "chi2", "dof", "points"] as const).map((key) =>
        column(key, (row) => row[key]),
      ),
      column("class", (row) => row.sourceClass ?? ""),
      ...parameterColumns(rows),
      column("simulated", (row) => row.simulated),
      column("archive", (row) => (hasResult(row) ? filesOf(row.name).archive : "")),
      column("message", (row) => row.message),
      column("warnings", (row) => row.warnings.join(" ")),
    ],
  };
}

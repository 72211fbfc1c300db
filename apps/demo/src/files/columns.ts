import { inspectSed, type TableReading } from "@jetts/data";
import type { Source } from "../state/work.ts";
import { outcomeOf } from "../text.ts";

/** The bytes of a file, and the options that they are read with. */
export type Origin = NonNullable<Source["origin"]>;

/** A longer list is no help in choosing. */
const MOST_OFFERED = 200;

const known = new WeakMap<Origin, readonly TableReading[]>();

/** How the columns of a file are understood. It takes a reading of the file, the first time only. */
export function tablesOf(origin: Origin): readonly TableReading[] {
  const tables =
    known.get(origin) ?? outcomeOf(() => inspectSed(origin.bytes, origin.options).tables).value ?? [];
  known.set(origin, tables);
  return tables;
}

/** Whether the format settles the part of every column, as SSDC's does, and leaves none to choose. */
export function hasFixedColumns(tables: readonly TableReading[]): boolean {
  const evidence = new Set(tables.flatMap(({ columns }) => columns.flatMap((column) => column.evidence)));
  return evidence.size === 1 && evidence.has("format");
}

/** The columns to choose from, each as the value of an option and as a label. */
export function columnChoices(tables: readonly TableReading[]): [value: string, text: string][] {
  const columns = tables.flatMap((table) => table.columns);
  // A number is another column in each table, and gives way to a column that has it as its name.
  const goesByName = tables.length > 1 || columns.some(({ name }) => /^\d+$/.test(name));
  const choices = new Map(
    columns.map(({ number, name }) => (goesByName ? [name, name] : [String(number), `${number}: ${name}`])),
  );
  return choices.size > MOST_OFFERED ? [] : [...choices];
}

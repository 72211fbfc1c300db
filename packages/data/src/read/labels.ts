// What a file says of the source as a whole, in its header or in a column that repeats it.
import { option, quote } from "../messages.ts";
import type { SedData } from "../sed.ts";
import { entriesOf, scalarText } from "../table/ecsv.ts";
import { isEmptyCell, parseNumber } from "../table/numbers.ts";
import { cellText, type Table } from "../table/table.ts";

import type { Column } from "./columns.ts";
import { isYes } from "./flags.ts";
import type { ReadSedOptions } from "./options.ts";
import type { Roles } from "./roles/casting.ts";
import type { Source } from "./source.ts";

/** The first of these header entries that has a value. */
export function metaText(table: Table, ...keys: string[]): string {
  return keys.map((key) => scalarText(table.meta.get(key))).find((text) => text !== "") ?? "";
}

/** A redshift under a key such as Z_SRC, or inside an entry about the source. */
function redshiftElsewhere({ meta }: Table): string {
  const inner = ["source", "object", "target"].flatMap((key) => [...entriesOf(meta.get(key))]);
  const isRedshift = (key: string): boolean =>
    /^(?:src|source|obj|object|target)?(?:z|redshift)(?:src|source|obj|spec)?$/.test(
      key.replace(/[\W_]/g, ""),
    );
  return scalarText([...meta, ...inner].find(([key]) => isRedshift(key))?.[1]);
}

export function readLabels(
  table: Source,
  roles: Partial<Roles>,
  options: ReadSedOptions,
  warnings: string[],
): Pick<SedData, "name" | "z" | "simulated"> {
  const label = (column: Column | undefined, ...keys: string[]): string => {
    const values = new Set(
      column ? Array.from({ length: table.length }, (_, row) => cellText(column, row)) : [],
    );
    values.delete("");
    if (!column || values.size <= 1) return [...values][0] ?? metaText(table, ...keys);
    warnings.push(
      `The column ${quote(column.name)} holds ${values.size} different values, but all rows are read as one source.`,
    );
    return metaText(table, ...keys);
  };
  const name =
    table.restoredName ?? label(roles.name, "obj_name", "object", "source", "source_name", "target");
  const simulated = isYes(label(roles.simulated, "simulated"));
  const text = label(roles.z, "z", "redshift") || redshiftElsewhere(table);
  const stated = parseNumber(text.replace(",", ".")) ?? NaN;
  const usable = stated >= 0 && stated < Infinity;
  if (!usable && !isEmptyCell(text) && options.z === undefined) {
    warnings.push(
      `Ignored the redshift ${quote(text)}, which is not a number of 0 or more. Set ${option("z")}.`,
    );
  }
  return { name, simulated, z: options.z ?? (usable ? stated : null) };
}

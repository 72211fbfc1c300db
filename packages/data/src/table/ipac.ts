// The fixed-width tables of IPAC: keywords after "\", then up to four header lines of names, types, units and nulls.
import { splitCells } from "./rows.ts";
import { addRow, createTable, type Table } from "./table.ts";
import { Tally } from "./tally.ts";

const LINES_SEARCHED = 10_000;
const KEYWORD = /^\\([\w-]+)\s*=\s*(.*)$/;

function isBarred(line: string): boolean {
  return line.trimStart().startsWith("|");
}

/** Bars frame the header of an IPAC table but not its rows. Undefined for other text. */
export function readIpac(lines: readonly string[]): Table | undefined {
  const first = lines.slice(0, LINES_SEARCHED).findIndex(isBarred);
  if (first < 0) return undefined;
  const from = lines.findIndex((line, i) => i > first && line.trim() !== "" && !isBarred(line));
  if (from < 0 || lines[from].includes("|") || lines[from].trimStart().match(/^\+[-=]/)) return undefined;
  const header = lines.slice(first, from).filter(isBarred);
  if (header.length > 4 || /\|[\s\d.eE+-]*\d\s*\|/.test(header.slice(1, 3).join())) return undefined;
  const padded = header.map((line) => splitCells(line.trim().replace(/^\||\|$/g, ""), "|") ?? []);
  // Dashes may pad the cells.
  const [names, , units = [], nulls = []] = padded.map((cells) =>
    cells.map((cell) => cell.replace(/^-+|(?<!-)-+$/g, "").trim()),
  );
  const table = createTable(names.map((name, i) => ({ name, unit: units[i] })));
  for (const line of lines.slice(0, first)) {
    const [, key, value] = KEYWORD.exec(line.trim()) ?? [];
    if (key) table.meta.set(key.toLowerCase(), value.replace(/^(["'])(.*)\1$/, "$2"));
  }

  const bars = [...lines[first].matchAll(/\|/g)].map(({ index }) => index);
  const tally = new Tally();
  for (let index = from; index < lines.length; index++) {
    const line = lines[index];
    if (line.trim() === "" || /^[\\#]/.test(line)) continue;
    // A value under a bar would lose a digit, so a row that has slipped is split at its blanks.
    const aligned =
      !line.includes("\t") &&
      bars.every((at) => (line[at] ?? " ") === " ") &&
      line.slice(bars[bars.length - 1]).trim() === "";
    const words = line.trim().split(/\s+/, names.length + 1);
    const fixed = names.map((_, i) => line.slice(bars[i], bars[i + 1]).trim());
    const cells = aligned ? fixed : words;
    if (cells.length !== names.length)
      tally.add("Dropped # whose cells do not lie between the bars of the header", index + 1);
    else addRow(table, index + 1, cells);
  }
  table.columns.forEach((column, i) => {
    const [cell = "", size] = [padded[3]?.[i], Number(nulls[i] || NaN)];
    // Among dashes, only the values can show whether the last one before a number is its sign.
    const isNegative =
      /^-+[\d.]/.test(cell) &&
      (!/^--|-$/.test(cell) || column.values.some((value) => Number(value) === -size));
    const isNull = (value: string): boolean =>
      Number.isNaN(size)
        ? value === nulls[i] || value === cell
        : Number(value || NaN) === (isNegative ? -size : size);
    if (cell) column.values = column.values.map((value) => (isNull(value) ? "" : value));
  });
  return { ...table, warnings: tally.warnings() };
}

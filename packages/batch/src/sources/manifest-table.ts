import { type DataPath, JettsError } from "@jetts/astro";
import { isEcsv, type ParsedYaml, parseNumber, readEcsv } from "@jetts/data/tables";
import { CsvError, type Info, parse } from "csv-parse/sync";

interface Row {
  cells: string[];
  line: number | undefined;
}

function readCsvRows(text: string): Row[] {
  const header = /^(?!\s*#).*\S.*$/m.exec(text)?.[0] ?? "";
  try {
    const records = parse(text, {
      delimiter: [",", "\t", ";"].find((mark) => header.includes(mark)),
      comment: "#",
      comment_no_infix: true,
      info: true,
      relax_quotes: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
    }) as unknown as { record: string[]; info: Info }[];
    return records.map(({ record, info }) => ({
      cells: record.map((cell) => cell.trim()),
      line: info.lines,
    }));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new JettsError("bad-table", `${error.message}. Give each row one cell for each column.`);
  }
}

function readEcsvRows(text: string): Row[] {
  const { columns, lines = [], warnings } = readEcsv(text);
  // A dropped row would be a source that is silently never fitted.
  if (warnings.length > 0) throw new JettsError("bad-table", `${warnings[0]} Mend the table.`);
  const rows = lines.map((line, row) => ({ cells: columns.map(({ values }) => String(values[row])), line }));
  return [{ cells: columns.map(({ name }) => name), line: undefined }, ...rows];
}

function toEntry(header: string[], { cells }: Row): object {
  const given = header
    .map((name, i) => [name, cells[i]])
    .filter(([, cell]) => !Number.isNaN(parseNumber(cell)));
  const values = given.filter(([name]) => name.includes("."));
  const options = given.filter(([name]) => !name.includes("."));
  return { ...Object.fromEntries(options), ...(values.length > 0 && { set: Object.fromEntries(values) }) };
}

/** A CSV or ECSV manifest in the shape of a YAML one. A column such as `jet.B` sets that parameter. */
export function parseManifestTable(text: string): ParsedYaml {
  const [header, ...rows] = isEcsv(text) ? readEcsvRows(text) : readCsvRows(text);
  const repeated = header?.cells.find((name, i) => name !== "" && header.cells.indexOf(name) < i);
  if (repeated) throw new JettsError("bad-table", `Two columns are named "${repeated}". Remove one.`);
  return {
    value: { sources: rows.map((row) => toEntry(header.cells, row)) },
    lineOf: (path: DataPath) => rows[path[1] as number]?.line,
  };
}

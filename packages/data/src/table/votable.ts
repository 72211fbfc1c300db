// The tables of a VOTable, versions 1.1 to 1.4. Nothing outside the file is ever fetched.
import { JettsError } from "@jetts/astro";
import { SaxesParser } from "saxes";
import { checkLimit } from "../limits.ts";
import { quote } from "../messages.ts";
import { parseNumber } from "./numbers.ts";
import { addRow, createTable, type Table, type TableColumn, type TextTable, withLists } from "./table.ts";
import { Tally } from "./tally.ts";
import { badVotable, decodeBase64, forEachBinaryRow, type VoField } from "./votable-binary.ts";

type Attributes = Record<string, string | undefined>;

/** Splits arrays of numbers, and empties the cells that hold the null value, however they spell it. */
function finishColumn(column: TableColumn, { datatype, arraysize, blank }: VoField): TableColumn {
  const numeric = !/char|complex/i.test(datatype);
  const items = (cell: string): string[] =>
    datatype === "bit" ? [...cell.replace(/\s/g, "")] : cell.split(/\s+/);
  const opened = numeric && !/^1?$/.test(arraysize) ? withLists(column, items) : column;
  if (blank === undefined) return opened;
  const stored = (text: string): number => {
    const value = parseNumber(text) ?? NaN;
    return datatype === "float" ? Math.fround(value) : value;
  };
  const missing = numeric ? stored(blank) : NaN;
  const cells = opened.values as string[];
  return { ...opened, values: cells.map((cell) => (cell === blank || stored(cell) === missing ? "" : cell)) };
}

/** One TABLE element as it is being read. */
class TableBuilder {
  readonly fields: VoField[] = [];
  readonly meta = new Map<string, unknown>();
  private readonly tally = new Tally();
  private rows: TextTable | undefined;
  private binary = false;

  private get table(): TextTable {
    this.rows ??= createTable(this.fields);
    return this.rows;
  }

  addField({ name, ID, unit, ucd, datatype = "char", arraysize = "" }: Attributes): void {
    checkLimit("columns", this.fields.push({ name: name ?? ID ?? "", unit, ucd, datatype, arraysize }));
  }

  addRow(cells: readonly string[], line: number): void {
    if (cells.length !== this.fields.length)
      this.tally.add(`Dropped # without a cell for each of the ${this.fields.length} fields`, line);
    else addRow(this.table, line, cells);
  }

  addStream(base64: string, flagged: boolean): void {
    this.binary = true;
    forEachBinaryRow(this.fields, decodeBase64(base64), flagged, (cells) => this.addRow(cells, 0));
  }

  finish(shared: Map<string, unknown>): Table {
    const meta = new Map([...shared, ...this.meta]);
    return {
      ...this.table,
      columns: this.table.columns.map((column, i) => finishColumn(column, this.fields[i])),
      meta,
      lines: this.binary ? undefined : this.table.lines,
      warnings: this.tally.warnings(),
    };
  }
}

const MOST_TABLES = 1000;
const MOST_SHARED_PARAMS = 100;

class VotableReader {
  readonly tables: Table[] = [];
  private readonly open: string[] = [];
  private readonly shared = new Map<string, unknown>();
  private readonly fieldsById = new Map<string, VoField[]>();
  private builder = new TableBuilder();
  private cells: string[] = [];
  private text = "";
  private line = 0;
  private status = "";
  /** Set if the service says that it left rows out. */
  overflow = false;

  start(tag: string, attributes: Attributes, line: number): void {
    const parent = this.open.at(-1);
    checkLimit("nesting", this.open.push(tag));
    this.text = "";
    const { name = "", value, href } = attributes;
    const field = this.builder.fields.at(-1);
    if (tag === "TR") [this.cells, this.line] = [[], line];
    else if (tag === "TABLE") this.startTable(attributes);
    else if (tag === "FIELD") this.builder.addField(attributes);
    else if (tag === "INFO")
      this.status = name.toUpperCase() === "QUERY_STATUS" ? (value ?? "").toUpperCase() : "";
    else if (tag === "VALUES" && parent === "FIELD" && field) field.blank = attributes.null;
    else if (tag === "PARAM" && parent === "TABLE") this.builder.meta.set(name.toLowerCase(), value);
    else if (tag === "PARAM" && this.shared.size < MOST_SHARED_PARAMS)
      this.shared.set(name.toLowerCase(), value);
    else if (tag === "STREAM" && (href !== undefined || parent === "FITS")) {
      throw new JettsError(
        "bad-votable",
        "The VOTable keeps its rows in a FITS stream or another file. Save it with TABLEDATA or BINARY2 rows.",
      );
    }
  }

  /** A table may take its fields from an earlier one. */
  private startTable({ name = "", ID, ref = "" }: Attributes): void {
    this.builder.meta.set("extname", name);
    this.builder.fields.push(...(this.fieldsById.get(ref) ?? []));
    if (ID) this.fieldsById.set(ID, this.builder.fields);
  }

  /** A service reports on its query before the table or after it. */
  private checkStatus(): void {
    this.overflow ||= this.status === "OVERFLOW";
    if (this.status !== "ERROR") return;
    const reason = this.text.trim() && `: ${quote(this.text.trim())}`;
    throw new JettsError(
      "bad-votable",
      `The service that wrote the VOTable reports that the query failed${reason}. Run the query again.`,
    );
  }

  append(text: string): void {
    this.text += text;
  }

  end(): void {
    const tag = this.open.pop();
    const field = this.builder.fields.at(-1);
    if (tag === "TD") checkLimit("columns", this.cells.push(this.text.trim()));
    else if (tag === "INFO") this.checkStatus();
    else if (tag === "DESCRIPTION" && field && this.open.at(-1) === "FIELD")
      field.description = this.text.trim().replace(/\s+/g, " ");
    else if (tag === "TR") this.builder.addRow(this.cells, this.line);
    else if (tag === "STREAM") this.builder.addStream(this.text, this.open.at(-1) === "BINARY2");
    else if (tag === "TABLE") {
      if (this.tables.push(this.builder.finish(this.shared)) > MOST_TABLES) {
        throw new JettsError(
          "too-large",
          `The VOTable has more than ${MOST_TABLES} tables. Keep the one with the SED.`,
        );
      }
      this.builder = new TableBuilder();
    }
  }
}

export function isVotable(text: string): boolean {
  return /^\s*</.test(text) && /<(?:\w+:)?VOTABLE[\s>]/i.test(text.slice(0, 100_000));
}

/** Reads every table. `meta` holds the PARAMs, and the table's name under `extname`. */
export function readVotable(text: string): Table[] {
  const reader = new VotableReader();
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) =>
    reader.start(name.slice(name.indexOf(":") + 1).toUpperCase(), attributes, parser.line),
  );
  parser.on("closetag", () => reader.end());
  parser.on("text", (piece) => reader.append(piece));
  parser.on("cdata", (piece) => reader.append(piece));
  parser.on("doctype", (declaration) => {
    if (!declaration.includes("<!ENTITY")) return;
    throw new JettsError(
      "too-large",
      "The VOTable declares XML entities, of which none are allowed. Write their text in place.",
    );
  });
  parser.on("error", ({ message }) => {
    throw badVotable(
      `line ${parser.line} is not well-formed XML, ${quote(message.replace(/^[\d:]+ |\.$/g, ""))}`,
    );
  });
  // The text is decoded already, and a blank line before the declaration would be an error.
  parser.write(text.replace(/^(\s*)<\?xml[^>\n]*>/, "$1")).close();
  if (!reader.overflow) return reader.tables;
  const warning =
    "The service cut the table short (QUERY_STATUS is OVERFLOW), so rows are missing. Raise the query's row limit, MAXREC.";
  return reader.tables.map((table) => ({ ...table, warnings: [warning, ...table.warnings] }));
}

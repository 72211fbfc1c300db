import { JettsError } from "@jetts/astro";
import { FILE_LIMITS } from "@jetts/data";
import { parseNumber } from "@jetts/data/tables";
import { badEblTable, type EblGrid } from "./ebl-grid.ts";

const LAYOUT =
  "In a text table of the EBL, the first row holds the redshifts and the first column the energies.";

/** The energy unit that the comments name, if they name exactly one. */
function statedUnit(comments: readonly string[]): string {
  const named = new Set(comments.flatMap((comment) => comment.match(/\b[kMGT]?eV\b/g) ?? []));
  return named.size === 1 ? [...named][0] : "";
}

function readRow(text: string, line: number): number[] {
  // Beside decimal points, a comma can only be a separator.
  const cells = text.split(text.includes(".") ? /[\s,;]+/ : /[\s;]+/, FILE_LIMITS.columns + 1);
  if (cells.length > FILE_LIMITS.columns) {
    throw new JettsError("too-large", `Line ${line} is past the limit of ${FILE_LIMITS.columns} columns.`);
  }
  return cells.filter(Boolean).map((cell) => {
    const value = parseNumber(cell);
    if (value !== undefined) return value;
    const found = JSON.stringify(cell.slice(0, 40));
    throw badEblTable(`Line ${line} holds ${found} where a number such as 1.5e-3 belongs. ${LAYOUT}`);
  });
}

/** The text layout of the ebltable package. The first row starts with a filler, which may be left out. */
export function readEblText(text: string): EblGrid {
  const comments: string[] = [];
  const rows: { line: number; values: number[] }[] = [];
  let cells = 0;
  const lines = text.split("\n", FILE_LIMITS.rows + 1);
  for (const [index, content] of lines.entries()) {
    const trimmed = content.trim();
    if (trimmed.startsWith("#")) comments.push(trimmed);
    else if (trimmed) {
      const values = readRow(trimmed, index + 1);
      rows.push({ line: index + 1, values });
      cells += values.length;
    }
    if (cells > FILE_LIMITS.cells || lines.length > FILE_LIMITS.rows) {
      const message = `The file is past the limit of ${FILE_LIMITS.rows} lines or ${FILE_LIMITS.cells} cells.`;
      throw new JettsError("too-large", message);
    }
  }
  const [head, ...body] = rows;
  if (body.length < 2) throw badEblTable(`The file has fewer than three rows of numbers. ${LAYOUT}`);
  const width = body[0].values.length;
  const odd = [head.values.length === width - 1 ? body[0] : head, ...body].find(
    (row) => row.values.length !== width,
  );
  if (odd) {
    throw badEblTable(
      `Line ${odd.line} has ${odd.values.length} numbers, but line ${body[0].line} has ${width}. ${LAYOUT}`,
    );
  }
  // Without this, a table that lacks its row of redshifts would have its first depths taken for them.
  if (head.values.length === width && head.values[0] > 0) {
    throw badEblTable(`Line ${head.line} must be 0 followed by the redshifts. ${LAYOUT}`);
  }
  return {
    energies: body.map((row) => row.values[0]),
    unit: statedUnit(comments),
    redshifts: head.values.slice(head.values.length - width + 1),
    depth: (i, j) => body[j].values[i + 1],
  };
}

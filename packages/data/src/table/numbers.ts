const LONGEST_NUMBER = 400;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const EMPTY = /^(?:|[+-]?nan|-+|[–—…]|\.{1,3}|n\/?a|n\.a\.|#n\/a|null|none|indef|\?)$/i;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

/** True for a cell that is blank, or says "no value" in one of the usual ways. */
export function isEmptyCell(text: string): boolean {
  return EMPTY.test(text);
}

/** Reads 1e5, 1D5, 1.2×10^5, inf and their like. An empty cell gives NaN, and other text undefined. */
export function parseNumber(text: string): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  // Nearly every cell is read here. Number alone would also take blanks, "0x1F" and "0b11".
  const usual = text[0] > "0" && text[0] <= "9" ? Number(text) : NaN;
  if (!Number.isNaN(usual)) return usual;
  if (PLAIN.test(text)) return Number(text);
  const trimmed = text.trim();
  if (isEmptyCell(trimmed)) return NaN;
  if (/^[+-]?inf(?:inity)?$/i.test(trimmed)) return trimmed[0] === "-" ? -Infinity : Infinity;
  if (!/[\d０-９]/.test(trimmed)) return undefined;
  const plain = trimmed
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(
      /[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+$/,
      (run) => `^${[...run].map((c) => "0123456789+-"[SUPERSCRIPTS.indexOf(c)]).join("")}`,
    )
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/^([+-]?)10(?=\^|\*\*)/, "$11×10")
    .replace(/ ?[x×*·] ?10(?:\^|\*\*|(?=[+-]))[({]?([+-]?\d+)[)}]?$/i, "e$1")
    .replace(/(?<=[\d.])d(?=[+-]?\d+$)/i, "e");
  return PLAIN.test(plain) ? Number(plain) : undefined;
}

/** The mark between the whole and the fractional part of a number. */
export type DecimalMark = "point" | "comma";

const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d+)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.\s'’]\d{3})+(?:,\d+)?$/,
};

/** Reads a number with the given decimal mark, and perhaps with the other mark or spaces between thousands. */
export function parseLocalNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (GROUPED[mark].test(text)) {
    return Number(
      mark === "point" ? text.replace(/[,\s'’]/g, "") : text.replace(/[.\s'’]/g, "").replace(",", "."),
    );
  }
  if (mark === "point") return parseNumber(text);
  return text.includes(".") ? undefined : parseNumber(text.replace(/,(?=\d)/, "."));
}

/** True for a cell that holds a number in any convention, perhaps marked as a limit or followed by its error. */
export function looksNumeric(text: string): boolean {
  const bare = text
    .replace(/^[<>≤≥]\s*/, "")
    .split(/±|\+\/-/, 1)[0]
    .trim();
  return Number.isFinite(parseLocalNumber(bare, "point") ?? parseLocalNumber(bare, "comma"));
}

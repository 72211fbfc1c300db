import { JettsError } from "./errors.ts";
import { suggestName } from "./suggest.ts";
import { buildUnitTable, PURE, type Unit, type UnitTable } from "./units-table.ts";

const LONGEST_UNIT = 200;
const ONE: Unit = { size: 1, powers: PURE };
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const EXAMPLES = 'Write it like "cm", "mJy", "erg/(cm2 s)" or "cm-2 s-1 TeV-1".';

const SEPARATOR = /(?:[\s*.]|-(?=[A-Za-z]))+/y;
const POWER_OF_TEN = /10(?:\^\(?([+-]?\d+)\)?\^?|([+-]\d+))/y;
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const SYMBOL = /[A-Za-z_]+|%/y;
const BRACKETED_POWER = /(?:\s*\^\s*)?\(\s*([+-]?\d+(?:\.\d+)?)(?:\/(\d+))?\s*\)/y;
const BARE_POWER = /\s*\^\s*([+-]?\d+(?:\.\d+)?)\^?|([+-]?\d+)/y;
/** Units that people run into the next one, as in "ergcm-2s-1". */
const RUN_TOGETHER = /^(ergs?|ph|[kMGT]?eV|W|Jy)(cm|m|s|Hz)$/i;

let table: UnitTable | undefined;

/** Rewrites typographic and LaTeX spellings in plain ASCII. */
function toAscii(text: string): string {
  return text
    .replace(
      /[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+/g,
      (run) => `^${[...run].map((c) => "0123456789+-"[SUPERSCRIPTS.indexOf(c)]).join("")} `,
    )
    .normalize("NFKC")
    .replace(/μ|\$?\\mu(?:\$|\{\}|\s|\\,)*(?:\\(?:mathrm|rm|text)\s*(?:\{(\w+)\})?)?/g, "u$1")
    .replace(/Ångström|[Åå]|\\AA|\\mathring\{A\}|\\overset\{\\circ\}\{A\}/g, "Angstrom")
    .replace(/_?(?:[☉⊙]|\{?\\odot\}?)/g, "_sun")
    .replace(/°/g, "deg")
    .replace(/[−–‐]/g, "-")
    .replace(/\*\*/g, "^")
    .replace(/\$|\\(?:mathrm|textrm|text|rm|mbox|left|right|!)/g, "")
    .replace(
      /\\[dt]?frac\s*(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})\s*(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})/g,
      "{$1/$2}",
    )
    .replace(/\\%/g, "%")
    .replace(/(?<=[A-Za-z])\{\}|\{\}(?=\^)/g, "")
    .replace(/[·⋅×~]|\\(?:[,;: ]|times|cdot)|(?<=^|[\d\s])x(?=\s*10)/g, " ")
    .replace(/\bper\b/gi, "/")
    .replace(/[{[]/g, "(")
    .replace(/[}\]]/g, ")");
}

function multiply(left: Unit, right: Unit, power: number): Unit {
  const size = power < 0 ? left.size / right.size ** -power : left.size * right.size ** power;
  return { size, powers: left.powers.map((value, i) => value + power * right.powers[i]) };
}

class UnitParser {
  private readonly source: string;
  private readonly text: string;
  private position = 0;

  constructor(source: string) {
    this.source = source;
    this.text = toAscii(source);
  }

  parse(): Unit {
    const unit = this.product();
    if (this.position < this.text.length || !(unit.size > 0 && unit.size < Infinity)) this.fail(EXAMPLES);
    return unit;
  }

  /** All that follows a slash divides, as in "erg/cm2 s", except for the "cm-2" of "erg/s cm-2". */
  private product(): Unit {
    let unit = ONE;
    let dividing = false;
    for (;;) {
      this.match(SEPARATOR);
      if (this.position === this.text.length || this.text[this.position] === ")") return unit;
      const slash = this.match(/\/\s*/y) !== null;
      dividing ||= slash;
      const [base, power] = this.factor();
      unit = multiply(unit, base, slash || (dividing && power > 0) ? -power : power);
    }
  }

  private factor(): [base: Unit, power: number] {
    const ten = this.match(POWER_OF_TEN);
    if (ten) return [{ size: Number(`1e${ten[1] ?? ten[2]}`), powers: PURE }, 1];
    const number = this.match(NUMBER);
    if (number) return [{ size: Number(number[0]), powers: PURE }, 1];
    if (this.match(/\(/y)) {
      const inner = this.product();
      if (!this.match(/\)/y)) this.fail("A bracket is not closed.");
      return [inner, this.power()];
    }
    const word = this.match(SYMBOL)?.[0] ?? this.fail(EXAMPLES);
    const known = this.symbol(word);
    if (known) return [known, this.power()];
    const [, first, second] = RUN_TOGETHER.exec(word) ?? [];
    const head = first === undefined ? undefined : this.symbol(first);
    if (!head) return this.failOnSymbol(word);
    this.position -= second.length;
    return [head, 1];
  }

  private power(): number {
    const bracketed = this.match(BRACKETED_POWER);
    if (bracketed) return Number(bracketed[1]) / Number(bracketed[2] ?? 1);
    const bare = this.match(BARE_POWER);
    return bare ? Number(bare[1] ?? bare[2]) : 1;
  }

  private symbol(word: string): Unit | undefined {
    table ??= buildUnitTable();
    const names = table.exact.has(word) ? [word] : (table.folded.get(word.toLowerCase()) ?? []);
    if (names.length > 1) this.fail(`"${word}" could be ${names.join(" or ")}: mind the letter case.`);
    return table.exact.get(names[0]);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private failOnSymbol(word: string): never {
    const hint = suggestName(word, table?.exact.keys() ?? []);
    return this.fail(`"${word}" is not a known unit. ${hint.startsWith("Did") ? hint : EXAMPLES}`);
  }

  private fail(reason: string): never {
    throw new JettsError("unknown-unit", `Cannot read the unit "${this.source}". ${reason}`);
  }
}

/** Reads a unit in the notations of astropy, FITS, VOUnits, CDS, NED and LaTeX. */
export function parseUnit(text: string): Unit {
  if (typeof text !== "string" || text.length > LONGEST_UNIT) {
    throw new JettsError(
      "unknown-unit",
      `A unit is a text of at most ${LONGEST_UNIT} characters. ${EXAMPLES}`,
    );
  }
  return new UnitParser(text).parse();
}

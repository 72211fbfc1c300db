// Taking a column heading such as "log10(nu / Hz)" or "Flux_mJy" apart.
import { axisKind, fluxKind, isUnit } from "./units.ts";

export interface Heading {
  /** The name in lower-case letters and digits, without its unit and its "log". */
  key: string;
  /** The same name in its words. */
  words: readonly string[];
  /** Empty if there is none. */
  unit: string;
  log: boolean;
  /** Set if the name holds a power of ten, which may multiply the values or divide them. */
  scaled?: boolean;
}

const LONGEST_HEADING = 200;
const LOG = /^(?:log|lg)(?:[_ ]?\{?10\}?(?![\^*]|-\d))?[\s_.]*/i;
const POWER_OF_TEN = /\b[x×]?1(?:\.0*)?e[+-]?\d|10(?:\^|\*\*|[⁻¹²]|-\d\d)/i;
const MOST_UNIT_STARTS = 6;
const NOT_UNITS =
  /^(?:[+-]|nu|lambda|e|ν|λ|1? ?(?:sigma|σ)|stat\.?|lo|hi|low|high|lower|upper|min|max|obs|observed)$/i;
const SPELLED: Record<string, string> = {
  ν: "nu",
  λ: "lambda",
  σ: "sigma",
  δ: "delta",
  "±": "err",
  "²": "2",
};

/** The text before a closing group in brackets, and the inside of that group. */
function splitBracket(text: string): [before: string, inside: string] | undefined {
  if (!/[)\]]$/.test(text)) return undefined;
  for (let at = text.length - 1, depth = 0; at >= 0; at--) {
    if (")]".includes(text[at])) depth++;
    if ("([".includes(text[at]) && --depth === 0)
      return [text.slice(0, at).trim(), text.slice(at + 1, -1).trim()];
  }
  return undefined;
}

export function withoutBrackets(text: string): string {
  const [before, inside = ""] = splitBracket(text) ?? [];
  return before === "" ? inside : text;
}

/** Logarithmic units are `log(Hz)` in FITS and VOUnits, `dex(Hz)` in astropy and `[Hz]` at the CDS. */
export function splitLogUnit(text: string): { unit: string; log: boolean } {
  const trimmed = text.trim();
  if (trimmed.length > LONGEST_HEADING) return { unit: trimmed, log: false };
  const unit = trimmed.replace(LOG, "").replace(/^dex\b\s*/i, "");
  const log = unit !== trimmed || /^\[[^[\]]+\]$/.test(unit);
  return { unit: log ? withoutBrackets(unit) : unit, log };
}

function splitUnit(text: string): [name: string, unit: string] {
  const [before, inside = ""] = splitBracket(text) ?? [];
  if (before && !before.endsWith("/") && !NOT_UNITS.test(inside)) return [before, inside];
  for (const mark of [...text.matchAll(/\s+in\s+|\s*[/,]\s*|[\s_]+/g)].slice(0, MOST_UNIT_STARTS)) {
    const unit = withoutBrackets(text.slice(mark.index + mark[0].length)).replaceAll("_", " ");
    // A lone letter after a name is a label, as in F_A, unless a slash makes it a unit.
    if (mark.index === 0 || (unit.length === 1 && !mark[0].includes("/"))) continue;
    const bare = splitLogUnit(unit).unit;
    if (axisKind(bare) || fluxKind(bare)) return [text.slice(0, mark.index), unit];
    const stacked = `${bare.replace(" ", "/(")})`;
    if (mark[0] === "_" && isUnit(stacked) && fluxKind(stacked)) return [text.slice(0, mark.index), stacked];
  }
  return [text, ""];
}

export function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/\\(?:mathrm|text|rm)/g, "")
    .replace(/^e_(?=flux)/, "err")
    .replace(/^\+|\+\)?$/, "plus")
    .replace(/^-|-\)?$/, "minus")
    .replace(/[νλσδ±²]/g, (letter) => SPELLED[letter])
    .normalize("NFD")
    .replace(/[^a-z0-9]/g, "");
}

/** `declared` is the unit that the format keeps apart from the name, if it does. */
export function parseHeading(text: string, declared = ""): Heading {
  const whole = text
    .slice(0, LONGEST_HEADING)
    .trim()
    .replace(/^\+\/?-/, "±");
  const bare = whole.replace(LOG, "");
  const [name, written] = splitUnit(bare === whole ? whole : withoutBrackets(bare));
  const { unit, log } = splitLogUnit(declared.trim() || written);
  const words = name
    .replace(/(?<=[a-z]{3})(?=[A-Z][a-z]{2})/g, " ")
    .toLowerCase()
    .split(/[\s_.,:;()+-]+/);
  return {
    key: keyOf(name),
    words: words.filter(Boolean),
    unit,
    log: log || bare !== whole,
    scaled: POWER_OF_TEN.test(name),
  };
}

// From the markup of a LaTeX cell to plain text, and to a number with its errors.

const GROUP = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
/** Commands that say nothing about a cell, with their arguments. */
const IDLE = /* @__PURE__ */ new RegExp(
  String.raw`\\(?:begin|end|(?:table)?(?:caption|notemark|num|width|typesize|columns|footmark)|label|c(?:line|midrule)(?:\(\w*\))?|noalign|footnote|tnote|[hv]space\*?|phantom|rule|setlength|cutinhead|sidehead)(?:\s*(?:${GROUP}|\[[^[\]]*\]))+|\\(?:hline|tableline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot|centering|tablehead|colhead|ph[nds]|rotate|bf|it|textbf|mathbf|textit|emph|small|footnotesize)\b`,
  "g",
);
const SYMBOLS = new Map(
  Object.entries({
    nu: "ν",
    lambda: "λ",
    sigma: "σ",
    Delta: "Δ",
    mu: "μ",
    AA: "Å",
    pm: "±",
    times: "×",
    cdot: "×",
    log: "log ",
    lt: "<",
    gt: ">",
    ...Object.fromEntries(["le", "leq", "lesssim", "la"].map((name) => [name, "<"])),
    ...Object.fromEntries(["ge", "geq", "gtrsim", "ga"].map((name) => [name, ">"])),
    ...Object.fromEntries(
      "nodata dots ldots cdots rm mathrm text textrm mbox num left right"
        .split(" ")
        .map((name) => [name, ""]),
    ),
  }),
);

const DIGITS = String.raw`(?:\d+(?:\.\d*)?|\.\d+)`;
const POWER = String.raw`(?:[eE]([+-]?\d+)|×10\^([+-]?\d+))?`;
const PART = `(${DIGITS})${POWER}`;
/** A sign, a value, its errors in one of three ways, and a power of ten after a bracket. */
const VALUE = /* @__PURE__ */ new RegExp(
  String.raw`^([<>]?)(\(?)([+-]?${DIGITS})${POWER}(?:±${PART}|\^\+${PART}_-${PART}|_-${PART}\^\+${PART})?(?:\)${POWER})?$`,
);

export function withoutCommands(row: string): string {
  return row.replace(IDLE, " ");
}

/** Braces stay where a unit needs them: around a power, and in a fraction. */
export function plainText(cell: string): string {
  const text = cell
    .replace(/\\([a-zA-Z]+) ?/g, (all, name) => SYMBOLS.get(name) ?? all)
    .replace(/\$\^(?:\{ ?\{?[a-z*]\}?\}|[a-z*]|\{?\\d?dagger\}?)\$/g, "")
    .replace(/\\[,;: ]|~/g, " ")
    .replace(/(?<!\\)\$|\\!/g, "")
    .replace(/\\([&%_#$])/g, "$1");
  const bare = text.includes("frac")
    ? text
    : text.replace(/\^\{([+-]?[\d.]+)\}/g, "^$1 ").replace(/[{}]/g, "");
  return bare
    .replace(/\s+/g, " ")
    .replace(/ (?=[)\]])/g, "")
    .trim();
}

/** `low` and `high` are errors. */
export interface LatexValue {
  value: string;
  low?: string;
  high?: string;
}

/** Reads `(1.2±0.1)×10^-3`, `1.2^+0.2_-0.1`, `<3` and their like. Other text stays as it is. */
export function latexValue(cell: string): LatexValue {
  const match =
    cell.length < 200 &&
    !/\d \d/.test(cell) &&
    VALUE.exec(
      cell
        .replace(/\s/g, "")
        .replace(/−/g, "-")
        .replace(/^([<>]?)10\^/, "$11×10^"),
    );
  if (!match) return { value: cell };
  const [, sign, bracket, ...groups] = match;
  const [value, both, high, low, lowFirst, highLast] = [0, 3, 6, 9, 12, 15].map((at) =>
    groups[at] === undefined ? undefined : { digits: groups[at], power: groups[at + 1] ?? groups[at + 2] },
  );
  const outer = groups[18] ?? groups[19];
  if (Boolean(bracket) !== cell.includes(")")) return { value: cell };
  // In 1.2±0.1×10^-3 the one power of ten holds for the value too, as papers mean it.
  const last = both ?? low ?? highLast;
  const shared =
    value?.power === undefined && (high ?? lowFirst)?.power === undefined ? last?.power : undefined;
  const write = (part: typeof value): string | undefined => {
    const power = Number(shared ?? part?.power ?? 0) + Number(outer ?? 0);
    return part && part.digits + (power === 0 ? "" : `e${power}`);
  };
  return {
    value: sign + write(value),
    low: write(both ?? low ?? lowFirst),
    high: write(both ?? high ?? highLast),
  };
}

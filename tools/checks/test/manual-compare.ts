import { ROUNDING } from "../../../testing/released/compare.ts";

/** Another release of Node rounds otherwise, and so moves the end of a fit along a flat valley by up to 0.1 errors. */
const FITTED = { valueInErrors: 0.2, errorShare: 0.15 };

/** A figure, a word, or any other sign. Spaces and table rules are none. */
const TOKEN = /-?\d+(?:,\d{3}(?!\d))*(?:\.\d+)?(?:e[+-]?\d+)?|[\p{L}_][\p{L}\d_]*|[^\s─]/gu;

const tokensOf = (text) => text.match(TOKEN) ?? [];
const figureOf = (token) => (/^-?\d/.test(token) ? Number(token.replaceAll(",", "")) : Number.NaN);

/** The tokens of a text, each with the amount by which its figure may move. */
function expectationsOf(text) {
  const tokens = tokensOf(text);
  // An error follows its value as "± 0.2", or as "+0.3 -0.2".
  const isPair = (at) =>
    tokens[at] === "+" && figureOf(tokens[at + 1] ?? "") >= 0 && /^-\d/.test(tokens[at + 2]);
  const opensError = (at) => tokens[at] === "±" || isPair(at);
  return tokens.map((token, index) => {
    if (opensError(index + 1))
      return { token, margin: FITTED.valueInErrors * figureOf(tokens[index + 2] ?? "") };
    const isError = opensError(index - 1) || isPair(index - 2);
    return { token, margin: (isError ? FITTED.errorShare : ROUNDING) * Math.abs(figureOf(token)) };
  });
}

function meets(today, { token, margin }) {
  return today === token || Math.abs(figureOf(today) - figureOf(token)) <= margin;
}

/** Whether two outputs have the same words and, within their margins, the same figures. Their layout may differ. */
export function agrees(today, recorded) {
  const [now, then] = [tokensOf(today), expectationsOf(recorded)];
  return now.length === then.length && now.every((token, index) => meets(token, then[index]));
}

/** Whether `shown` is `printed`, or is that figure rounded; or cut short, if `…` follows it. */
function standsFor(shown, printed, cut) {
  const [, decimals = "", exponent = 0] = /(?:\.(\d+))?(?:e([+-]?\d+))?$/.exec(shown);
  const lastDigit = 10 ** (exponent - decimals.length);
  return shown === printed || Math.abs(figureOf(shown) - figureOf(printed)) < lastDigit * (cut ? 1 : 0.5);
}

/**
 * Whether the comment of a `console.log` tells what it printed. A comment of one word or figure is the value itself.
 * In a longer one, the figures with a point or an exponent are printed in that order.
 */
export function tells(comment, printed) {
  const [said, got] = [comment, printed].map(tokensOf);
  const matches = (index, token) => standsFor(said[index], token, said[index + 1] === "…");
  if (!comment.includes(" ")) {
    const length = said.length - (said.at(-1) === "…" ? 1 : 0);
    return got.length === length && got.every((token, index) => matches(index, token));
  }
  let found = -1;
  return said.every((token, index) => {
    if (!/^-?\d.*[.e]/.test(token)) return true;
    found = got.findIndex((each, at) => at > found && matches(index, each));
    return found >= 0;
  });
}

/** The lines of an excerpt that `printed` lacks, in their order. A `…` stands for anything. */
export function linesNotPrinted(excerpt, printed) {
  const lines = printed.split("\n").map((line) => tokensOf(line.replace(/^! /, "")));
  const fits = ([first, ...rest], line) => {
    if (first === undefined) return line.length === 0;
    if (first.token === "…") return [...line.keys(), line.length].some((at) => fits(rest, line.slice(at)));
    return line.length > 0 && meets(line[0], first) && fits(rest, line.slice(1));
  };
  let next = 0;
  return excerpt.split("\n").filter((text) => {
    const shown = expectationsOf(text);
    if (shown.every(({ token }) => token === "…")) return false;
    const found = lines.findIndex((line, at) => at >= next && fits(shown, line));
    next = Math.max(next, found + 1);
    return found < 0;
  });
}

const SPECIAL: ReadonlyMap<string, string> = new Map([
  ...[..."#$%&_{}"].map((sign) => [sign, `\\${sign}`] as const),
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  ["[", "{[}"],
  ["]", "{]}"],
  ['"', "''"],
  ["`", "{`}"],
  ["–", "--"],
  ["—", "---"],
  ["−", "$-$"],
  ["±", "$\\pm$"],
  ["≤", "$\\le$"],
  ["≥", "$\\ge$"],
  ["×", "$\\times$"],
  ["°", "$^\\circ$"],
  ["µ", "$\\mu$"],
  ["’", "'"],
  ["ß", "\\ss{}"],
  ["ø", "\\o{}"],
  ["ł", "\\l{}"],
]);

/** From α to ω. LaTeX has a capital only for those that differ from a Latin letter. */
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega";
const CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ";

/** The accent commands of combining marks. */
const ACCENTS: ReadonlyMap<string, string> = new Map([
  ["\u0300", "`"],
  ["\u0301", "'"],
  ["\u0302", "^"],
  ["\u0303", "~"],
  ["\u0308", '"'],
  ["\u030a", "r"],
  ["\u030c", "v"],
  ["\u0327", "c"],
]);

function escapeCharacter(character: string): string {
  const special = SPECIAL.get(character);
  if (special) return special;
  if (character <= "~") return character;
  const greek = GREEK.split(" ")[character.toLowerCase().charCodeAt(0) - "α".charCodeAt(0)];
  if (greek?.length > 1 && character === character.toLowerCase()) return `$\\${greek}$`;
  if (CAPITALS.includes(character)) return `$\\${greek[0].toUpperCase()}${greek.slice(1)}$`;
  const [base, mark] = character.normalize("NFD");
  if (!/[A-Za-z]/.test(base)) return "?";
  return ACCENTS.has(mark) ? `\\${ACCENTS.get(mark)}{${base}}` : base;
}

/** Text as ASCII that LaTeX sets literally, with no package. A character that its fonts lack becomes `?`. */
export function escapeLatex(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\p{Cc}\s]+/gu, " ")
    .replace(/([⁻⁰¹²³⁴-⁹]+)|./gu, (character, raised?: string) =>
      raised ? `$^{${raised.normalize("NFKD").replaceAll("−", "-")}}$` : escapeCharacter(character),
    );
}

/** Names as a phrase: `a`, `a and b`, `a, b and c`. */
export function listNames(names: readonly string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** A number to four figures, with its unit. */
export function showValue(value: number, unit = ""): string {
  return unit ? `${brief(value, 4)} ${unit}` : brief(value, 4);
}

/** Three significant figures, or as many as asked for. */
export function brief(value: number, figures = 3): string {
  const rounded = Number(value.toPrecision(figures));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5);
  return isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

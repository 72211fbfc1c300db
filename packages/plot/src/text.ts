const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺˙";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₋₊ᵥ";
const SCRIPTS = /([⁰¹²³⁴-⁹⁻⁺˙]+|[₀-₉₋₊ᵥ]+)/;
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Makes text safe in XML content and attributes. Characters that XML cannot hold become spaces. */
export function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (found) => ENTITIES[found]);
}

/** Writes an integer with Unicode superscripts. */
export function superscript(power: number): string {
  return String(power).replace(/./g, (digit) => (digit === "-" ? "⁻" : SUPERSCRIPTS[Number(digit)]));
}

/** Escapes text and sets its Unicode super- and subscripts as ordinary glyphs, since many fonts lack them. */
export function typeset(text: string, size: number): string {
  let baseline = 0;
  let markup = "";
  for (const [index, run] of text.split(SCRIPTS).entries()) {
    if (run === "") continue;
    const isScript = index % 2 === 1;
    const raised = isScript && SUPERSCRIPTS.includes(run[0]);
    const target = isScript ? Math.round(size * (raised ? -0.4 : 0.25)) : 0;
    if (isScript) {
      const [from, to] = raised ? [SUPERSCRIPTS, "0123456789−+."] : [SUBSCRIPTS, "0123456789−+ν"];
      const plain = run.replace(/./g, (glyph) => to[from.indexOf(glyph)]);
      markup += `<tspan dy="${target - baseline}" font-size="${Math.round(size * 0.75)}">${plain}</tspan>`;
    } else {
      markup += baseline === 0 ? escapeXml(run) : `<tspan dy="${-baseline}">${escapeXml(run)}</tspan>`;
    }
    baseline = target;
  }
  return markup;
}

function glyphWidth(glyph: string): number {
  if (SCRIPTS.test(glyph)) return /[⁻⁺₋₊]/.test(glyph) ? 0.64 : 0.49;
  if (/[iljI.,:;'|/ ]/.test(glyph)) return 0.32;
  if (/[tfr()[\]-]/.test(glyph)) return 0.4;
  if (/[mwMW@%…]/.test(glyph)) return 0.97;
  if (/[−+×=<>^~]/.test(glyph)) return 0.84;
  if (/[A-Z&]/.test(glyph)) return 0.72;
  if (/[a-z_]/.test(glyph)) return 0.61;
  return glyph >= "\u2e80" ? 1 : 0.64;
}

/** An estimate of the width of text in DejaVu Sans, the widest of the fonts that a figure names, in pixels. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const glyph of text) width += glyphWidth(glyph);
  return width * size;
}

/** Cuts the middle out of text that is too wide: long names tend to differ at their ends. */
export function shorten(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width + 0.5) return text;
  const glyphs = [...text];
  let head = "";
  let tail = "";
  let room = width / size - glyphWidth("…");
  for (let step = 0; step < glyphs.length; step++) {
    const fromStart = step % 2 === 0;
    const glyph = fromStart ? glyphs[step / 2] : glyphs[glyphs.length - (step + 1) / 2];
    room -= glyphWidth(glyph);
    if (room < 0) break;
    if (fromStart) head += glyph;
    else tail = glyph + tail;
  }
  return `${head}…${tail}`;
}

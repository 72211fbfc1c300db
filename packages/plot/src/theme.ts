import type { Stroke } from "./svg.ts";
import type { PlotTheme } from "./types.ts";

/** Those of the series, and that of text. */
const STATE_COLOURS = 10;

export interface Colours {
  background: string;
  ink: string;
  faint: string;
  grid: string;
  band: string;
  /** Built on the palettes of Okabe & Ito and of Paul Tol, which stay apart in colour-blind vision. */
  series: readonly string[];
}

const LIGHT: Colours = {
  background: "#ffffff",
  ink: "#1c2330",
  faint: "#687385",
  grid: "#e9ecf1",
  band: "#4a6fa5",
  series: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#3fa7e0", "#882255", "#8a8a24"],
};

const DARK: Colours = {
  background: "#141922",
  ink: "#e8ecf3",
  faint: "#98a3b5",
  grid: "#252d3a",
  band: "#9dbcf0",
  series: ["#4da3e8", "#f5843c", "#2cc79b", "#e69bc5", "#f2bb3f", "#a395f5", "#9adcf7", "#e0608f", "#c4c45c"],
};

export function coloursOf(theme: PlotTheme | undefined): Colours {
  return theme === "dark" ? DARK : LIGHT;
}

export function seriesColour(colours: Colours, style: number): string {
  return colours.series[wrapIndex(style, colours.series.length)];
}

/** The colour of the state at this place in a list. What belongs to no state, at −1, is grey. */
export function stateColour({ series, ink, faint }: Colours, state: number): string {
  return state < 0 ? faint : (series[state % STATE_COLOURS] ?? ink);
}

/** The line of a state. Once the colours have run out, it is dashed. */
export function stateStroke(colours: Colours, state: number): Stroke {
  const dash = seriesDash(Math.max(Math.floor(state / STATE_COLOURS), 0));
  return { colour: stateColour(colours, state), width: 1.8, dash };
}

/** Any number as an index into a list of the given length. */
export function wrapIndex(style: number, length: number): number {
  return Math.abs(Math.trunc(style)) % length || 0;
}

/** The class of a figure whose theme is `auto`. */
export const AUTO_CLASS = "jetts-auto";

/** Rules that swap each light colour for its dark twin. Renderers without media queries keep the light ones. */
export function autoStyle(): string {
  const dark = Object.values(DARK).flat();
  const rules = Object.values(LIGHT)
    .flat()
    .flatMap((light, index) =>
      ["fill", "stroke"].map((paint) => `.${AUTO_CLASS} [${paint}="${light}"]{${paint}:${dark[index]}}`),
    );
  return `<style>@media screen and (prefers-color-scheme:dark){${rules.join("")}}</style>`;
}

const DASHES = [undefined, "7 3", "3 2.5", "9 3 2 3", "12 4", "6 2 2 2 2 2"];

/** A dash pattern, so that lines stay apart in grey print. Style 0 is solid, and no other is. */
export function seriesDash(style: number): string | undefined {
  return DASHES[style === 0 ? 0 : 1 + ((style - 1) % (DASHES.length - 1))];
}

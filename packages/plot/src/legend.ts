import type { Canvas } from "./canvas.ts";
import { clamp, drawText, fillPath, px, type Stroke, strokePath } from "./svg.ts";
import { escapeXml, textWidth } from "./text.ts";

export interface LegendEntry {
  name: string;
  /** Draws the key, centred on a point. */
  key(x: number, y: number): string;
}

export interface Legend {
  height: number;
  draw(top: number): string;
}

const KEY_WIDTH = 28;
const GAP = 14;
/** With more entries than these, a legend has smaller text and the whole width. */
const LONG = 24;
const MOST_ROWS = { narrow: 16, wide: 64 };

export function lineEntry(name: string, stroke: Stroke): LegendEntry {
  return { name, key: (x, y) => strokePath(`M${px(x - 11)} ${px(y)}h22`, stroke) };
}

export function areaEntry(name: string, colour: string, opacity: number): LegendEntry {
  return { name, key: (x, y) => fillPath(`M${px(x - 11)} ${px(y - 5)}h22v10h-22z`, colour, opacity) };
}

/**
 * Lays entries out below a figure: on one line if they fit, or else in aligned columns. Long names are shortened.
 * The legend takes at most 64 rows (16 if narrow) or a third of a fixed height, and counts the entries that it leaves out.
 */
export function createLegend(canvas: Canvas, all: readonly LegendEntry[], indent: number): Legend {
  if (all.length === 0 || canvas.options.legend === false) return { height: 0, draw: () => "" };
  const isLong = all.length > LONG;
  const size = isLong ? Math.min(canvas.font - 1, 11) : canvas.font - 1;
  const rowHeight = size + 6;
  const isNarrow = canvas.width < 520;
  const left = isNarrow || isLong ? 6 : indent;
  const room = canvas.width - left - 6;
  const needs = all.map(({ name }) => KEY_WIDTH + textWidth(name, size) + GAP);
  const maxRows = clamp(
    Math.floor((canvas.height ?? Infinity) / 3 / rowHeight),
    1,
    MOST_ROWS[isNarrow ? "narrow" : "wide"],
  );

  const widthsOf = (columns: number): number[] =>
    Array.from({ length: columns }, (_, column) =>
      needs.reduce(
        (widest, need, index) => (index % columns === column ? Math.max(widest, need) : widest),
        0,
      ),
    );
  const sum = (widths: number[]): number => widths.reduce((total, width) => total + width, 0);
  let columns = Math.min(all.length, Math.floor(room / (KEY_WIDTH + GAP)));
  while (columns > 1 && sum(widthsOf(columns)) > room + GAP) columns--;
  let widths = widthsOf(columns).map((width) => Math.min(width, room + GAP));
  // Rather shorten the longest names than let them stretch the legend over many rows.
  const wanted = Math.min(
    Math.ceil(all.length / Math.min(maxRows, 8)),
    Math.floor(room / (size * (isLong && !isNarrow ? 19 : 16))),
  );
  if (wanted > columns) {
    columns = wanted;
    widths = Array(columns).fill((room + GAP) / columns);
  }

  const places = maxRows * columns;
  const entries =
    all.length <= places
      ? all
      : [...all.slice(0, places - 1), { name: `and ${all.length - places + 1} more`, key: () => "" }];
  const start = left + Math.max(0, (room + GAP - sum(widths)) / 2);
  return {
    height: Math.ceil(entries.length / columns) * rowHeight + 12,
    draw: (top) =>
      entries
        .map(({ name, key }, index) => {
          const x = start + sum(widths.slice(0, index % columns));
          const y = top + (Math.floor(index / columns) + 0.5) * rowHeight + 7;
          const maxWidth = widths[index % columns] - KEY_WIDTH - GAP;
          const style = { size, colour: canvas.colours.ink, anchor: "start", maxWidth } as const;
          const label = drawText(name, x + KEY_WIDTH, y + size * 0.35, style);
          return `<g><title>${escapeXml(name)}</title>${key(x + 12, y)}${label}</g>`;
        })
        .join(""),
  };
}

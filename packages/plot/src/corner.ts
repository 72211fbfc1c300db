import { createPanel, drawFrame, labelY, type Panel, widestLabel } from "./axes.ts";
import { type Canvas, createCanvas, finishFigure } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { binValues, histogramPath, regionPaths } from "./density.ts";
import { areaEntry, createLegend, type Legend, lineEntry } from "./legend.ts";
import { verticalRule } from "./paths.ts";
import { roundMeasurement } from "./rounding.ts";
import { createScale, isDrawable, padRange, usableRange } from "./scale.ts";
import { clamp, drawText, fillPath, strokePath } from "./svg.ts";
import { superscript, textWidth } from "./text.ts";
import { seriesColour } from "./theme.ts";
import { findTicks, type Ticks } from "./ticks.ts";
import type { PlotOptions, PlotRange } from "./types.ts";

const BINS = 32;
const GAP = 4;
const NO_TICKS: Ticks = { major: [], minor: [] };

/** A figure of the marginal distributions of samples, singly and in pairs. */
export interface CornerPlot extends PlotOptions {
  /** One entry per sample in each `values`. A `log` variable is drawn and summarised as its log₁₀. A `summary` is written in place of the median. */
  variables: readonly {
    label: string;
    values: ArrayLike<number>;
    scale?: "linear" | "log";
    summary?: string;
  }[];
}

interface Marginal {
  label: string;
  range: PlotRange;
  bins: Int16Array;
  /** The 16th, 50th and 84th percentiles. */
  quantiles: number[];
  summary: string | undefined;
}

function marginalOf({ label, values, scale, summary }: CornerPlot["variables"][number]): Marginal {
  const drawn = new Float64Array(values);
  if (scale === "log")
    for (let index = 0; index < drawn.length; index++) drawn[index] = Math.log10(drawn[index]);
  const sorted = drawn.filter((value) => isDrawable(value, "linear")).sort();
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))] ?? Number.NaN;
  const padded = padRange(sorted.length > 0 ? [at(0.001), at(0.999)] : undefined, "linear", 0.04);
  // Samples that pile up against a bound end at the frame, so that no region seems to cross the bound.
  const range = usableRange([Math.max(padded[0], at(0)), Math.min(padded[1], at(1))], "linear") ?? padded;
  return {
    label: scale === "log" ? `log₁₀ ${label}` : label,
    range,
    bins: binValues(drawn, range, BINS),
    quantiles: [0.16, 0.5, 0.84].map(at),
    summary,
  };
}

/** The median with its two errors stacked beside it, shrunk to the width of the panel. */
function drawSummary({ colours, font }: Canvas, { box }: Panel, { quantiles, summary }: Marginal): string {
  const [low, median, high] = quantiles;
  if (summary) {
    const size = Math.floor(clamp(box.width / textWidth(summary, 1), 7, font));
    return drawText(summary, box.left + box.width / 2, box.top - 6, {
      size,
      colour: colours.ink,
      maxWidth: box.width,
    });
  }
  if (!Number.isFinite(median) || box.width < 44) return "";
  const { value, errors, power } = roundMeasurement(median, median - low, high - median);
  const main = value.replace("-", "−");
  const [upper, lower] = errors ? [`+${errors.high}`, `−${errors.low}`] : ["", ""];
  const factor = power === 0 ? "" : `×10${superscript(power)}`;
  const widths = [textWidth(main, 1) + 0.1, 0.78 * Math.max(textWidth(upper, 1), textWidth(lower, 1)) + 0.1];
  const total = widths[0] + widths[1] + textWidth(factor, 1);
  const size = Math.floor(Math.min(font, box.width / total) * 2) / 2;
  const x = box.left + (box.width - total * size) / 2;
  const y = box.top - 0.35 * size - 3;
  const style = { size, colour: colours.ink, anchor: "start" } as const;
  const small = { ...style, size: Math.round(size * 7.8) / 10 };
  return (
    drawText(main, x, y, style) +
    drawText(upper, x + widths[0] * size, y - 0.5 * size, small) +
    drawText(lower, x + widths[0] * size, y + 0.3 * size, small) +
    drawText(factor, x + (widths[0] + widths[1]) * size, y, style)
  );
}

/** An axis label. One that is wider than its panel breaks after a dot or a space, then shrinks, then is shortened. */
function drawName(
  { colours, font }: Canvas,
  label: string,
  [x, y]: readonly [number, number],
  room: number,
  rotate: 0 | -90,
): string {
  const widest = (lines: string[]): number => Math.max(...lines.map((line) => textWidth(line, 1)));
  const splits = Array.from(label.slice(0, 80).matchAll(/[. ]/g), ({ index }) => [
    label.slice(0, index + 1).trimEnd(),
    label.slice(index + 1),
  ]);
  const lines =
    textWidth(label, font) < room ? [label] : [[label], ...splits].sort((a, b) => widest(a) - widest(b))[0];
  const size = Math.floor(clamp((room - 2) / widest(lines), 7, font) * 2) / 2;
  return lines
    .map((line, index) => {
      const shift = (index + (2 - lines.length) * (rotate ? 1 : 0)) * font * 1.15;
      const style = { size, colour: colours.ink, maxWidth: room, rotate };
      return rotate ? drawText(line, x + shift, y, style) : drawText(line, x, y + shift, style);
    })
    .join("");
}

/** Histograms with medians and 68% intervals, and the regions that hold 68% and 95% of each pair, as SVG. */
export function plotCorner(plot: CornerPlot): string {
  checkPlot(plot, { variables: "list" });
  const marginals = plot.variables.map(marginalOf);
  const count = Math.max(marginals.length, 1);
  const page = createCanvas(plot, Math.max(clamp(count * 110 + 100, 420, 1500), count * 90 + 100));
  const canvas = { ...page, font: Math.round(clamp(page.width / count / 9, 7, page.font)) };
  const { font, colours } = canvas;
  const colour = seriesColour(colours, 0);
  const dashed = { colour: colours.ink, width: 0.8, dash: "3 2" };
  const ticksOf = ({ range }: Marginal, from: number, to: number): Ticks => {
    const spacing = Math.max(font * 1.8, Math.abs(to - from) / 5.5);
    const { major } = findTicks(createScale("linear", range, from, to), { spacing });
    // A label at the very edge would run into that of the next panel.
    const isClear = (pixel: number): boolean =>
      Math.min(Math.abs(pixel - from), Math.abs(pixel - to)) > font * 0.9 - GAP / 2;
    return { major: major.filter(({ pixel }) => isClear(pixel)), minor: [] };
  };

  const top = canvas.top + 2 * font;
  const entries = [
    areaEntry("68% of samples", colour, 0.62),
    areaEntry("95%", colour, 0.24),
    lineEntry("16th, 50th, 84th percentile", dashed),
  ];
  const layOut = (numbers: number): { left: number; bottom: number; legend: Legend; cell: number } => {
    const left = numbers + 2.2 * font + 16;
    const bottom = numbers * 0.72 + 3.6 * font + 12;
    const legend = createLegend(page, entries.slice(count > 1 ? 0 : 2), left);
    const tallest = canvas.height ? (canvas.height - top - bottom - legend.height) / count : Infinity;
    const cell = Math.max(Math.floor(Math.min((canvas.width - left - 8) / count, tallest)), 12 + GAP);
    // Wider margins leave smaller panels, whose ticks may differ.
    const needed = Math.max(0, ...marginals.map((each) => widestLabel(ticksOf(each, 0, cell - GAP), font)));
    return needed > numbers ? layOut(needed) : { left, bottom, legend, cell };
  };
  const { left, bottom, legend, cell } = layOut(0);
  const height = canvas.height ?? top + count * cell + bottom + legend.height;

  let content = legend.draw(height - legend.height);
  for (const [row, down] of marginals.entries()) {
    for (const [column, across] of marginals.slice(0, row + 1).entries()) {
      const panel = createPanel(
        { left: left + column * cell, top: top + row * cell, width: cell - GAP, height: cell - GAP },
        { kind: "linear", range: across.range },
        { kind: "linear", range: down.range },
      );
      const { box } = panel;
      const ticks = {
        x: ticksOf(across, ...panel.x.pixels),
        y: row === column ? NO_TICKS : ticksOf(down, ...panel.y.pixels),
      };
      if (row === column) {
        const outline = histogramPath(across.bins, BINS, box);
        content +=
          fillPath(outline, colour, 0.24) +
          strokePath(outline, { colour, width: 1.2 }) +
          strokePath(across.quantiles.map((value) => verticalRule(panel, value)).join(""), dashed) +
          drawSummary(canvas, panel, across);
      } else {
        const [outer, inner] = regionPaths([across.bins, down.bins], BINS, [0.9545, 0.6827], box);
        content += fillPath(outer, colour, 0.24) + fillPath(inner, colour, 0.5);
      }
      content += drawFrame(canvas, box, ticks, false);
      if (column === 0 && row > 0) {
        content +=
          labelY(canvas, box, ticks.y, "", 0) +
          drawName(canvas, down.label, [font + 4, box.top + box.height / 2], cell, -90);
      }
      if (row === count - 1) {
        const base = box.top + box.height;
        const slanted = { size: font, colour: colours.ink, anchor: "end", rotate: -45 } as const;
        content +=
          ticks.x.major.map(({ pixel, label }) => drawText(label, pixel + 3, base + font, slanted)).join("") +
          drawName(canvas, across.label, [box.left + box.width / 2, base + bottom - font - 8], cell, 0);
      }
    }
  }
  return finishFigure(page, height, "Corner plot of the samples", content);
}

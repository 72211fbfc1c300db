import {
  bottomMargin,
  createPanel,
  drawFrame,
  labelX,
  labelY,
  leftMargin,
  type Panel,
  roomFor,
  titleWidth,
  xTicks,
  yTicks,
} from "./axes.ts";
import { type Canvas, createCanvas, drawBackdrop } from "./canvas.ts";
import { createLegend, type Legend, type LegendEntry } from "./legend.ts";
import { horizontalRule, stripPath } from "./paths.ts";
import { createScale, type Scale } from "./scale.ts";
import { fluxRangeOf, nuRangeOf, residualRangeOf } from "./sed-ranges.ts";
import { clamp, fillPath, strokePath } from "./svg.ts";
import { superscript } from "./text.ts";
import { findTicks, type Ticks } from "./ticks.ts";
import type { PlotRange, SedPlot } from "./types.ts";

/** The Planck constant, in eV s. */
const PLANCK_EV = 4.135667696e-15;
const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G", "T", "P", "E"];

export interface SedLayout {
  canvas: Canvas;
  height: number;
  main: Panel;
  lower: Panel | undefined;
  legend: Legend;
}

/** Settles the ranges and shares the figure out between the panels and the legend. */
export function layOutSed(
  plot: SedPlot,
  entriesOf: (canvas: Canvas, fluxRange: PlotRange) => LegendEntry[],
): SedLayout {
  const canvas = createCanvas(plot, 860);
  const x = { kind: "log", range: nuRangeOf(plot) } as const;
  const y = { kind: "log", range: fluxRangeOf(plot, x.range) } as const;
  const legend = createLegend(canvas, entriesOf(canvas, y.range), leftMargin(canvas, y, 400));
  const top = canvas.top + 2 * canvas.font + 14;
  const margins = top + bottomMargin(canvas) + legend.height;
  const natural = clamp(canvas.width * 0.5, 230, 620) * (plot.residuals ? 1.2 : 1);
  const height = canvas.height ?? Math.round(margins + natural);
  const lowerHeight = plot.residuals
    ? Math.round(Math.min(clamp((height - margins) * 0.2, 48, 120), (height - margins) / 2))
    : 0;
  const mainHeight = height - margins - lowerHeight;
  const sigmas = plot.residuals && ({ kind: "linear", range: residualRangeOf(plot) } as const);
  const left = Math.max(
    leftMargin(canvas, y, mainHeight),
    sigmas
      ? roomFor(canvas, sigmaTicks(createScale("linear", sigmas.range, lowerHeight - 6, 0), canvas.font))
      : 0,
  );
  const width = canvas.width - left - canvas.font;
  const main = createPanel({ left, top, width, height: mainHeight }, x, y);
  const below = { left, top: top + main.box.height + 6, width, height: lowerHeight - 6 };
  const lower = sigmas && createPanel(below, x, sigmas);
  return { canvas, height, main, lower, legend };
}

function formatEnergy(electronvolts: number): string {
  const power = Math.floor(Math.log10(electronvolts) + 1e-9);
  const step = Math.floor(power / 3);
  const prefix = PREFIXES[step + 4];
  const digits = (unit: number): number => Number((electronvolts / 10 ** unit).toPrecision(12));
  if (prefix !== undefined) return `${digits(3 * step)} ${prefix}eV`;
  return `${digits(power) === 1 ? "" : `${digits(power)}×`}10${superscript(power)} eV`;
}

function energyTicks({ x }: Panel, font: number): Ticks {
  const range = [x.range[0] * PLANCK_EV, x.range[1] * PLANCK_EV] as const;
  const strides = [1, 3, 6, 12, 30, 90];
  return findTicks(createScale("log", range, ...x.pixels), {
    spacing: 30,
    font,
    strides,
    format: formatEnergy,
  });
}

/** A low panel may have room for no round step but still needs a scale. */
function sigmaTicks(y: Scale, font: number): Ticks {
  const ticks = findTicks(y, { spacing: font * 1.25 });
  const step = Math.floor(0.9 * Math.min(-y.range[0], y.range[1]));
  if (ticks.major.length > 1 || step < 1 || step > 999) return ticks;
  const major = [-step, 0, step].map((sigma) => ({
    pixel: y.toPixel(sigma),
    label: String(sigma).replace("-", "−"),
  }));
  return { major, minor: [] };
}

/** The backdrop, the frames with their labels, the shading outside the fit range, and the legend. */
export function drawSedAxes(
  { canvas, height, main, lower, legend }: SedLayout,
  fitRange?: PlotRange,
): string {
  const { font, colours } = canvas;
  const ticks = { x: xTicks(main.x, font), y: yTicks(main.y, font), top: energyTicks(main, font) };
  const shade = (panel: Panel): string =>
    fitRange
      ? fillPath(
          stripPath(panel, 0, fitRange[0]) + stripPath(panel, fitRange[1], Infinity),
          colours.faint,
          0.07,
        )
      : "";
  const floor = main.box.top + main.box.height;
  const end = height - legend.height - 2;
  let markup =
    drawBackdrop(canvas, height) +
    shade(main) +
    drawFrame(canvas, main.box, ticks) +
    labelX(canvas, main.box, ticks.top, "Photon energy", "top", [main.box.left - 3, canvas.width - 1]) +
    labelY(canvas, main.box, ticks.y, "νFᵥ (erg cm⁻² s⁻¹)", 0, [canvas.top, lower ? floor - 1 : end]) +
    labelX(canvas, (lower ?? main).box, ticks.x, "Frequency ν (Hz)", "bottom", [
      titleWidth(canvas),
      canvas.width - 1,
    ]);
  if (lower) {
    const sigmas = sigmaTicks(lower.y, font);
    // Where the panels meet, the flux keeps its label.
    const lowest = Math.max(...ticks.y.major.map(({ pixel }) => pixel));
    const clear = { ...sigmas, major: sigmas.major.filter(({ pixel }) => pixel - lowest >= font * 1.3) };
    markup +=
      shade(lower) +
      drawFrame(canvas, lower.box, { x: ticks.x, y: sigmas }) +
      strokePath(horizontalRule(lower, 0), { colour: colours.ink, width: 1 }) +
      labelY(canvas, lower.box, clear, lower.box.height > 70 ? "Residual (σ)" : "Res. (σ)", 0, [
        floor + 7,
        end,
      ]);
  }
  return markup + legend.draw(height - legend.height);
}

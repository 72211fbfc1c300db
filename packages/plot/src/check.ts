import { checkOptions, type OptionRules } from "@jetts/astro/guards";
import type { PlotOptions } from "./types.ts";

type Keys = OptionRules["keys"];

const COMMON: Record<keyof PlotOptions, Keys[string]> = {
  width: "number",
  height: "number",
  theme: ["light", "dark", "auto"],
  title: "text",
  description: "text",
  legend: "switch",
};

const MISNOMERS = {
  xlim: "nuRange",
  xRange: "nuRange",
  ylim: "fluxRange",
  yRange: "fluxRange",
  range: "fitRange",
  data: "datasets",
  dark: "theme",
  size: "width",
  figsize: "width",
  showLegend: "legend",
  log: "scale",
  lim: "range",
  limits: "range",
  error: "errorLow",
  errors: "errorLow",
  yerr: "errorLow",
  upperLimit: "limit",
};

const SCALE = ["linear", "log"];
const AXIS: Keys = { label: "any", scale: SCALE, range: "range" };
const XY: Keys = { name: "any", x: "any", y: "any" };
const SPECTRUM: Keys = { name: "any", nu: "any", nuFnu: "any" };
const BAND: Keys = { name: "any", nu: "any", low: "any", high: "any", state: "text" };
const DATASET: Keys = {
  ...SPECTRUM,
  errorLow: "any",
  errorHigh: "any",
  limit: "any",
  eblCorrected: "any",
  state: "any",
  style: "number",
};

/** The keys of each part of a figure, or of each entry where the part is a list. */
const PARTS: Readonly<Record<string, Keys>> = {
  x: AXIS,
  y: AXIS,
  lines: { ...XY, state: "text" },
  marker: XY,
  contours: XY,
  datasets: DATASET,
  unbinned: DATASET,
  curves: { ...SPECTRUM, role: ["total", "component", "reference"], state: "text" },
  band: BAND,
  bands: BAND,
  variables: { label: "any", values: "any", walkers: "any", scale: SCALE, summary: "text" },
  profiles: {
    label: "any",
    values: "any",
    deltaChi2: "any",
    scale: SCALE,
    best: "number",
    interval: "range",
  },
};

/** Refuses slips in the description of a figure, which has the keys of `PlotOptions` and `own`. */
export function checkPlot<Plot extends PlotOptions>(
  plot: Plot,
  own: Record<Exclude<keyof Plot, keyof PlotOptions>, Keys[string]>,
): void {
  checkOptions(plot, "a figure", { keys: { ...COMMON, ...own }, misnomers: MISNOMERS });
  for (const key of Object.keys(own).filter((each) => each in PARTS)) {
    for (const part of [plot[key as keyof Plot] ?? []].flat())
      checkOptions(part, `"${key}" of a figure`, { keys: PARTS[key], misnomers: MISNOMERS });
  }
}

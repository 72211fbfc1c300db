import { JettsError, suggestName } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Contours, Posterior, Profile, SedShape } from "@jetts/fit";
import type { Model } from "@jetts/model";
import { type Parameter, type ParameterGraph, scanParameter } from "@jetts/params";
import {
  type PlotAxis,
  type PlotOptions,
  type PlotPeak,
  plotContours,
  plotCorner,
  plotLines,
  plotProfiles,
  plotShape,
  plotTraces,
} from "@jetts/plot";
import type { Jet } from "@jetts/radiative";
import { titleOf } from "./analysis.ts";
import { formatMeasurement, withUnit } from "./cells.ts";
import { checkFigureOptions } from "./check.ts";
import { toPlotDatasets } from "./plot-arrays.ts";
import { electronSpectra } from "./spectra.ts";
import { splitState } from "./states.ts";

/** How far below its peak the electron spectrum is followed, as a factor. */
const ELECTRON_DEPTH = 1e7;

/** Settings of the figures of a posterior. */
export interface PosteriorFigureOptions extends PlotOptions {
  /**
   * Full names, such as `jet.B`; derived ones and quantities too. A name without a state gives that of each state.
   * Default: the free parameters.
   */
  parameters?: readonly string[];
}

/** The spectral indices, peak fits and thermal bumps of `shapeSed` over the data, as SVG. */
export function drawShape(sed: Sed, shape: SedShape, options: PlotOptions = {}): string {
  checkFigureOptions(options);
  const peaks: PlotPeak[] = [];
  for (const [name, peak] of Object.entries({
    Synchrotron: shape.synchrotronPeak,
    Compton: shape.comptonPeak,
  })) {
    if (peak) peaks.push({ name, nu: 10 ** peak.Ep.value, nuFnu: 10 ** peak.Sp.value, curve: peak.curve });
  }
  for (const [name, bump] of Object.entries({ Host: shape.host, Disk: shape.disk })) {
    if (bump) peaks.push({ name, nu: bump.nuPeak, nuFnu: bump.nuFnuPeak, curve: bump.curve });
  }
  const indices = Object.entries(shape.indices).map(([band, { value, error, curve }]) => ({
    name: `${band}: ${formatMeasurement(value, error).replace("-", "−")}`,
    ...curve,
  }));
  return plotShape({ title: titleOf({ sed }), datasets: toPlotDatasets(sed), peaks, indices, ...options });
}

function scanAxis({ fullName, unit, scale }: Parameter, values: Float64Array): PlotAxis {
  const isLog = scale === "log" && values.every((value) => value > 0);
  return { label: withUnit(fullName, unit), scale: isLog ? "log" : "linear" };
}

/**
 * A linked or derived parameter against one of its inputs, both given by full name, as SVG. The input runs over
 * `values` in its own unit: by default its fit range, or a span around its value. The model is left as it was.
 */
export function drawScan(
  model: ParameterGraph,
  target: string,
  input: string,
  options: PlotOptions & { values?: ArrayLike<number> } = {},
): string {
  checkFigureOptions(options, { values: "any" });
  const scan = scanParameter(model.parameter(target), model.parameter(input), options.values);
  return plotLines({
    x: scanAxis(scan.input, scan.x),
    y: scanAxis(scan.target, scan.y),
    lines: [{ name: scan.target.expression, x: scan.x, y: scan.y }],
    marker: { name: "Present value", x: scan.input.value, y: scan.target.value },
    ...options,
  });
}

/**
 * The electron spectrum of one jet or several, as γ² n(γ) in cm⁻³ in the frame of the blob, as SVG. Given a model, it
 * shows each of its jets in each of its states.
 */
export function drawElectrons(jets: Jet | readonly Jet[] | Model, options: PlotOptions = {}): string {
  checkFigureOptions(options);
  const lines = electronSpectra(jets).map(({ jet, state, gamma, density }) => ({
    name: `${state ? `${state}: ` : ""}${jet.name} (${jet.emitters.name})`,
    x: gamma,
    y: density.map((n, index) => n * gamma[index] ** 2),
    state,
  }));
  const peaks = lines.map(({ y }) => Math.max(...y)).filter((peak) => peak > 0);
  const faintest = Math.min(...lines.flatMap(({ y }) => [...y].filter((value) => value > 0)));
  const range = [
    Math.max(faintest / 2, Math.min(...peaks) / ELECTRON_DEPTH),
    3 * Math.max(...peaks),
  ] as const;
  return plotLines({
    x: { label: "Lorentz factor γ", scale: "log" },
    y: { label: "γ² n(γ) (cm⁻³)", scale: "log", range },
    lines,
    ...options,
  });
}

function variablesOf(
  { parameters, quantities = {}, chain }: Posterior,
  chosen: readonly string[] | undefined,
): { label: string; values: Float64Array; scale: "linear" | "log"; summary?: string }[] {
  const draws = { ...chain.quantities, ...chain.values };
  const known = Object.keys({ ...parameters, ...chain.quantities });
  const names = chosen?.flatMap((name) => {
    const matches = known.filter((each) => each === name || splitState(each)[1] === name);
    if (matches.length > 0) return matches;
    throw new JettsError(
      "unknown-name",
      `The posterior has no parameter "${name}". ${suggestName(name, known)}`,
    );
  });
  return (names ?? known.filter((name) => parameters[name]?.status === "free")).map((name) => {
    const { scale, unit } = parameters[name] ?? quantities[name];
    const values = draws[name];
    // A quantity is NaN in a draw that gives it no value.
    const isLog = scale === "log" && !values.some((value) => value <= 0);
    const summary = !parameters[name] && quantities[name].unconstrained ? "unconstrained" : undefined;
    return { label: withUnit(name, unit), values, scale: isLog ? "log" : "linear", summary };
  });
}

/** The corner plot of a posterior, as SVG. */
export function drawCorner(posterior: Posterior, options: PosteriorFigureOptions = {}): string {
  checkFigureOptions(options, { parameters: "list" });
  return plotCorner({ variables: variablesOf(posterior, options.parameters), ...options });
}

/** The paths of the walkers after warm-up, as SVG. */
export function drawTraces(posterior: Posterior, options: PosteriorFigureOptions = {}): string {
  checkFigureOptions(options, { parameters: "list" });
  const { walkers, length, firstStep, thin } = posterior.chain;
  const variables = variablesOf(posterior, options.parameters).map(({ label, scale, values }) => ({
    label,
    scale,
    walkers: Array.from({ length: walkers }, (_, walker) =>
      values.subarray(walker * length, (walker + 1) * length),
    ),
  }));
  return plotTraces({ variables, firstStep, thin, ...options });
}

/** Δχ² against each profiled parameter, with its interval shaded, as SVG. */
export function drawProfiles(profiles: readonly Profile[], options: PlotOptions = {}): string {
  checkFigureOptions(options);
  return plotProfiles({
    profiles: profiles.map(({ name, unit, scale, values, deltaChi2, best, low, high }) => ({
      label: withUnit(name, unit),
      scale,
      values,
      deltaChi2,
      best,
      interval: [low ?? -Infinity, high ?? Infinity],
    })),
    ...options,
  });
}

/** The confidence regions of two parameters, as SVG. */
export function drawContour(
  { names, units, scales, best, contours }: Contours,
  options: PlotOptions = {},
): string {
  checkFigureOptions(options);
  const [x, y] = names.map((name, index) => ({ label: withUnit(name, units[index]), scale: scales[index] }));
  return plotContours({
    x,
    y,
    best: { x: best[0], y: best[1] },
    contours: contours.map((contour) => ({
      name: `${Number((100 * contour.level).toPrecision(4))}%${contour.clipped ? ", cut by a bound" : ""}`,
      x: contour.x,
      y: contour.y,
    })),
    ...options,
  });
}

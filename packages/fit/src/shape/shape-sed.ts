import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import { checkOptions } from "../check-options.ts";
import { type Bump, diskBump, fitWithBumps, hostBump } from "./bumps.ts";
import { divideHumps } from "./humps.ts";
import { fitIndices } from "./indices.ts";
import { countFrequencies, type LogPoint, type LogRange, toLogPoints, within } from "./log-points.ts";
import { describePeak, fitCubic } from "./peak.ts";
import type { PeakFit, SedShape, ShapeOptions, SourceClass } from "./types.ts";

/** Below 0.4 GeV the Compton hump of an HSP is a power law, which would flatten a fit to its peak. */
const HSP_COMPTON_RANGE: LogRange = [23, 29];
/** A χ² per degree of freedom above this makes the errors of a peak misleading. */
const POOR = 4;

/**
 * Measures what an SED shows without a physical model: spectral indices, both peaks and the class. The points
 * are used as they are, so bin them and add systematics first. What the data cannot give is left out or null,
 * with a warning.
 */
export function shapeSed(sed: Sed, options: ShapeOptions = {}): SedShape {
  checkOptions(options, "the shape options", ["syncRange", "comptonRange", "host", "disk"]);
  const syncRange = toLogRange("synchrotron", options.syncRange);
  const comptonRange = toLogRange("Compton", options.comptonRange);
  const distinct = sed.dropEblDuplicates();
  const points = toLogPoints(distinct);
  const humps = divideHumps(points);
  const shape: SedShape = {
    z: sed.z,
    sourceClass: null,
    indices: fitIndices(points),
    synchrotronPeak: null,
    comptonPeak: null,
    host: null,
    disk: null,
    warnings: distinct.warnings.slice(sed.warnings.length),
  };
  if (sed.states.length > 1)
    shape.warnings.push(
      `This shape is of the states ${sed.states.join(", ")} together. Measure the points of one at a time.`,
    );

  addSynchrotronPeak(shape, points, syncRange ?? humps.synchrotron, options);
  if (shape.synchrotronPeak) shape.sourceClass = classify(shape.synchrotronPeak.Ep.value);

  const narrows =
    shape.sourceClass === "HSP" &&
    humps.compton[0] >= 21 &&
    countFrequencies(within(points, HSP_COMPTON_RANGE)) >= 5;
  const range = comptonRange ?? (narrows ? HSP_COMPTON_RANGE : humps.compton);
  const inside = within(points, range);
  const cubic = fitCubic(inside);
  if (cubic) shape.comptonPeak = describePeak(cubic, inside, range);
  shape.warnings.push(...judge("Compton", shape.comptonPeak, range));
  return shape;
}

/** The class of a source whose synchrotron hump peaks at 10^Ep Hz. */
export function classify(Ep: number): SourceClass {
  if (Ep < 14) return "LSP";
  return Ep <= 15 ? "ISP" : "HSP";
}

/** Writes a range of log₁₀ ν as frequencies. */
export function formatLogRange([low, high]: LogRange): string {
  return `${formatNumber(10 ** low)} to ${formatNumber(10 ** high)} Hz`;
}

/** Two significant digits, as one would type them. */
export function formatNumber(value: number): string {
  const rounded = Number(value.toPrecision(2));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e4);
  return isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

function addSynchrotronPeak(
  shape: SedShape,
  points: readonly LogPoint[],
  range: LogRange,
  options: ShapeOptions,
): void {
  const inside = within(points, range);
  const cubic = fitCubic(inside);
  const bumps: { key: "host" | "disk"; bump: Bump }[] = [];
  for (const [key, name, create] of [
    ["host", "host galaxy", hostBump],
    ["disk", "disk", diskBump],
  ] as const) {
    if (!options[key]) continue;
    const bump = create(shape.z ?? 0);
    if (cubic && within(inside, bump.band).length > 0) bumps.push({ key, bump });
    else
      shape.warnings.push(
        `The ${name} is not measured: that needs points from ${formatLogRange(bump.band)}.`,
      );
  }
  if (bumps.length > 0 && shape.z === null) {
    shape.warnings.push("The data have no redshift, so the thermal light is placed at z = 0.");
  }
  if (cubic && bumps.length > 0) {
    const fitted = fitWithBumps(
      inside,
      range,
      cubic,
      bumps.map(({ bump }) => bump),
    );
    shape.synchrotronPeak = fitted.peak;
    for (const [k, { key }] of bumps.entries()) shape[key] = fitted.bumps[k];
  } else if (cubic) {
    shape.synchrotronPeak = describePeak(cubic, inside, range);
  }
  shape.warnings.push(...judge("synchrotron", shape.synchrotronPeak, range));
}

/** What a user should know before trusting a peak. */
function judge(hump: string, peak: PeakFit | null, range: LogRange): string[] {
  if (!peak)
    return [`There is no ${hump} peak: fewer than two detections lie from ${formatLogRange(range)}.`];
  if (peak.b.error === null) {
    return [
      `The ${hump} peak is a rough estimate: its points do not measure a curvature, ` +
        `so b is set to ${formatNumber(peak.b.value)}.`,
    ];
  }
  if (!peak.bracketed) return [`The ${hump} peak is an extrapolation: all its points lie on one side of it.`];
  if (peak.chi2 > POOR * Math.max(peak.dof, 1)) {
    return [
      `A log-cubic describes the ${hump} hump poorly (χ² = ${peak.chi2.toFixed(0)} for ${peak.dof} degrees ` +
        "of freedom), so the formal errors of its peak are too small.",
    ];
  }
  return [];
}

function toLogRange(hump: string, range: ShapeOptions["syncRange"]): LogRange | undefined {
  if (range === undefined) return undefined;
  const [low, high] = range;
  if (!(low > 0 && high > low && high < Infinity)) {
    throw new JettsError(
      "bad-range",
      `The ${hump} range must be two rising frequencies in Hz, such as 1e10:1e21, not ${low}:${high}.`,
    );
  }
  if (high < 100) {
    throw new JettsError(
      "bad-range",
      `The ${hump} range ${low}:${high} looks like logarithms. Give it in Hz, as 1e${low}:1e${high}.`,
    );
  }
  return [Math.log10(low), Math.log10(high)];
}

import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { checkOptions } from "../check-options.ts";
import { atBestFit } from "../errors/best-fit.ts";
import { checkCount } from "../options.ts";
import type { FitResult } from "../result.ts";
import { listNames } from "../wording.ts";
import { findSubject } from "./axis.ts";
import { traceOutline } from "./outline.ts";
import { type IntervalControls, Slicer } from "./slicer.ts";

/** Which contours to find. */
export interface ContourOptions extends IntervalControls {
  /** The joint probabilities that the contours enclose. By default 0.683 and 0.954. */
  levels?: readonly number[];
  /** The number of points on each. By default 24. */
  points?: number;
}

/** The edge of one joint confidence region. */
export interface Contour {
  /** The probability that it encloses, and the rise of χ² on it. */
  level: number;
  deltaChi2: number;
  /** A polygon in physical values, anticlockwise. The first point is not repeated. */
  x: number[];
  y: number[];
  /** True if the region runs into a bound, so that part of the polygon follows the bound. */
  clipped: boolean;
}

/** Joint confidence regions of two parameters, with the others fitted. Each pair is in the order x, y. */
export interface Contours {
  names: [string, string];
  units: [string, string];
  scales: ["linear" | "log", "linear" | "log"];
  best: [number, number];
  contours: Contour[];
  /** The number of spectra computed. */
  evaluations: number;
  warnings: string[];
}

/** The correlation of two parameters; 0 where the fit does not give it. */
function correlationOf({ covariance }: FitResult, names: readonly string[]): number {
  const [i, j] = names.map((name) => covariance?.names.indexOf(name) ?? -1);
  return covariance?.correlation[i]?.[j] ?? 0;
}

function traceContours(
  slicer: Slicer,
  result: FitResult,
  levels: readonly number[],
  points: number,
): Contours {
  const [a, b] = slicer.axes;
  const names: [string, string] = [a.name, b.name];
  const contours = levels.map((level) => {
    const deltaChi2 = -2 * Math.log1p(-level);
    const outline = traceOutline(slicer, deltaChi2, correlationOf(result, names), points);
    return {
      level,
      deltaChi2,
      x: outline.map(({ at }) => a.valueAt(at[0])),
      y: outline.map(({ at }) => b.valueAt(at[1])),
      clipped: outline.some(({ isOpen }) => isOpen),
    };
  });
  const clipped = contours
    .filter((contour) => contour.clipped)
    .map(({ level }) => `${+(100 * level).toFixed(3)}%`);
  const warnings =
    clipped.length > 0
      ? [`A bound cuts off the region of ${listNames(names)} at ${listNames(clipped)}.`]
      : [];
  return {
    names,
    units: [a.unit, b.unit],
    scales: [a.scale, b.scale],
    best: [a.best, b.best],
    contours,
    evaluations: slicer.evaluations,
    warnings: [...warnings, ...slicer.warnings()],
  };
}

/**
 * Profile-likelihood contours of two free, linked or derived parameters or quantities. `result` must come from fitting this
 * model to this SED. The model is left as it was.
 */
export function contourParameters(
  model: Model,
  sed: Sed,
  result: FitResult,
  names: readonly [string, string],
  options: ContourOptions = {},
): Contours {
  checkOptions(options, "the contour options", ["levels", "points", "signal", "onProgress"]);
  const { levels = [0.683, 0.954], points = 24 } = options;
  if (
    !Array.isArray(names) ||
    names.length !== 2 ||
    findSubject(model, names[0]).fullName === findSubject(model, names[1]).fullName
  ) {
    throw new JettsError(
      "bad-option",
      'A contour needs two different parameters, such as "jet.s" and "jet.r".',
    );
  }
  if (levels.length === 0 || !levels.every((level) => level > 0 && level < 1)) {
    throw new JettsError(
      "bad-option",
      `The levels must be probabilities between 0 and 1, such as 0.683 and 0.954, not [${levels.join(", ")}].`,
    );
  }
  checkCount("points", points, 4);
  return atBestFit(model, result, () =>
    traceContours(new Slicer(model, sed, result, names, options), result, levels, points),
  );
}

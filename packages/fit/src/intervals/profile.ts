import { describeValue, JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { checkOptions } from "../check-options.ts";
import { atBestFit } from "../errors/best-fit.ts";
import { checkCount } from "../options.ts";
import type { FitResult } from "../result.ts";
import { showValue } from "../wording.ts";
import { findCrossing } from "./crossing.ts";
import { type IntervalControls, Slicer } from "./slicer.ts";

/** How to profile a parameter. */
export interface ProfileOptions extends IntervalControls {
  /** The interval ends where χ² has risen by the square of this. By default 1, for 68.3%. */
  sigma?: number;
  /** The most points on the curve. By default 15; 0 finds the interval alone. */
  points?: number;
}

/** The lowest χ² as a function of one parameter, with the others fitted. Values are physical, in `unit`. */
export interface Profile {
  /** The parameter's full name. */
  name: string;
  unit: string;
  scale: "linear" | "log";
  best: number;
  sigma: number;
  /** The ends of the interval. Null where χ² does not rise enough before a bound. */
  low: number | null;
  high: number | null;
  /** The curve, in rising order of value. It reaches about 1σ past the interval. */
  values: number[];
  deltaChi2: number[];
  /** The number of spectra computed. */
  evaluations: number;
  warnings: string[];
}

function traceProfile(slicer: Slicer, sigma: number, points: number): Profile {
  const [axis] = slicer.axes;
  const { name, unit, scale, best } = axis;
  const sides = [-1, 1].map((sign) => {
    const limit = sign < 0 ? -axis.low : axis.high;
    const deltaChi2At = (distance: number): number => slicer.deltaChi2([sign * distance]);
    const { distance, isOpen } = findCrossing({ deltaChi2At, atStart: 0, guess: sigma, limit }, sigma ** 2);
    const extent = isOpen ? distance : Math.min(distance * (1 + 1 / sigma), limit);
    return { sign, isOpen, extent, end: axis.valueAt(sign * distance) };
  });

  const curve = points > 0 ? [{ position: 0, deltaChi2: 0 }] : [];
  const spanned = sides.filter(({ extent }) => extent > 0);
  for (const { sign, extent } of spanned) {
    const count = (sign < 0 ? Math.floor : Math.ceil)((points - 1) / spanned.length);
    for (let k = 1; k <= count; k++) {
      const position = (sign * extent * k) / count;
      const deltaChi2 = slicer.deltaChi2([position]);
      if (deltaChi2 < Infinity) curve.push({ position, deltaChi2 });
    }
  }
  curve.sort((a, b) => a.position - b.position);

  const warnings = sides
    .filter(({ isOpen }) => isOpen)
    .map(
      ({ sign, end }) =>
        `The interval of ${name} has no ${sign < 0 ? "lower" : "upper"} end: χ² has risen by less than ${showValue(sigma ** 2)} at ${showValue(end, unit)}, which is as far as it can go.`,
    );
  if (axis.isUnconstrained) {
    warnings.push(
      `${name} is unconstrained at the best fit, so an end may be set by the others' fit ranges alone.`,
    );
  }
  const [low, high] = sides.map(({ isOpen, end }) => (isOpen ? null : end));
  return {
    name,
    unit,
    scale,
    best,
    sigma,
    low,
    high,
    values: curve.map(({ position }) => axis.valueAt(position)),
    deltaChi2: curve.map(({ deltaChi2 }) => deltaChi2),
    evaluations: slicer.evaluations,
    warnings: [...warnings, ...slicer.warnings()],
  };
}

/**
 * The profile-likelihood interval of a free, linked or derived parameter or of a quantity, with the priors of the fit.
 * `result` must come from fitting this model to this SED. The model is left as it was.
 */
export function profileParameter(
  model: Model,
  sed: Sed,
  result: FitResult,
  name: string,
  options: ProfileOptions = {},
): Profile {
  checkOptions(options, "the profile options", ["sigma", "points", "signal", "onProgress"]);
  const { sigma = 1, points = 15 } = options;
  if (!(sigma > 0 && sigma <= 10)) {
    throw new JettsError(
      "bad-option",
      `The option sigma must be above 0 and at most 10, not ${describeValue(sigma)}.`,
    );
  }
  checkCount("points", points, 0);
  return atBestFit(model, result, () =>
    traceProfile(new Slicer(model, sed, result, [name], options), sigma, points),
  );
}

import { JettsError } from "@jetts/astro";
import { INDEX_BANDS } from "../shape/indices.ts";
import { clamp } from "../shape/log-points.ts";
import { formatLogRange, formatNumber } from "../shape/shape-sed.ts";
import type { IndexBand, PeakFit, SedShape } from "../shape/types.ts";
import { USUAL } from "./options.ts";

/** What the synchrotron hump says about the electrons, before B and δ turn frequencies into Lorentz factors. */
export interface Observables {
  synchrotron: PeakFit;
  /** The observed frequencies of the slowest, the brightest and the fastest electrons, in Hz. */
  lowest: number;
  peak: number;
  highest: number;
  /** The slope of n(γ) at low energy, and its curvature about the peak. */
  s: number;
  r: number;
}

const USUAL_SLOPE = 2;
/** γ³n has a peak only for a slope below 3. */
const SLOPES = [1, 2.8] as const;
const CURVATURES = [0.2, 3] as const;

/** The slopes that each band implies, given its spectral index. */
const thin = (alpha: number): number => 1 - 2 * alpha;
/** The Klein-Nishina decline softens the GeV spectrum of an HSP, so it has a relation of its own. */
const scattered = (alpha: number): number => 0.4 - 1.6 * alpha;

function findSlope({ sourceClass, indices, synchrotronPeak }: SedShape, fallbacks: string[]): number {
  const from = (band: IndexBand, relation: (alpha: number) => number): number[] => {
    const index = indices[band];
    if (index && index.logRange[0] < INDEX_BANDS[band][0]) {
      fallbacks.push(
        `The ${band} band has too few points, so its index is taken from ${formatLogRange(index.logRange)}.`,
      );
    }
    return index ? [relation(index.alpha)] : [];
  };
  if (sourceClass === "HSP") {
    const slopes = [...from("Fermi", scattered), ...from("UV_X", thin)];
    if (slopes.length === 2) return (slopes[0] + slopes[1]) / 2;
    if (slopes.length === 1) {
      const [has, lacks] = indices.Fermi ? ["Fermi", "UV_X"] : ["UV_X", "Fermi"];
      fallbacks.push(
        `There is no ${lacks} index, so the electrons' slope comes from the ${has} index alone.`,
      );
      return slopes[0];
    }
  } else {
    // X-rays show the slow electrons only where they are Compton light.
    const areCompton = (synchrotronPeak?.logRange[1] ?? Infinity) <= 17;
    const [xRays] = areCompton ? from("X", thin) : [];
    if (xRays !== undefined) return xRays;
    const [radio] = from("radio_mm", thin);
    // A slope below 1 is that of self-absorbed light, which says nothing of the electrons.
    if (radio >= SLOPES[0]) {
      fallbacks.push(
        "There is no index of Compton X-rays, so the electrons' slope comes from the radio_mm index.",
      );
      return radio;
    }
  }
  fallbacks.push(`No spectral index gives the electrons' slope, so it starts at ${USUAL_SLOPE}.`);
  return USUAL_SLOPE;
}

/** Reads the electrons off the shape of an SED, and adds to `fallbacks` whatever it had to assume. */
export function readObservables(
  shape: SedShape,
  cutoff: number | undefined,
  fallbacks: string[],
): Observables {
  const synchrotron = shape.synchrotronPeak;
  if (!synchrotron) {
    throw new JettsError(
      "needs-band",
      "The pre-fit needs the synchrotron hump: two or more detections from the radio to the ultraviolet (1e10 to 1e16 Hz), or a falling X-ray spectrum. Add such data, or fit a model with start values of your own.",
    );
  }
  const keep = (what: string, value: number, range: readonly [number, number]): number => {
    const kept = clamp(value, range);
    if (kept !== value) {
      fallbacks.push(
        `The data suggest a ${what} of ${formatNumber(value)} for the electrons, which is outside the usual ${range.join(" to ")}, so it starts at ${kept}.`,
      );
    }
    return kept;
  };
  const peak = 10 ** synchrotron.Ep.value;
  let lowest = cutoff ?? Math.min(USUAL.cutoff, peak / 100);
  if (lowest >= peak) {
    lowest = peak / 100;
    fallbacks.push(
      `The cut-off is not below the synchrotron peak, so it is moved to ${formatNumber(lowest)} Hz.`,
    );
  }
  if (10 ** synchrotron.logNuMin > peak / 10) {
    fallbacks.push(
      `The data do not show the rise of the synchrotron hump, so nothing checks the cut-off of ${formatNumber(lowest)} Hz. Infrared or optical points would.`,
    );
  }
  let highest = 10 ** synchrotron.logNuMax;
  if (highest < 10 * peak) {
    highest = 100 * peak;
    fallbacks.push(
      `The data do not show the end of the synchrotron hump, so the fastest electrons are put at ${formatNumber(highest)} Hz.`,
    );
  }
  const s = keep("slope", findSlope(shape, fallbacks), SLOPES);
  const r = keep("curvature", -5 * synchrotron.b.value, CURVATURES);
  return { synchrotron, lowest, peak, highest, s, r };
}

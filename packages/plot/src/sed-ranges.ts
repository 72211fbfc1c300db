import { extentOf, isDrawable, usableRange } from "./scale.ts";
import { clamp } from "./svg.ts";
import type { PlotCurve, PlotDataset, PlotRange, SedPlot } from "./types.ts";

/** How far below its peak a spectrum is followed when there are no data, as a factor. */
const DEPTH = 1e6;
/** The widest default flux axis, as a factor: one stray point must not flatten the rest. */
const WIDEST = 1e12;
/** The narrowest one under a model, so that the valley between the humps shows. */
const NARROWEST = 300;

type Spectrum = PlotCurve | PlotDataset;

/** One column of the drawable points that pass a test. */
function gather<T extends Spectrum>(
  spectra: readonly T[],
  column: "nu" | "nuFnu",
  keep: (spectrum: T, index: number) => boolean,
): PlotRange | undefined {
  const values: number[] = [];
  for (const spectrum of spectra) {
    for (let index = 0; index < spectrum.nu.length; index++) {
      const drawable = isDrawable(spectrum.nu[index], "log") && isDrawable(spectrum.nuFnu[index], "log");
      if (drawable && keep(spectrum, index)) values.push(spectrum[column][index]);
    }
  }
  return extentOf([values], "log");
}

function widen([low, high]: PlotRange, below: number, above: number): PlotRange {
  return [low / 10 ** below, high * 10 ** above];
}

/** The frequency axis, in Hz: the data with a margin, or else the bright part of the curves. */
export function nuRangeOf({ nuRange, datasets = [], curves = [] }: SedPlot): PlotRange {
  const given = usableRange(nuRange, "log");
  if (given) return given;
  const data = gather(datasets, "nu", () => true);
  if (data) {
    const margin = clamp(0.05 * (Math.log10(data[1]) - Math.log10(data[0])), 0.3, 1);
    return widen(data, margin, margin);
  }
  const peak = gather(curves, "nuFnu", () => true)?.[1] ?? 0;
  const bright = gather(curves, "nu", (curve, index) => curve.nuFnu[index] >= peak / DEPTH);
  return bright ? widen(bright, 0.3, 0.3) : [1e8, 1e28];
}

/** The flux axis, in erg cm⁻² s⁻¹: the data in view, stretched a little for limits, unbinned points and the model's peak. */
export function fluxRangeOf(
  { fluxRange, datasets = [], unbinned = [], curves = [] }: SedPlot,
  nuRange: PlotRange,
): PlotRange {
  const given = usableRange(fluxRange, "log");
  if (given) return given;
  const inView = ({ nu }: Spectrum, index: number): boolean =>
    nu[index] >= nuRange[0] && nu[index] <= nuRange[1];
  const points = gather(datasets, "nuFnu", inView);
  const model = gather(curves, "nuFnu", inView);
  if (!points) {
    return model ? widen([Math.max(model[0], model[1] / DEPTH), model[1]], 0.1, 0.5) : [1e-16, 1e-8];
  }
  const [faintest, brightest] =
    gather(datasets, "nuFnu", (dataset, index) => inView(dataset, index) && !dataset.limit?.[index]) ??
    points;
  const behind = gather(unbinned, "nuFnu", inView) ?? points;
  const high = clamp(
    Math.max(points[1], behind[1], model?.[1] ?? 0),
    brightest,
    Math.min(brightest * 100, 1e300),
  );
  const deepest = Math.max(
    Math.min(points[0], Math.max(behind[0], faintest / 10)),
    faintest / 100,
    high / WIDEST,
  );
  const low = model ? Math.min(deepest, Math.max(model[0], high / NARROWEST)) : deepest;
  const margin = clamp(0.1 * Math.log10(high / low), 0.25, 0.6);
  return widen([low, high], margin * 1.3, margin);
}

/** The residual axis, in σ: symmetric, at least ±3.5, and wide enough for 95% of the residuals that are drawn. */
export function residualRangeOf({
  residualRange,
  residuals = [],
  datasets = [],
  fitRange,
}: SedPlot): PlotRange {
  const given = usableRange(residualRange, "linear");
  if (given) return given;
  const [low, high] = fitRange ?? [0, Infinity];
  const drawn = datasets.flatMap(({ nu }, set) =>
    Array.from(nu, (value, index) => (value < low || value > high ? Number.NaN : residuals[set]?.[index])),
  );
  const sizes = Float64Array.from(drawn, Math.abs)
    .filter((size) => isDrawable(size, "linear"))
    .sort();
  const bulk = sizes.at(Math.floor(0.95 * sizes.length)) ?? 0;
  const reach = Math.max(3.5, Math.min(sizes.at(-1) ?? 0, 2 * bulk) * 1.1 + 1);
  return [-reach, reach];
}

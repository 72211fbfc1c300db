// Tells when the mean of a bin hides that the source varies.
import type { Bin } from "./bin.ts";
import { count, option, quote } from "./messages.ts";
import type { SedPoint } from "./point.ts";
import { logMedian, median, robustScatter } from "./robust.ts";

/** Fewer points do not tell their scatter well enough. */
const LEAST_MEMBERS = 8;
/** An even sample of this many tells the scatter of a fuller bin. */
const MOST_MEMBERS = 500;
/** A scatter far exceeds an error from this ratio on. */
const FAR = 3;
/** In the natural logarithm. The instruments of one campaign can disagree by this much. */
const LEAST_SCATTER = 0.3;

function relativeError({ nuFnu, errorLow, errorHigh }: SedPoint): number {
  return (errorLow + errorHigh) / (2 * nuFnu);
}

/** The scatter in ln νFν that no slope explains. The slope joins the medians of the lower and the upper half. */
function scatterAboutSlope(members: readonly SedPoint[]): number {
  const sorted = [...members].sort((a, b) => a.nu - b.nu);
  const [x, y] = [sorted.map(({ nu }) => Math.log(nu)), sorted.map(({ nuFnu }) => Math.log(nuFnu))];
  const half = sorted.length >> 1;
  const rise = (values: number[]): number => median(values.slice(-half)) - median(values.slice(0, half));
  const slope = rise(x) > 0 ? rise(y) / rise(x) : 0;
  return Math.min(robustScatter(y), robustScatter(y.map((value, i) => value - slope * x[i])));
}

function isScattered({ point, members }: Bin): boolean {
  if (point.limit || members.length < LEAST_MEMBERS) return false;
  const stride = Math.ceil(members.length / MOST_MEMBERS);
  const sample = members.filter((_, i) => i % stride === 0);
  const error = Math.max(relativeError(point), median(sample.map(relativeError)));
  return scatterAboutSlope(sample) > Math.max(FAR * error, LEAST_SCATTER);
}

/** The warning, if any, that points scatter far more than their own errors and the final error of their mean allow. */
export function describeScatter(bins: readonly Bin[]): string[] {
  const scattered = bins.filter(isScattered).map(({ point, members }) => {
    const middle = logMedian(members.map(({ nuFnu }) => nuFnu));
    return {
      point,
      members,
      middle,
      offset: Math.abs(Math.log(point.nuFnu / middle)) / relativeError(point),
    };
  });
  if (scattered.length === 0) return [];
  const { point, members, middle, offset } = scattered.reduce((a, b) => (b.offset > a.offset ? b : a));
  // One bin alone, as where radio cores meet total fluxes, does no harm while its mean is near its median.
  if (scattered.length === 1 && offset < FAR) return [];
  const [nu, mean, typical] = [point.nu, point.nuFnu, middle].map((value) =>
    value.toExponential(1).replace("+", ""),
  );
  const state = point.state ? ` in the state ${quote(point.state)}` : "";
  return [
    `The points of ${count(scattered.length, "bin")} scatter far more than the errors allow, as those of a variable source do. At ${nu} Hz${state}, ${members.length} points give a mean of ${mean} erg/(cm² s) ± ${Number((100 * relativeError(point)).toPrecision(2))}%, against a median of ${typical}. Set ${option("binBy")} to "median", or choose one period with ${option("time")}.`,
  ];
}

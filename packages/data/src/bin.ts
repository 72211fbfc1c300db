import { checkWidth } from "./checks.ts";
import { markUnpaired } from "./ebl-pairs.ts";
import { isPositive, type SedPoint } from "./point.ts";
import { logMedian, robustScatter } from "./robust.ts";
import { splitByState } from "./states.ts";

const MIXED_DATASET = "combined";
/** The largest share of a median that its lower error may be, so that the bar ends above zero. */
const MOST_ERROR_LOW = 0.99;

type Measure = Pick<SedPoint, "nu" | "nuFnu" | "errorLow" | "errorHigh">;

/** A point after binning, and those that went into it. A limit or a lone detection is a bin of its own. */
export interface Bin {
  readonly point: SedPoint;
  readonly members: readonly SedPoint[];
}

export interface Binning {
  /** In dex. */
  readonly width: number;
  readonly by?: "mean" | "median";
  /** Whether a data set shares no bin with others. */
  readonly isApart?: (dataset: string) => boolean;
}

function extreme(times: readonly (number | null)[], pick: (a: number, b: number) => number): number | null {
  return times.reduce((a, b) => (a === null || b === null ? null : pick(a, b)));
}

/**
 * The 1/σ² weighted mean, whose error is the formal one times the root of the reduced χ² about it. Without a
 * frequency, it lies at the mean of theirs in the logarithm, with the same weights.
 */
function weightedMean(points: readonly SedPoint[], nu?: number): Measure {
  const first = points[0];
  // Weights are relative to the smallest error, so that squares of tiny fluxes cannot underflow.
  const sigmas = points.map((point) => (point.errorLow + point.errorHigh) / 2);
  const least = sigmas.reduce((a, b) => Math.min(a, b));
  const weights = sigmas.map((sigma) => (least / sigma) ** 2);
  const sum = (term: (point: SedPoint, i: number) => number): number =>
    points.reduce((total, point, i) => total + term(point, i), 0);

  const weight = sum((_, i) => weights[i]);
  const identical = points.every((point) => Math.abs(point.nuFnu / first.nuFnu - 1) < 1e-12);
  const nuFnu = identical ? first.nuFnu : sum((point, i) => weights[i] * point.nuFnu) / weight;
  const scatter = Math.sqrt(
    sum((point, i) => ((point.nuFnu - nuFnu) / sigmas[i]) ** 2) / (points.length - 1),
  );
  const scale = identical || !isPositive(scatter) ? 1 : scatter;
  const error = (side: "errorLow" | "errorHigh"): number =>
    (scale * least * Math.sqrt(sum((point, i) => weights[i] * (point[side] / sigmas[i]) ** 2))) / weight;

  const middle = (): number =>
    first.nu * Math.exp(sum((point, i) => weights[i] * Math.log(point.nu / first.nu)) / weight);
  return { nu: nu ?? middle(), nuFnu, errorLow: error("errorLow"), errorHigh: error("errorHigh") };
}

/**
 * The median flux at the median frequency, which lies on any spectrum that only rises or falls across the bin. The
 * error is the scatter in log flux, and on each side at least the median of the points' own relative errors.
 */
function medianWithScatter(points: readonly SedPoint[]): Measure {
  const middle = (value: (point: SedPoint) => number): number => logMedian(points.map(value));
  const nuFnu = middle((point) => point.nuFnu);
  const scatter = robustScatter(points.map((point) => Math.log(point.nuFnu)));
  const own = (side: "errorLow" | "errorHigh"): number => middle((point) => point[side] / point.nuFnu);
  return {
    nu: middle((point) => point.nu),
    nuFnu,
    errorLow: nuFnu * Math.min(Math.max(-Math.expm1(-scatter), own("errorLow")), MOST_ERROR_LOW),
    errorHigh: nuFnu * Math.max(Math.expm1(scatter), own("errorHigh")),
  };
}

function combine(points: readonly SedPoint[], measure: Measure): SedPoint {
  const first = points[0];
  return {
    ...measure,
    limit: null,
    dataset: points.every((point) => point.dataset === first.dataset) ? first.dataset : MIXED_DATASET,
    start: extreme(
      points.map((point) => point.start),
      Math.min,
    ),
    stop: extreme(
      points.map((point) => point.stop),
      Math.max,
    ),
    eblCorrected: first.eblCorrected,
    state: first.state,
  };
}

/** Groups the detections of one state on JetSeT's grid, those that are corrected for the EBL apart from the others. */
function binState(points: readonly SedPoint[], { width, by, isApart }: Binning): Bin[] {
  const logs = points.map((point) => Math.log10(point.nu));
  const least = logs.reduce((a, b) => Math.min(a, b), Infinity);
  const most = logs.reduce((a, b) => Math.max(a, b), -Infinity);
  const low = least * (least > 0 ? 0.99 : 1.01);
  const high = most * (most > 0 ? 1.01 : 0.99);
  const intervals = Math.floor((high - low) / width) - 1;
  const step = (high - low) / intervals;

  const binned: Bin[] = [];
  const cells = new Map<number | string, { index: number; members: SedPoint[] }>();
  points.forEach((point, i) => {
    if (point.limit) {
      binned.push({ point, members: [point] });
      return;
    }
    const index = intervals < 1 ? 0 : Math.floor((logs[i] - low) / step);
    const cell = 2 * index + (point.eblCorrected ? 1 : 0);
    const key = isApart?.(point.dataset) ? `${cell} ${point.dataset}` : cell;
    if (!cells.get(key)?.members.push(point)) cells.set(key, { index, members: [point] });
  });
  // Where two bins share a centre, the observed one comes first.
  const rank = ({ members }: Pick<Bin, "members">): number => (members[0].eblCorrected ? 1 : 0);
  for (const { index, members } of [...cells.values()].sort((a, b) => rank(a) - rank(b))) {
    // Data that span too little for a grid make one bin, in their middle.
    const position = intervals < 1 ? (least + most) / 2 : low + (index + 1) * step - width / 2;
    // On a slope, a move to the grid would look like an offset between instruments.
    const nu = isApart?.(members[0].dataset) ? undefined : 10 ** position;
    const measure = (): Measure => (by === "median" ? medianWithScatter(members) : weightedMean(members, nu));
    binned.push({ point: members.length === 1 ? members[0] : combine(members, measure()), members });
  }
  return binned.sort((a, b) => a.point.nu - b.point.nu);
}

/** The bins of one state after another, each state on its own grid and by rising frequency. */
export function findBins(points: readonly SedPoint[], binning: Binning): Bin[] {
  checkWidth(binning.width);
  const bins = splitByState(points).flatMap((part) => binState(part, binning));
  return markUnpaired(bins.map(({ point }) => point)).map((point, i) => ({
    point,
    members: bins[i].members,
  }));
}

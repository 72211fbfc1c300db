import { markUnpaired } from "./ebl-pairs.ts";
import { isPositive, type SedPoint } from "./point.ts";

const MIXED_DATASET = "combined";

function extreme(times: readonly (number | null)[], pick: (a: number, b: number) => number): number | null {
  return times.reduce((a, b) => (a === null || b === null ? null : pick(a, b)));
}

/** The 1/σ² weighted mean, whose error is the formal one times the root of the reduced χ² about it. */
function average(points: readonly SedPoint[], nu: number): SedPoint {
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

  return {
    nu,
    nuFnu,
    errorLow: error("errorLow"),
    errorHigh: error("errorHigh"),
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
  };
}

/** The points that become one. A limit or a lone detection is a bin of its own, at its own frequency. */
interface Bin {
  /** In Hz. */
  readonly nu: number;
  readonly members: readonly SedPoint[];
}

/**
 * Groups detections on JetSeT's grid of about `width` dex, those that are corrected for the EBL apart from the others.
 * The bins are in the order of the points of `Sed.bin`.
 */
export function findBins(points: readonly SedPoint[], width: number): Bin[] {
  const logs = points.map((point) => Math.log10(point.nu));
  const least = logs.reduce((a, b) => Math.min(a, b), Infinity);
  const most = logs.reduce((a, b) => Math.max(a, b), -Infinity);
  const low = least * (least > 0 ? 0.99 : 1.01);
  const high = most * (most > 0 ? 1.01 : 0.99);
  const intervals = Math.floor((high - low) / width) - 1;
  const step = (high - low) / intervals;

  const binned: Bin[] = [];
  const [observed, corrected] = [new Map<number, SedPoint[]>(), new Map<number, SedPoint[]>()];
  points.forEach((point, i) => {
    if (point.limit) {
      binned.push({ nu: point.nu, members: [point] });
      return;
    }
    const index = intervals < 1 ? 0 : Math.floor((logs[i] - low) / step);
    const bins = point.eblCorrected ? corrected : observed;
    const members = bins.get(index);
    if (members) members.push(point);
    else bins.set(index, [point]);
  });
  for (const [index, members] of [...observed, ...corrected]) {
    // Data that span too little for a grid make one bin, in their middle.
    const position = intervals < 1 ? (least + most) / 2 : low + (index + 1) * step - width / 2;
    binned.push({ nu: members.length === 1 ? members[0].nu : 10 ** position, members });
  }
  return binned.sort((a, b) => a.nu - b.nu);
}

/** Averages the detections of each bin, keeps limits as they are, and sorts by frequency. */
export function binPoints(points: readonly SedPoint[], width: number): SedPoint[] {
  return markUnpaired(
    findBins(points, width).map(({ nu, members }) =>
      members.length === 1 ? members[0] : average(members, nu),
    ),
  );
}

import { blur2 } from "d3-array";
import { contours } from "d3-contour";
import { px } from "./svg.ts";
import type { PlotBox, PlotRange } from "./types.ts";

/** The bin of each value among `count` equal bins of a range; −1 outside it. */
export function binValues(values: Float64Array, [low, high]: PlotRange, count: number): Int16Array {
  const bins = new Int16Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const share = (values[index] - low) / (high - low);
    bins[index] = share >= 0 && share <= 1 ? Math.min(Math.floor(share * count), count - 1) : -1;
  }
  return bins;
}

/** The outline of a histogram of binned values, filling most of the height of a box. */
export function histogramPath(
  bins: Int16Array,
  count: number,
  { left, top, width, height }: PlotBox,
): string {
  const totals = new Float64Array(count);
  for (const bin of bins) if (bin >= 0) totals[bin]++;
  const tallest = Math.max(...totals);
  if (tallest === 0) return "";
  const steps = Array.from(
    totals,
    (total, bin) =>
      `V${px(top + height * (1 - (0.9 * total) / tallest))}H${px(left + (width * (bin + 1)) / count)}`,
  );
  return `M${left} ${top + height}${steps.join("")}V${top + height}`;
}

/** For each share, the outline of the densest region that holds that share of the pairs of binned values. */
export function regionPaths(
  [xBins, yBins]: readonly [Int16Array, Int16Array],
  count: number,
  shares: readonly number[],
  { left, top, width, height }: PlotBox,
): string[] {
  const totals: number[] = Array(count * count).fill(0);
  for (let index = 0; index < xBins.length; index++) {
    if (xBins[index] >= 0 && yBins[index] >= 0) totals[yBins[index] * count + xBins[index]]++;
  }
  const smooth = totals.slice();
  blur2({ data: smooth, width: count, height: count }, xBins.length > 20_000 ? 0.45 : 0.7);
  // The smoothed density ranks the cells, but the raw counts set the levels, so smoothing does not inflate a region.
  const ranked = Array.from(smooth.keys()).sort((a, b) => smooth[b] - smooth[a]);
  const all = totals.reduce((sum, total) => sum + total, 0);
  if (all === 0) return shares.map(() => "");
  const tracer = contours().size([count, count]);
  return shares.map((share) => {
    let held = 0;
    let rank = 0;
    while (held < share * all) held += totals[ranked[rank++]];
    const level = (smooth[ranked[rank - 1]] + (smooth[ranked[rank]] ?? 0)) / 2;
    return tracer
      .contour(smooth, level)
      .coordinates.flat()
      .map((ring) => {
        const corners = ring.map(
          ([x, y]) => `${px(left + (x * width) / count)} ${px(top + height * (1 - y / count))}`,
        );
        return `M${corners.join("L")}z`;
      })
      .join("");
  });
}

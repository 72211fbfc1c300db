import type { Panel } from "./axes.ts";
import { type Corner, cropLine, cropPolygon } from "./crop.ts";
import { clamp, px } from "./svg.ts";

/** Coordinates stop this far out, where a line towards zero on a log axis is as good as vertical. */
const FAR = 1e9;

function place({ x, y }: Panel, across: number, down: number): Corner | undefined {
  const corner = [clamp(x.toPixel(across), -FAR, FAR), clamp(y.toPixel(down), -FAR, FAR)] as const;
  return Number.isFinite(x.toPixel(across)) && !Number.isNaN(corner[1]) ? corner : undefined;
}

/** Splits a list at its gaps. */
function runsOf<T>(items: readonly (T | undefined)[]): T[][] {
  const runs: T[][] = [[]];
  for (const item of items) {
    if (item) runs[runs.length - 1].push(item);
    else runs.push([]);
  }
  return runs;
}

function join(corners: readonly Corner[], end = ""): string {
  return corners.length > 1 ? `M${corners.map(([x, y]) => `${px(x)} ${px(y)}`).join("L")}${end}` : "";
}

/** A line through the points, broken at NaN. */
export function linePath(panel: Panel, xs: ArrayLike<number>, ys: ArrayLike<number>): string {
  return runsOf(Array.from(xs, (x, index) => place(panel, x, ys[index])))
    .flatMap((run) => cropLine(run, panel.box))
    .map((run) => join(run))
    .join("");
}

/** The area between two lines, in one piece for each run without NaN. */
export function bandPath(
  panel: Panel,
  xs: ArrayLike<number>,
  lows: ArrayLike<number>,
  highs: ArrayLike<number>,
): string {
  const spans = Array.from(xs, (x, index) => {
    const [low, high] = [place(panel, x, lows[index]), place(panel, x, highs[index])];
    return low && high && { low, high };
  });
  return runsOf(spans)
    .map((run) => [...run.map(({ high }) => high), ...run.map(({ low }) => low).reverse()])
    .map((outline) => join(cropPolygon(outline, panel.box), "z"))
    .join("");
}

/** A closed outline through the drawable points. */
export function polygonPath(panel: Panel, xs: ArrayLike<number>, ys: ArrayLike<number>): string {
  const corners = runsOf(Array.from(xs, (x, index) => place(panel, x, ys[index]))).flat();
  return join(cropPolygon(corners, panel.box), "z");
}

/** A vertical line across the panel, if the value is in view. */
export function verticalRule({ box, x }: Panel, value: number): string {
  const across = x.toPixel(value);
  return across >= box.left && across <= box.left + box.width
    ? `M${px(across)} ${box.top}v${box.height}`
    : "";
}

/** A horizontal line across the panel, if the value is in view. */
export function horizontalRule({ box, y }: Panel, value: number): string {
  const down = y.toPixel(value);
  return down >= box.top && down <= box.top + box.height ? `M${box.left} ${px(down)}h${box.width}` : "";
}

/** The full height of the panel between two values. */
export function stripPath({ box, x }: Panel, from: number, to: number): string {
  const [start, stop] = [from, to].map((value) =>
    px(clamp(x.toPixel(value), box.left, box.left + box.width)),
  );
  return stop > start ? `M${start} ${box.top}H${stop}v${box.height}H${start}z` : "";
}

export function isInside({ box }: Panel, x: number, y: number): boolean {
  return x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;
}

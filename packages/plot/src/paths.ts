import type { Panel } from "./axes.ts";
import { clamp, px } from "./svg.ts";

/** Coordinates stop this far out, where a line towards zero on a log axis is as good as vertical. */
const FAR = 50_000;

function point(x: number, y: number): string {
  return `${px(clamp(x, -FAR, FAR))} ${px(clamp(y, -FAR, FAR))}`;
}

/** A line through the points. It breaks at NaN, and leaves out the stretches that lie outside the panel. */
export function linePath({ box, x, y }: Panel, xs: ArrayLike<number>, ys: ArrayLike<number>): string {
  let path = "";
  let last = "";
  let lastSides = 0;
  let penDown = false;
  for (let index = 0; index < xs.length; index++) {
    const across = x.toPixel(xs[index]);
    const down = y.toPixel(ys[index]);
    if (!Number.isFinite(across) || Number.isNaN(down)) {
      last = "";
      penDown = false;
      continue;
    }
    const here = point(across, down);
    const sides =
      (across < box.left ? 1 : across > box.left + box.width ? 2 : 0) |
      (down < box.top ? 4 : down > box.top + box.height ? 8 : 0);
    const visible = last !== "" && (sides & lastSides) === 0;
    if (visible) path += penDown ? `L${here}` : `M${last}L${here}`;
    penDown = visible;
    last = here;
    lastSides = sides;
  }
  return path;
}

/** The area between two lines, in one piece for each run without NaN. */
export function bandPath(
  { x, y }: Panel,
  xs: ArrayLike<number>,
  lows: ArrayLike<number>,
  highs: ArrayLike<number>,
): string {
  let path = "";
  let upper: string[] = [];
  let lower: string[] = [];
  for (let index = 0; index <= xs.length; index++) {
    const [across, low, high] = [x.toPixel(xs[index]), y.toPixel(lows[index]), y.toPixel(highs[index])];
    if (Number.isFinite(across) && !Number.isNaN(low) && !Number.isNaN(high)) {
      upper.push(point(across, high));
      lower.push(point(across, low));
      continue;
    }
    if (upper.length > 1) path += `M${[...upper, ...lower.reverse()].join("L")}z`;
    upper = [];
    lower = [];
  }
  return path;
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

/** A closed outline through the drawable points. */
export function polygonPath({ x, y }: Panel, xs: ArrayLike<number>, ys: ArrayLike<number>): string {
  const corners = Array.from(xs, (value, index) => [x.toPixel(value), y.toPixel(ys[index])])
    .filter((corner) => corner.every(Number.isFinite))
    .map(([across, down]) => point(across, down));
  return corners.length > 1 ? `M${corners.join("L")}z` : "";
}

import type { PlotAxis, PlotRange } from "./types.ts";

export type ScaleKind = "linear" | "log";

/** Values beyond this are left out, so that no difference of two of them overflows. */
const LARGEST = 1e300;

/** A mapping between values and pixels. */
export interface Scale {
  kind: ScaleKind;
  range: PlotRange;
  /** The pixels of the two ends of `range`. */
  pixels: PlotRange;
  /** On a log scale, zero and negative values lie infinitely far below. */
  toPixel(value: number): number;
  toValue(pixel: number): number;
}

export function createScale(kind: ScaleKind, range: PlotRange, from: number, to: number): Scale {
  const isLog = kind === "log";
  const [low, high] = isLog ? range.map(Math.log10) : range;
  const slope = (to - from) / (high - low);
  return {
    kind,
    range,
    pixels: [from, to],
    toPixel: (value) => from + ((isLog ? Math.log10(Math.max(value, 0)) : value) - low) * slope,
    toValue: (pixel) => (isLog ? 10 ** (low + (pixel - from) / slope) : low + (pixel - from) / slope),
  };
}

export function isDrawable(value: number, kind: ScaleKind): boolean {
  return Math.abs(value) <= LARGEST && (kind === "linear" || value >= 1 / LARGEST);
}

/** The least and greatest drawable value, if there is one. */
export function extentOf(lists: readonly ArrayLike<number>[], kind: ScaleKind): PlotRange | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (const list of lists) {
    for (let index = 0; index < list.length; index++) {
      const value = list[index];
      if (!isDrawable(value, kind)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : undefined;
}

/** The range in rising order, unless it is missing, not finite or too narrow to draw. */
export function usableRange(range: PlotRange | undefined, kind: ScaleKind): PlotRange | undefined {
  if (!range?.every((end) => isDrawable(end, kind))) return undefined;
  const low = Math.min(...range);
  const high = Math.max(...range);
  return high - low > Math.max(1e-11 * Math.abs(high), 1 / LARGEST) ? [low, high] : undefined;
}

/** Adds a share of its span to each end of an extent; a missing or empty one gets a span. */
export function padRange(extent: PlotRange | undefined, kind: ScaleKind, share: number): PlotRange {
  const [low, high] = extent ?? [1, 1];
  const isWide = usableRange(extent, kind) !== undefined;
  if (kind === "log") {
    const factor = isWide ? 10 ** (share * (Math.log10(high) - Math.log10(low))) : 3;
    return [Math.max(low / factor, 0.1 / LARGEST), Math.min(high * factor, 10 * LARGEST)];
  }
  const margin = isWide ? share * (high - low) : Math.abs(low) > 1e-290 ? 0.1 * Math.abs(low) : 1;
  return [low - margin, high + margin];
}

/** The range that an axis asks for, or else the padded extent of its values. */
export function axisRange(axis: PlotAxis, lists: readonly ArrayLike<number>[], share: number): PlotRange {
  const kind = axis.scale ?? "linear";
  return usableRange(axis.range, kind) ?? padRange(extentOf(lists, kind), kind, share);
}

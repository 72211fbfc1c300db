import type { Panel } from "./axes.ts";
import {
  colourlessStyle,
  headPath,
  limitPath,
  markerPath,
  paintDataset,
  paintRings,
  ringPath,
  styleColour,
} from "./markers.ts";
import { isInside } from "./paths.ts";
import { clamp, px } from "./svg.ts";
import { type Colours, stateColour } from "./theme.ts";
import type { PlotDataset, PlotRange } from "./types.ts";

/** Above this many points in view, markers shrink and residuals lose their bars. */
export const CROWD = 300;

/** A drawn point of an SED figure. */
export interface PlotPoint {
  /** The position of its data set in the list. */
  dataset: number;
  /** Its position in the data set. */
  index: number;
  /** In pixels. */
  x: number;
  y: number;
}

/** The data sets of a figure, placed once so that each redraw only builds strings. */
export interface PlacedData {
  radius: number;
  isCrowded: boolean;
  sets: PlacedSet[];
}

/** The points of a data set that have one colour: all of them, or those of one state. */
interface PlacedSet {
  dataset: PlotDataset;
  /** That of the data set in the list. */
  position: number;
  style: number;
  /** The place of the state in the figure's list, if it has one. */
  state: number | undefined;
  /** Which of the data set's points these are. */
  indices: number[];
  x: Float64Array;
  y: Float64Array;
  muted: boolean[];
}

function colourOf(colours: Colours, { style, state }: PlacedSet): string {
  return state === undefined ? styleColour(colours, style) : stateColour(colours, state);
}

export function placeData(
  panel: Panel,
  datasets: readonly PlotDataset[],
  fitRange?: PlotRange,
  states: readonly string[] = [],
): PlacedData {
  const [low, high] = fitRange ?? [0, Infinity];
  let inView = 0;
  const sets = datasets.flatMap((dataset, position) => {
    const x = new Float64Array(dataset.nu.length);
    const y = new Float64Array(x.length);
    const muted: boolean[] = [];
    const groups = new Map<number | undefined, number[]>();
    for (let index = 0; index < x.length; index++) {
      const nu = dataset.nu[index];
      x[index] = panel.x.toPixel(nu);
      y[index] = panel.y.toPixel(dataset.nuFnu[index]);
      muted.push(nu < low || nu > high);
      if (isInside(panel, x[index], y[index])) inView++;
      const state = states.length > 0 ? states.indexOf(dataset.state?.[index] as string) : undefined;
      if (!groups.has(state)) groups.set(state, []);
      groups.get(state)?.push(index);
    }
    const own = dataset.style ?? position;
    const style = states.length > 0 ? colourlessStyle(own) : own;
    return Array.from(groups, ([state, indices]) => ({
      dataset,
      position,
      style,
      state,
      indices,
      x,
      y,
      muted,
    }));
  });
  const isCrowded = inView > CROWD;
  return { sets, isCrowded, radius: (isCrowded ? 1.9 : 3) * (panel.box.width < 420 ? 0.8 : 1) };
}

/** Each data set as one path of markers, error bars and limits, and a second path for its muted points. */
export function drawPoints(panel: Panel, { sets, radius }: PlacedData, colours: Colours): string {
  const { left, top, width, height } = panel.box;
  const limits = { upper: limitPath(1, radius), lower: limitPath(-1, radius) };
  const edge = (flux: number): number => px(clamp(panel.y.toPixel(flux), top - 20, top + height + 20));
  let behind = "";
  let inFront = "";
  for (const set of sets) {
    const { dataset, style, indices, x, y, muted } = set;
    const { nuFnu, errorLow, errorHigh = errorLow, limit, eblCorrected } = dataset;
    const marker = markerPath(style, radius);
    const paths = ["", ""];
    const rings = ["", ""];
    for (const index of indices) {
      if (!(x[index] >= left && x[index] <= left + width) || !Number.isFinite(nuFnu[index])) continue;
      const across = px(x[index]);
      const side = limit?.[index];
      let path = "";
      if (!side) {
        const from = edge(nuFnu[index] - (errorLow?.[index] || 0));
        const to = edge(nuFnu[index] + (errorHigh?.[index] || 0));
        if (from - to > 2 * radius) path = `M${across} ${from}V${to}`;
      }
      if (y[index] > top - 20 && y[index] < top + height + 20) {
        path += `M${across} ${px(y[index])}${side ? limits[side] : marker}`;
        if (eblCorrected?.[index]) rings[muted[index] ? 1 : 0] += ringPath(across, y[index], radius);
      }
      paths[muted[index] ? 1 : 0] += path;
    }
    const colour = colourOf(colours, set);
    inFront += paintDataset(paths[0], colour, style) + paintRings(rings[0], colour);
    behind += paintDataset(paths[1], colour, style, true) + paintRings(rings[1], colours.faint, true);
  }
  return behind + inFront;
}

/** Each data set's residuals as one path. One beyond the axis is an arrowhead at the edge. */
export function drawResidualPoints(
  panel: Panel,
  { sets, radius, isCrowded }: PlacedData,
  residuals: readonly ArrayLike<number>[],
  colours: Colours,
): string {
  const { left, top, width, height } = panel.box;
  const sigma = px(Math.min(panel.y.toPixel(0) - panel.y.toPixel(1), height));
  const bar = isCrowded || !(sigma > radius) ? "" : `m0 ${-sigma}v${2 * sigma}m0 ${-sigma}`;
  const limits = { upper: limitPath(1, radius * 0.8), lower: limitPath(-1, radius * 0.8) };
  const [above, below] = [headPath(-1, radius * 1.2), headPath(1, radius * 1.2)];
  let markup = "";
  for (const set of sets) {
    const { dataset, position, style, indices, x, muted } = set;
    const marker = bar + markerPath(style, radius * 0.85);
    const taken = new Set<number>();
    let path = "";
    let rings = "";
    for (const index of indices) {
      const wanted = panel.y.toPixel(residuals[position]?.[index]);
      if (muted[index] || Number.isNaN(wanted) || !(x[index] >= left && x[index] <= left + width)) continue;
      const down = clamp(wanted, top + 1, top + height - 1);
      if (isCrowded) {
        // Painting is the cost of a redraw, and a marker within two pixels of its twin adds nothing to see.
        const cell = (x[index] >> 1) * 16_384 + (down >> 1);
        if (taken.has(cell)) continue;
        taken.add(cell);
      }
      const side = dataset.limit?.[index];
      const shape = wanted < down ? above : wanted > down ? below : side ? limits[side] : marker;
      path += `M${px(x[index])} ${px(down)}${shape}`;
      if (dataset.eblCorrected?.[index] && wanted === down) rings += ringPath(x[index], down, radius * 0.85);
    }
    const colour = colourOf(colours, set);
    markup += paintDataset(path, colour, style) + paintRings(rings, colour);
  }
  return markup;
}

export function findNearest(
  panel: Panel,
  { sets }: PlacedData,
  [atX, atY]: readonly [number, number],
  radius: number,
): PlotPoint | undefined {
  let nearest: PlotPoint | undefined;
  let least = radius * radius;
  for (const { position: dataset, indices, x, y } of sets) {
    for (const index of indices) {
      const distance = (x[index] - atX) ** 2 + (y[index] - atY) ** 2;
      if (distance <= least && isInside(panel, x[index], y[index])) {
        least = distance;
        nearest = { dataset, index, x: x[index], y: y[index] };
      }
    }
  }
  return nearest;
}

import type { PlotBox } from "./types.ts";

// Lines and areas are cut to their panel by geometry. Renderers slow down on far-off coordinates, and resvg aborts.

/** A place in a figure, in pixels. */
export type Corner = readonly [x: number, y: number];

/** How far past the panel a cut lies, so that the end of a stroke stays hidden. */
const MARGIN = 4;

/** The coordinate that an edge bounds, its value there, and the sign of the inner side. */
type Edge = readonly [axis: 0 | 1, value: number, sign: 1 | -1];

function edgesOf({ left, top, width, height }: PlotBox): Edge[] {
  return [
    [0, left - MARGIN, 1],
    [0, left + width + MARGIN, -1],
    [1, top - MARGIN, 1],
    [1, top + height + MARGIN, -1],
  ];
}

/** The runs of a line that lie on the inner side of an edge. */
function cut(line: readonly Corner[], [axis, value, sign]: Edge): Corner[][] {
  const runs: Corner[][] = [];
  let wasInside = false;
  for (const [index, here] of line.entries()) {
    const isInside = sign * (here[axis] - value) >= 0;
    if (isInside && !wasInside) runs.push([]);
    if (index > 0 && isInside !== wasInside) {
      const last = line[index - 1];
      const share = (value - last[axis]) / (here[axis] - last[axis]);
      runs[runs.length - 1].push([
        last[0] + share * (here[0] - last[0]),
        last[1] + share * (here[1] - last[1]),
      ]);
    }
    if (isInside) runs[runs.length - 1].push(here);
    wasInside = isInside;
  }
  return runs;
}

/** The stretches of a line that lie in a box. */
export function cropLine(line: Corner[], box: PlotBox): Corner[][] {
  return edgesOf(box).reduce((runs, edge) => runs.flatMap((run) => cut(run, edge)), [line]);
}

/** The part of a polygon that lies in a box (Sutherland & Hodgman). */
export function cropPolygon(polygon: Corner[], box: PlotBox): Corner[] {
  let corners = polygon;
  for (const edge of edgesOf(box)) corners = cut([...corners, ...corners.slice(0, 1)], edge).flat();
  return corners;
}

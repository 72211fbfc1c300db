import { px, strokePath } from "./svg.ts";
import { type Colours, seriesColour, wrapIndex } from "./theme.ts";

/** Seven shapes and nine colours give this many styles. The next as many are hollow, and then the shapes change. */
const FAMILY = 63;
const SHAPES_IN_FAMILY = 7;

/** Corners, the turn of the first in degrees, and the outer and inner radius. None points down like a limit. */
const SHAPES: readonly (readonly [number, number, number, number?])[] = [
  [0, 0, 1],
  [4, 45, 1.25],
  [4, 0, 1.3],
  [3, 0, 1.4],
  [5, 0, 1.5, 0.7],
  [3, 90, 1.4],
  [4, 45, 1.55, 0.6],
  [5, 0, 1.2],
  [3, 270, 1.4],
  [4, 0, 1.6, 0.6],
  [6, 0, 1.5, 0.8],
  [3, 0, 1.6, 0.45],
  [2, 0, 1.6, 0.8],
  [2, 90, 1.6, 0.8],
];

function familyOf(style: number): number {
  return Math.floor(wrapIndex(style, 4 * FAMILY) / FAMILY);
}

/** A style whose marker tells a data set from 27 others without the help of colour. The first seven stay as they are. */
export function colourlessStyle(style: number): number {
  return style < 0 ? style : FAMILY * Math.floor(style / SHAPES_IN_FAMILY) + (style % SHAPES_IN_FAMILY);
}

export function styleColour(colours: Colours, style: number): string {
  return style < 0 ? colours.ink : seriesColour(colours, style);
}

/** A marker as path commands relative to its centre. A negative style, the neutral one, is a disc. */
export function markerPath(style: number, radius: number): string {
  const first = familyOf(style) < 2 ? 0 : SHAPES_IN_FAMILY;
  const [corners, turn, outer, inner] = SHAPES[style < 0 ? 0 : first + wrapIndex(style, SHAPES_IN_FAMILY)];
  if (corners === 0) {
    const r = px(radius);
    return `m${-r} 0a${r} ${r} 0 1 1 ${2 * r} 0a${r} ${r} 0 1 1 ${-2 * r} 0z`;
  }
  const count = inner ? 2 * corners : corners;
  let [path, lastX, lastY] = ["", 0, 0];
  for (let index = 0; index < count; index++) {
    const angle = Math.PI * (turn / 180 + (2 * index) / count);
    const reach = radius * (inner && index % 2 === 1 ? inner : outer);
    const [x, y] = [px(reach * Math.sin(angle)), px(-reach * Math.cos(angle))];
    path += `${index === 0 ? "m" : "l"}${px(x - lastX)} ${px(y - lastY)}`;
    [lastX, lastY] = [x, y];
  }
  return `${path}z`;
}

/** An arrowhead relative to its tip; `direction` is 1 for down the page and −1 for up. */
export function headPath(direction: number, radius: number): string {
  const half = px(radius * 0.9);
  return `l${-half} ${px(-direction * radius * 1.6)}h${2 * half}z`;
}

/** A limit: a bar at the value, and an arrow towards the allowed side. */
export function limitPath(direction: number, radius: number): string {
  const half = px(radius * 1.2);
  return `m${-half} 0h${2 * half}m${-half} 0v${px(direction * radius * 4.4)}m0 0${headPath(direction, radius)}`;
}

/** Markers and their bars as one element. */
export function paintMarkers(path: string, colour: string, muted = false): string {
  if (path === "") return "";
  const opacity = muted ? 'fill-opacity=".22" stroke-opacity=".35"' : 'stroke-opacity=".75"';
  return `<path d="${path}" fill="${colour}" stroke="${colour}" ${opacity}/>`;
}

/** The markers and bars of a data set in its style, of which 252 differ. */
export function paintDataset(path: string, colour: string, style: number, muted = false): string {
  if (path === "" || style < 0 || familyOf(style) % 2 === 0) return paintMarkers(path, colour, muted);
  return `<path d="${path}" fill="none" stroke="${colour}"${muted ? ' stroke-opacity=".35"' : ""}/>`;
}

/** The ring around a point that is corrected for the EBL, whose marker has this radius. */
export function ringPath(x: number, y: number, radius: number): string {
  return `M${px(x)} ${px(y)}${markerPath(-1, 2 * radius)}`;
}

export function paintRings(path: string, colour: string, muted = false): string {
  return path && strokePath(path, { colour, width: muted ? 0.5 : 1 });
}

/** The key of a data set. Among states, whose points have the colours of those, it is grey. */
export function drawMarker(
  colours: Colours,
  style: number,
  x: number,
  y: number,
  amongStates = false,
): string {
  const shape = amongStates ? colourlessStyle(style) : style;
  const colour = amongStates ? colours.faint : styleColour(colours, style);
  return paintDataset(`M${px(x)} ${px(y)}${markerPath(shape, 3.6)}`, colour, shape);
}

import { Sed, type SedPoint } from "@jetts/data";
import { formatNumber } from "../shape/shape-sed.ts";
import { listNames } from "../wording.ts";

/** The width, in dex, of the cells of frequency whose median fluxes trace the SED. */
const CELL = 0.1;
/** On each side, a point is compared with this many cells at most, and looks this many cells far for them. */
const NEIGHBOURS = 3;
const REACH = 15;
/** No valley between two humps is this many times deeper than both its sides. */
const STRAY_FACTOR = 10;
const NAMED_STRAYS = 3;
/** Below this frequency, in Hz, the EBL absorbs nothing at any redshift. */
const TRANSPARENT = 1e24;

const cellOf = ({ nu }: SedPoint): number => Math.floor(Math.log10(nu) / CELL);

/** The lower one, for an even count. */
function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

function findFaint(detections: readonly SedPoint[]): SedPoint[] {
  const cells = new Map<number, number[]>();
  for (const point of detections) {
    const cell = cellOf(point);
    if (!cells.get(cell)?.push(point.nuFnu)) cells.set(cell, [point.nuFnu]);
  }
  const levels = new Map(Array.from(cells, ([cell, fluxes]) => [cell, median(fluxes)]));
  const beside = (cell: number, direction: number): number => {
    const found = Array.from(
      { length: REACH },
      (_, i) => levels.get(cell + direction * (i + 1)) ?? [],
    ).flat();
    return found.length > 0 ? median(found.slice(0, NEIGHBOURS)) : 0;
  };
  const floors = new Map(
    Array.from(cells.keys(), (cell) => [cell, Math.min(beside(cell, -1), beside(cell, 1))]),
  );
  return detections.filter(
    (point) => STRAY_FACTOR * (point.nuFnu + point.errorHigh) < (floors.get(cellOf(point)) ?? 0),
  );
}

/**
 * The detections that are far fainter than the data on both sides of them, as are the line fluxes and the wrong
 * sources in an archive. A model pays at most (flux/σ)² for passing under a point but any amount for passing over
 * one, so a single stray can pull it under a whole hump.
 */
export function findStrays({ points, states }: Sed): SedPoint[] {
  // A quiet state is no stray for lying below a flare.
  if (states.length < 2) return findAmong(points);
  return states.flatMap((state) => findAmong(points.filter((point) => point.state === state)));
}

function findAmong(points: readonly SedPoint[]): SedPoint[] {
  const detections = points.filter(({ limit }) => limit === null);
  const faint = findFaint(detections);
  const isRaised = ({ nu, eblCorrected }: SedPoint): boolean => !!eblCorrected && nu > TRANSPARENT;
  if (!detections.some(isRaised)) return faint;
  // An absorbed point is no stray for lying below neighbours that are corrected for the EBL.
  return [...findFaint(detections.filter((point) => !isRaised(point))), ...faint.filter(isRaised)];
}

/** How many strays there are and where, as a phrase. */
export function describeStrays(strays: readonly SedPoint[]): string {
  const faintest = strays.toSorted((a, b) => a.nuFnu - b.nuFnu).slice(0, NAMED_STRAYS);
  const places = faintest.map(({ nu, dataset }) => `${formatNumber(nu)} Hz${dataset ? ` (${dataset})` : ""}`);
  const count = strays.length === 1 ? "1 detection that is" : `${strays.length} detections that are`;
  const lead = strays.length > NAMED_STRAYS ? "the faintest at" : "at";
  return `${count} over ${STRAY_FACTOR} times fainter than the data on both sides, ${lead} ${listNames([...new Set(places)])}`;
}

/**
 * The SED without the detections that are over 10 times fainter than the data on both sides; a warning counts them.
 * It begins with `dropEblDuplicates`, so that no measurement is judged twice.
 */
export function dropStrays(data: Sed): Sed {
  const sed = data.dropEblDuplicates();
  const strays = new Set(findStrays(sed));
  if (strays.size === 0) return sed;
  const warning = `Left out ${describeStrays([...strays])}. Keep strays to fit them too (--keep-strays).`;
  return new Sed({ ...sed.filter((point) => !strays.has(point)), warnings: [...sed.warnings, warning] });
}

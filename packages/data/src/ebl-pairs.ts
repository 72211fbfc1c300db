// Finds the points that repeat an observed point, corrected for absorption by the EBL.
import { count, quote } from "./messages.ts";
import type { SedPoint } from "./point.ts";
import { splitByState } from "./states.ts";

/** In the natural logarithm. A number that is rounded to three figures moves by no more than this. */
const ROUNDING = 0.005;
/** Errors are rounded more coarsely than fluxes. */
const SAME_ERROR = 0.02;
/** Among the epochs at one frequency, an original is looked for this many places to each side. */
const REACH = 50;
const NAMED_SETS = 3;

/** A point with its place in frequency and time. Undated points share an instant before all dates. */
interface Placed {
  readonly point: SedPoint;
  readonly x: number;
  readonly from: number;
  readonly to: number;
}

function place(point: SedPoint): Placed {
  const { nu, start, stop } = point;
  const from = start ?? stop ?? -Number.MAX_VALUE;
  return { point, x: Math.log(nu) / ROUNDING, from, to: stop ?? from };
}

/** One night does not overlap the next, although it may end as that begins. */
function coincide(a: Placed, b: Placed): boolean {
  return Math.abs(a.x - b.x) <= 1 && (a.from === b.from || (a.from < b.to && b.from < a.to));
}

function findNeighboursInState(points: readonly SedPoint[]): Map<SedPoint, SedPoint[]> {
  const found = new Map<SedPoint, SedPoint[]>();
  const corrected = points.filter(({ eblCorrected, unpaired }) => eblCorrected && !unpaired);
  if (corrected.length === 0) return found;
  const cells = new Map<number, Placed[]>();
  const observed = points.filter(({ eblCorrected }) => !eblCorrected).map(place);
  for (const each of observed.sort((a, b) => a.from - b.from)) {
    if (!cells.get(Math.floor(each.x))?.push(each)) cells.set(Math.floor(each.x), [each]);
  }
  for (const own of corrected.map(place)) {
    const near = [-1, 0, 1].flatMap((step) => {
      const cell = cells.get(Math.floor(own.x) + step) ?? [];
      let [low, high] = [0, cell.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (cell[middle].from < own.from) low = middle + 1;
        else high = middle;
      }
      return cell.slice(Math.max(0, low - REACH), low + REACH).filter((other) => coincide(own, other));
    });
    if (near.length > 0)
      found.set(
        own.point,
        near.map(({ point }) => point),
      );
  }
  return found;
}

/** For each corrected point that has any, the observed points of its frequency, time and state. */
function findNeighbours(points: readonly SedPoint[]): Map<SedPoint, SedPoint[]> {
  return new Map(splitByState(points).flatMap((part) => [...findNeighboursInState(part)]));
}

/** A correction multiplies a flux and its errors by one factor. */
function isScaledCopy(corrected: SedPoint, observed: SedPoint): boolean {
  const factor = corrected.nuFnu / observed.nuFnu;
  return (
    corrected.limit === observed.limit &&
    factor > 1 - ROUNDING &&
    Math.abs(corrected.errorHigh / observed.errorHigh / factor - 1) < SAME_ERROR
  );
}

/** No correction lowers a flux. */
function canPrecede(corrected: SedPoint, observed: SedPoint): boolean {
  return !!(corrected.limit ?? observed.limit) || observed.nuFnu - observed.errorLow <= corrected.nuFnu;
}

/**
 * The original of each corrected point that has one. Catalogues share frequencies and lack dates, so a neighbour must
 * also be a scaled copy, be of the same data set, or be of one that matches the point's own in most points.
 */
export function findOriginals(points: readonly SedPoint[]): Map<SedPoint, SedPoint> {
  const originals = new Map<SedPoint, SedPoint>();
  const neighbours = findNeighbours(points);
  if (neighbours.size === 0) return originals;
  const counts = new Map<string, number>();
  const add = (key: string): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);
  const setOf = ({ eblCorrected, dataset, state = "" }: SedPoint): string =>
    `${eblCorrected ? "c" : "o"}${dataset}\0${state}\0`;
  const total = (...sets: SedPoint[]): number => counts.get(sets.map(setOf).join("")) ?? 0;
  for (const point of points) add(setOf(point));
  for (const [point, near] of neighbours) for (const set of new Set(near.map(setOf))) add(setOf(point) + set);
  for (const [point, near] of neighbours) {
    const isKin = (other: SedPoint): boolean =>
      other.dataset === point.dataset || 2 * total(point, other) > Math.min(total(point), total(other));
    const original =
      near.find((other) => isScaledCopy(point, other)) ??
      near.find((other) => canPrecede(point, other) && isKin(other));
    if (original) originals.set(point, original);
  }
  return originals;
}

/** Points among which no original is left. Those that a later step could take for pairs are marked as being none. */
export function markUnpaired(points: readonly SedPoint[]): SedPoint[] {
  const neighbours = findNeighbours(points);
  return points.map((point) => (neighbours.has(point) ? { ...point, unpaired: true } : point));
}

function nameSets(names: ReadonlySet<string>): string {
  const rest = names.size - NAMED_SETS;
  return [...names].slice(0, NAMED_SETS).map(quote).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** The warning that the points with these `originals` are left out. */
export function describePairs(originals: ReadonlyMap<SedPoint, SedPoint>): string {
  const [corrected, observed] = [originals.keys(), originals.values()].map(
    (points) => new Set(Array.from(points, ({ dataset }) => dataset)),
  );
  const remedy = [...observed].some((name) => corrected.has(name))
    ? "take the observed ones out of the data, or give them a data set of their own to leave out"
    : `leave out ${nameSets(observed)} (--exclude-dataset)`;
  return `Left out ${count(originals.size, "EBL-corrected point")} of ${nameSets(corrected)}, since the data hold the same measurements as observed. To use the corrected ones instead, ${remedy}.`;
}

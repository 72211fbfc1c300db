import type { Sed, SedPoint } from "@jetts/data";
import { countOf } from "../text.ts";
import { formatDay, formatPeriod } from "./dates.ts";
import { countPlaces, type Period, periodOfPoints } from "./times.ts";

/** Each band with its upper end, in Hz: 1 mm, 750 nm, 330 nm, 0.1 keV, 200 keV and 100 GeV. */
const BANDS: readonly (readonly [name: string, below: number])[] = [
  ["radio", 3e11],
  ["infrared", 4e14],
  ["optical", 9e14],
  ["UV", 2.4e16],
  ["X-ray", 4.8e19],
  ["gamma-ray", 2.4e25],
  ["VHE", Infinity],
];

/** What the list says of one data set. */
export interface DatasetSummary {
  readonly name: string;
  /** Its points and limits, and how many of them a time span keeps. */
  readonly size: string;
  readonly band: string;
  readonly years: string;
}

function bandOf(points: readonly SedPoint[]): string {
  const found = new Set(points.map(({ nu }) => BANDS.findIndex(([, below]) => nu < below)));
  const names = BANDS.flatMap(([name], index) => (found.has(index) ? name : []));
  return names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
}

function sizeOf(points: readonly SedPoint[], span: Period | undefined, keepUndated: boolean): string {
  const limits = points.filter(({ limit }) => limit).length;
  const detections = points.length - limits;
  const size = [detections && countOf(detections, "point"), limits && countOf(limits, "limit")]
    .filter(Boolean)
    .join(", ");
  if (!span) return size;
  const { inside, undated } = countPlaces(points, span);
  const kept = keepUndated && undated > 0 ? `, ${undated.toLocaleString("en")} kept undated` : "";
  return `${size} (${inside.toLocaleString("en")} in the span${kept})`;
}

/** In the order of `sed.datasets`. */
export function summariseDatasets(sed: Sed, span: Period | undefined, keepUndated = false): DatasetSummary[] {
  const groups = new Map<string, SedPoint[]>(sed.datasets.map((name) => [name, []]));
  for (const point of sed.points) groups.get(point.dataset)?.push(point);
  return Array.from(groups, ([name, points]) => {
    const period = periodOfPoints(points);
    const years = period ? formatPeriod(period, (mjd) => formatDay(mjd).replace(/-\d\d-\d\d$/, "")) : "";
    return { name, size: sizeOf(points, span, keepUndated), band: bandOf(points), years };
  });
}

/** Whether each word of a search is in the name or the band, in any letter case. */
export function matches({ name, band }: DatasetSummary, search: string): boolean {
  const text = `${name} ${band}`.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

import type { SedPoint } from "@jetts/data";
import { findBinMembers } from "@jetts/data/text";
import type { PlotPoint } from "@jetts/plot";
import { computed } from "@preact/signals";
import { store } from "../state/app.ts";
import { frame } from "./layers.ts";
import { residuals, unbinnedSed } from "./scene.ts";

/** A bin is drawn over its points, so within this many pixels the pointer is on it, whatever lies behind. */
const MARKER_RADIUS = 4;

/** The point of the figure that the pointer is at. */
export interface Picked {
  readonly point: SedPoint;
  /** In pixels. */
  readonly x: number;
  readonly y: number;
  /** For a fitted point, what went into it. A point behind the bins has none. */
  readonly members?: readonly SedPoint[];
  /** In σ. */
  readonly residual?: number;
}

/** For each data set as it is drawn, the places of its points in the SED. */
function placesOf(points: readonly SedPoint[] = []): number[][] {
  const places = new Map<string, number[]>();
  for (const [place, { dataset }] of points.entries()) {
    if (!places.get(dataset)?.push(place)) places.set(dataset, [place]);
  }
  return [...places.values()];
}

const fittedPlaces = computed(() => placesOf(store.data.value?.prepared.points));
const unbinnedPlaces = computed(() => placesOf(unbinnedSed.value?.points));
const binMembers = computed(() => {
  const [data, sed] = [store.data.value, unbinnedSed.value];
  if (!data || !sed) return undefined;
  return [...data.ofState].flatMap(([state, { steps }]) => {
    const own = sed.filter((point) => point.state === state);
    const instruments = steps.instruments?.filter(
      ({ states }) => states?.includes(state as string) !== false,
    );
    const bins = own.length > 0 ? findBinMembers(own, { ...steps, instruments }) : [];
    const kept = data.prepared.points.filter((point) => point.state === state);
    if (kept.length === bins.length || !steps.range) return bins;
    // A state with a range of its own has lost the bins outside it.
    const [low] = steps.range;
    const first = bins.findIndex((members) => members.some(({ nu }) => nu >= low));
    return bins.slice(first, first + kept.length);
  });
});

/** The nearest point to a pixel, among the fitted ones and those behind the bins. */
export function pick(x: number, y: number): Picked | undefined {
  const data = store.data.value;
  if (!data) return undefined;
  const distance = (found: PlotPoint | undefined): number =>
    found ? Math.hypot(found.x - x, found.y - y) : Infinity;
  const [fitted, behind] = [frame.value.findPoint(x, y), frame.value.findUnbinned(x, y)];
  if (behind && distance(fitted) > Math.max(distance(behind), MARKER_RADIUS)) {
    const point = data.selected.points[unbinnedPlaces.value[behind.dataset][behind.index]];
    return { point, x: behind.x, y: behind.y };
  }
  if (!fitted) return undefined;
  const place = fittedPlaces.value[fitted.dataset][fitted.index];
  const point = data.prepared.points[place];
  const members = binMembers.value?.[place] ?? [point];
  return {
    point,
    x: fitted.x,
    y: fitted.y,
    members,
    residual: residuals.value[fitted.dataset]?.[fitted.index],
  };
}

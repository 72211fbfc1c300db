import type { Sed } from "@jetts/data";
import { type Goodness, goodnessOfFit } from "@jetts/fit";
import { frequencyGrid } from "@jetts/model";
import {
  createSedFrame,
  type PlotCurve,
  type PlotDataset,
  plotMarker,
  plotMarkerAmongStates,
} from "@jetts/plot";
import {
  calibrationNotes,
  divideByCalibration,
  toPlotCurves,
  toPlotDatasets,
  toPlotResiduals,
  toStateCurves,
} from "@jetts/report";
import { computed, type ReadonlySignal, type Signal, signal, untracked } from "@preact/signals";
import { store } from "../state/app.ts";
import { theme } from "../state/view.ts";
import { type Outcome, outcomeOf } from "../text.ts";
import type { View } from "./zoom.ts";

const CURVE_POINTS = 260;
/** Where a model's spectrum is looked for when the axes are chosen. */
const SURVEY = frequencyGrid(1e6, 1e30, 97);

/** A data set's marker is given by its place here, so it stays the same when others are switched off. */
export const datasetNames: ReadonlySignal<string[]> = computed(() => store.data.value?.all.datasets ?? []);

/** The states that the figure tells apart by colour. A lone one needs none. */
export const overlaid: ReadonlySignal<string[]> = computed(() =>
  store.states.value.length > 1 ? store.states.value : [],
);

export function markerOf(style: number): string {
  return (overlaid.value.length > 0 ? plotMarkerAmongStates : plotMarker)(style, theme.value);
}

/** What the legend says of the calibration factors, one to a line. */
export const calibrations: ReadonlySignal<string> = computed(() => {
  const sed = store.data.value?.prepared;
  return sed && store.spec.value.instruments ? calibrationNotes(store.model, sed).join("\n") : "";
});

/** The points are drawn again when a calibration factor moves, and not for any other slider. */
function styled(sed: Sed | undefined): PlotDataset[] {
  if (!sed) return [];
  const order = datasetNames.value;
  const drawn = calibrations.value ? untracked(() => divideByCalibration(store.model, sed)) : sed;
  return toPlotDatasets(drawn).map((dataset) => ({ ...dataset, style: order.indexOf(dataset.name) }));
}

/** The points that are fitted. */
export const datasets: ReadonlySignal<PlotDataset[]> = computed(() => styled(store.data.value?.prepared));

/** The points that went into the bins, if there are bins. */
export const unbinnedSed: ReadonlySignal<Sed | undefined> = computed(() =>
  store.data.value?.isBinned ? store.data.value.selected : undefined,
);

export const unbinned: ReadonlySignal<PlotDataset[]> = computed(() => styled(unbinnedSed.value));

export const goodness: ReadonlySignal<Goodness | undefined> = computed(() => {
  const data = store.data.value;
  if (!data || data.emptiness) return undefined;
  const { range } = data;
  return outcomeOf(() => goodnessOfFit(store.model, data.prepared, { range })).value;
});

export const residuals: ReadonlySignal<Float64Array[]> = computed(() => {
  const sed = store.data.value?.prepared;
  return sed && goodness.value ? toPlotResiduals(goodness.value, sed) : [];
});

const components = computed(() => String(store.model.components.map(({ name }) => name)));
const resets = signal(0);

/** The axes that suit the work. They follow the data, results and components, but hold still under a slider. */
export const overview = computed(() => {
  const withoutData = !store.data.value?.prepared.length;
  for (const cause of [store.results, components, resets]) cause.value;
  const { nuRange, fluxRange, residualRange } = untracked(() =>
    createSedFrame({
      datasets: datasets.value,
      unbinned: unbinned.value,
      curves: outcomeOf(() => toStateCurves(store.model, SURVEY)).value,
      residuals: withoutData ? undefined : residuals.value,
    }),
  );
  return { nuRange, fluxRange, residualRange };
});

/** The user's own view, which lasts until other files are opened. */
export const zoom: Signal<View | undefined> = signal();
store.sources.subscribe(() => {
  zoom.value = undefined;
});

export function resetView(): void {
  zoom.value = undefined;
  resets.value++;
}

export const view: ReadonlySignal<View> = computed(() => {
  const { nuRange, fluxRange } = zoom.value ?? overview.value;
  return { nuRange, fluxRange };
});

const grid = computed(() => frequencyGrid(...view.value.nuRange, CURVE_POINTS));

/** The total of each state, and the parts of the one that is shown. */
export const curves: ReadonlySignal<Outcome<PlotCurve[]>> = computed(() =>
  outcomeOf(() => {
    const { model } = store;
    const parts = overlaid.value.length > 0 ? toPlotCurves(model, grid.value) : [];
    return [
      ...toStateCurves(model, grid.value, store.data.value?.prepared),
      ...parts.flatMap((curve) => (curve.role === "component" ? { ...curve, state: model.state } : [])),
    ];
  }),
);

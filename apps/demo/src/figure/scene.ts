import type { Sed } from "@jetts/data";
import { type Goodness, goodnessOfFit } from "@jetts/fit";
import { frequencyGrid } from "@jetts/model";
import { createSedFrame, type PlotCurve, type PlotDataset } from "@jetts/plot";
import { toPlotCurves, toPlotDatasets, toPlotResiduals } from "@jetts/report";
import { computed, type ReadonlySignal, type Signal, signal, untracked } from "@preact/signals";
import { store } from "../state/app.ts";
import { type Outcome, outcomeOf } from "../text.ts";
import type { View } from "./zoom.ts";

const CURVE_POINTS = 260;
/** Where a model's spectrum is looked for when the axes are chosen. */
const SURVEY = frequencyGrid(1e6, 1e30, 97);

/** A data set's marker is given by its place here, so it stays the same when others are switched off. */
export const datasetNames: ReadonlySignal<string[]> = computed(() => store.data.value?.all.datasets ?? []);

function styled(sed: Sed | undefined): PlotDataset[] {
  const order = datasetNames.value;
  return sed
    ? toPlotDatasets(sed).map((dataset) => ({ ...dataset, style: order.indexOf(dataset.name) }))
    : [];
}

/** The points that are fitted. */
export const datasets: ReadonlySignal<PlotDataset[]> = computed(() => styled(store.data.value?.prepared));

/** The points that went into the bins, if there are bins. */
export const unbinnedSed: ReadonlySignal<Sed | undefined> = computed(() =>
  store.preparation.value.bin > 0 ? store.data.value?.selected : undefined,
);

export const unbinned: ReadonlySignal<PlotDataset[]> = computed(() => styled(unbinnedSed.value));

export const goodness: ReadonlySignal<Goodness | undefined> = computed(() => {
  const data = store.data.value;
  if (!data || data.emptiness) return undefined;
  const { range } = store.preparation.value;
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
  const withoutData = datasets.value.length === 0;
  for (const cause of [store.results, components, resets]) cause.value;
  const { nuRange, fluxRange, residualRange } = untracked(() =>
    createSedFrame({
      datasets: datasets.value,
      unbinned: unbinned.value,
      curves: outcomeOf(() => toPlotCurves(store.model, SURVEY)).value,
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

export const curves: ReadonlySignal<Outcome<PlotCurve[]>> = computed(() =>
  outcomeOf(() => toPlotCurves(store.model, grid.value, store.data.value?.prepared)),
);

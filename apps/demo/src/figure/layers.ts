import { createSedFrame, type PlotDataset, type SedFrame, type UnbinnedLayer } from "@jetts/plot";
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { store } from "../state/app.ts";
import { theme } from "../state/view.ts";
import { bands } from "./band.ts";
import { curves, datasets, overlaid, overview, residuals, unbinned, view } from "./scene.ts";
import { spotlight } from "./spotlight.ts";

/** The room for the figure, in pixels. */
export const width: Signal<number> = signal(800);
export const height: Signal<number> = signal(480);

function frameFor(points: PlotDataset[], behind?: PlotDataset[]): SedFrame & UnbinnedLayer {
  const { residualRange } = overview.value;
  return createSedFrame({
    ...view.value,
    width: width.value,
    height: height.value,
    theme: theme.value,
    datasets: points,
    unbinned: behind,
    states: overlaid.value,
    fitRange: store.data.value?.range,
    residuals: residualRange && [],
    residualRange,
    legend: false,
  });
}

export const frame: ReadonlySignal<SedFrame & UnbinnedLayer> = computed(() =>
  frameFor(datasets.value, unbinned.value),
);

/** The points of the data set in the spotlight, before any binning. Empty if none of them is in view. */
export const spotlit: ReadonlySignal<string> = computed(() => {
  if (spotlight.value === undefined) return "";
  const drawn = unbinned.value.length > 0 ? unbinned.value : datasets.value;
  return frameFor(drawn.filter(({ name }) => name === spotlight.value)).drawData();
});

/** The SVG of each layer, from back to front. A change to the model redraws only the last two. */
export const LAYERS: Readonly<Record<string, ReadonlySignal<string>>> = {
  axes: computed(() => frame.value.drawAxes()),
  unbinned: computed(() => frame.value.drawUnbinned()),
  data: computed(() => frame.value.drawData()),
  spotlit,
  model: computed(() => frame.value.drawModel(curves.value.value ?? [], bands.value)),
  residuals: computed(() => frame.value.drawResiduals(residuals.value)),
};

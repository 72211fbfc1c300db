import { buildModel } from "@jetts/io";
import type { PlotBand } from "@jetts/plot";
import { toSedPlot } from "@jetts/report";
import { computed, type ReadonlySignal } from "@preact/signals";
import { store } from "../state/app.ts";
import { outcomeOf } from "../text.ts";
import { overview } from "./scene.ts";

const banded = computed(() => store.currentResults.value.posterior ?? store.currentResults.value.fit);

/** Each state's band of the results that still hold. It costs many spectra, so it is made once, over all that the overview shows. */
export const bands: ReadonlySignal<readonly PlotBand[]> = computed(() => {
  const result = banded.value;
  if (!result) return [];
  const { spec, fit, posterior } = result;
  const plot = outcomeOf(() =>
    toSedPlot({ model: buildModel(spec), fit, posterior }, overview.peek().nuRange),
  ).value;
  return plot?.bands ?? (plot?.band ? [plot.band] : []);
});

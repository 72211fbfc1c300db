import { buildModel } from "@jetts/io";
import type { PlotBand } from "@jetts/plot";
import { toSedPlot } from "@jetts/report";
import { computed, type ReadonlySignal } from "@preact/signals";
import { store } from "../state/app.ts";
import { outcomeOf } from "../text.ts";
import { overview } from "./scene.ts";

const banded = computed(() => store.currentResults.value.posterior ?? store.currentResults.value.fit);

/** The band of the results that still hold. It costs many spectra, so it is made once, over all that the overview shows. */
export const band: ReadonlySignal<PlotBand | undefined> = computed(() => {
  const result = banded.value;
  if (!result) return undefined;
  const { spec, fit, posterior } = result;
  return outcomeOf(() => toSedPlot({ model: buildModel(spec), fit, posterior }, overview.peek().nuRange).band)
    .value;
});

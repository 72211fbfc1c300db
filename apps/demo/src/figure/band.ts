import { buildModel } from "@jetts/io";
import type { PlotBand } from "@jetts/plot";
import { toSedPlot } from "@jetts/report";
import { computed, type ReadonlySignal } from "@preact/signals";
import { store } from "../state/app.ts";
import { outcomeOf } from "../text.ts";
import { overview } from "./scene.ts";

/** A band costs many spectra, so each set of results gets one, over all that the overview shows. */
const lastBand = computed(() => {
  const results = store.results.value;
  if (!results?.fit && !results?.posterior) return undefined;
  const { spec, fit, posterior } = results;
  return outcomeOf(() => toSedPlot({ model: buildModel(spec), fit, posterior }, overview.peek().nuRange).band)
    .value;
});

export const band: ReadonlySignal<PlotBand | undefined> = computed(
  () => store.currentResults.value && lastBand.value,
);

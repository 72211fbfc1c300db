// A user's program, written against release 0.1.0. It prints its results as JSON.
import { useBundle } from "./bundle.js";
import { useData } from "./data.js";
import { usePlots, useReports } from "./figures.js";
import { useFiles } from "./files.js";
import { useAutomaticFits, useFits } from "./fitting.js";
import { useEmitters, useJets, useModels, useTemplates } from "./models.js";
import { useAstro, useParameters } from "./parameters.js";

const { analysis, figures } = useFits();
const results = {
  astro: useAstro(),
  parameters: useParameters(),
  emitters: useEmitters(),
  jets: useJets(),
  templates: useTemplates(),
  models: useModels(),
  data: useData(),
  fits: figures,
  automaticFits: useAutomaticFits(),
  plots: usePlots(),
  reports: useReports(analysis),
  files: await useFiles(),
  bundle: await useBundle(),
};

function toPlain(_: string, value: unknown): unknown {
  if (value instanceof Float64Array) return [...value];
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

console.log(JSON.stringify(results, toPlain));

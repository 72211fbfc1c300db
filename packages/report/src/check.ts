import { JettsError } from "@jetts/astro";
import { checkOptions, type OptionRules } from "@jetts/astro/guards";
import type { PlotOptions } from "@jetts/plot";
import type { Analysis } from "./analysis.ts";

type Keys = OptionRules["keys"];

const ANALYSIS: Record<keyof Analysis, Keys[string]> = {
  model: "mapping",
  sed: "mapping",
  unbinned: "mapping",
  datasetOrder: "list",
  fit: "mapping",
  posterior: "mapping",
  shape: "mapping",
  profiles: "list",
  contours: "list",
  range: "range",
  title: "text",
  preparation: "list",
  notes: "list",
  suggestions: "list",
  warnings: "list",
  modelText: "text",
};

/** Their values are checked by the figure. */
const FIGURE: Record<keyof PlotOptions, "any"> = {
  title: "any",
  width: "any",
  height: "any",
  theme: "any",
  description: "any",
  legend: "any",
};

/** Refuses slips that would leave a part of an analysis out of its figures and reports. */
export function checkAnalysis(analysis: Analysis): void {
  const bare = analysis as { toSpec?: unknown; toData?: unknown } | undefined;
  if (bare?.toSpec || bare?.toData) {
    const key = bare.toSpec ? "model" : "sed";
    throw new JettsError("bad-type", `Name each part of an analysis, as in { ${key} }.`);
  }
  checkOptions(analysis, "an analysis", {
    keys: ANALYSIS,
    misnomers: {
      fitRange: "range",
      result: "fit",
      fitResult: "fit",
      jet: "model",
      // The `data` of an archive is left out on purpose by a program that gives the archive whole.
      ...(bare && !("attachments" in bare) && { data: "sed" }),
    },
  });
}

/** Refuses slips in the options of a figure, which are those of every figure and `own`. */
export function checkFigureOptions(options: object, own: Keys = {}): void {
  checkOptions(options, "the options of a figure", {
    keys: { ...FIGURE, ...own },
    beside: ["parameters", "values", "nuRange", "fluxRange", "residualRange", "fitRange"],
    misnomers: { params: "parameters", names: "parameters", xlim: "nuRange", ylim: "fluxRange" },
  });
}

/** Refuses slips in the options of a table, which are `format` and `own`. */
export function checkTableOptions(options: object, own: Keys = {}): void {
  checkOptions(options, "the options of a table", {
    keys: { format: "text", ...own },
    beside: ["nu"],
    misnomers: { frequencies: "nu", type: "format" },
  });
}

import { describePreparation } from "@jetts/analysis/steps";
import { writeSed } from "@jetts/data";
import { writeChain } from "@jetts/fit";
import { saveModel } from "@jetts/io";
import { type Analysis, drawCorner, renderReport, writeLatexTable, writeSpectrum } from "@jetts/report";
import { asOnScreen, drawFigure } from "../figure/export.ts";
import { store, title } from "../state/app.ts";
import { describeAssumption, heldRedshift, lacksRedshift } from "../state/redshift.ts";
import { stepsOf } from "../state/request.ts";
import { forPage } from "../text.ts";
import { namedData, namedModel, writeArchive } from "./archive.ts";
import { download, toPng } from "./download.ts";

/** A file that the work can give. */
export interface Export {
  readonly label: string;
  readonly description: string;
  /** What follows the name of the source in the file's name. */
  readonly ending: string;
  content(): string | Uint8Array | Promise<Blob>;
}

/** What a report of the work as it stands must warn of, beyond the warnings of its results. */
function ownWarnings(): string[] {
  const work = store.work.value;
  const { model } = store;
  const outdated = (["fit", "posterior"] as const).filter(
    (kind) => work.results?.[kind] && !store.currentResults.value[kind],
  );
  return [
    ...(lacksRedshift(work, model) ? [describeAssumption(heldRedshift(model) as number)] : []),
    ...outdated.map(
      (kind) => `The last ${kind} is outdated, since it is of another model or other data, and is left out.`,
    ),
    ...model.warnings(),
  ];
}

/** Outdated results stay out of whatever shows the present model. */
function analysis(): Analysis {
  const work = store.work.value;
  const { sources, preparation } = work;
  const { prefit, fit: fitted, posterior: sampled } = store.currentResults.value;
  const { fit, profiles, contours, shape, notes, suggestions } = fitted ?? prefit ?? {};
  const warnings = [fitted, sampled].flatMap((result) => result?.warnings ?? []);
  return {
    ...{ fit, profiles, contours, shape, posterior: sampled?.posterior },
    notes: notes?.map(forPage),
    suggestions: suggestions?.map(forPage),
    warnings: [...new Set([...warnings, ...ownWarnings()])],
    model: store.model,
    sed: namedData(work),
    range: preparation.range,
    title: title.value,
    preparation: sources.length > 0 ? describePreparation(stepsOf(sources, preparation)).map(forPage) : [],
    modelText: saveModel(namedModel(work), { format: "yaml" }),
  };
}

function figure(): string {
  return drawFigure(analysis());
}

export const ARCHIVE: Export = {
  label: "Archive",
  description: ".jetts: model, data and results",
  ending: ".jetts",
  content: () => writeArchive(store.work.value),
};

export const SAVES: readonly Export[] = [
  ARCHIVE,
  {
    label: "Model",
    description: "YAML, with its links and formulas",
    ending: ".yaml",
    content: () => saveModel(namedModel(store.work.value), { format: "yaml" }),
  },
];

/** What can be exported from the work as it stands. */
export function availableExports(): Export[] {
  const sed = namedData(store.work.value);
  // A posterior stands by itself, so an outdated one is offered too, under that name.
  const posterior = store.results.value?.posterior?.posterior;
  const [note, mark] = store.currentResults.value.posterior ? ["", ""] : [", outdated", "-outdated"];
  const entry = (
    label: string,
    description: string,
    ending: string,
    content: Export["content"],
  ): Export[] => [{ label, description, ending, content }];
  return [
    ...entry("Report", "HTML, in one file", "-report.html", () => renderReport(asOnScreen(analysis()))),
    ...entry("Figure", "SVG", ".svg", figure),
    ...entry("Figure", "PNG", ".png", () => toPng(figure())),
    ...entry("Spectrum", "CSV, with each component", "-spectrum.csv", () =>
      writeSpectrum(store.model, { format: "csv" }),
    ),
    ...(sed ? entry("Data", "CSV, as fitted", "-data.csv", () => writeSed(sed, { format: "csv" })) : []),
    ...entry("Parameters", "LaTeX table", ".tex", () => writeLatexTable(analysis())),
    ...(posterior
      ? entry("Corner plot", `SVG${note}`, `${mark}-corner.svg`, () => drawCorner(posterior))
      : []),
    ...(posterior
      ? entry("Chain", `CSV${note}`, `${mark}-chain.csv`, () => writeChain(posterior, { format: "csv" }))
      : []),
  ];
}

export async function save({ ending, content }: Export): Promise<void> {
  store.endGesture();
  const stem =
    title.value
      .match(/[\p{L}\p{N}+]+/gu)
      ?.join("-")
      .slice(0, 80) ?? "model";
  download(stem + ending, await content());
}

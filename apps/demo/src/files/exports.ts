import { describePreparation } from "@jetts/analysis/steps";
import { writeSed } from "@jetts/data";
import { writeChain } from "@jetts/fit";
import { saveModel } from "@jetts/io";
import { type Analysis, drawCorner, renderReport, writeLatexTable, writeSpectrum } from "@jetts/report";
import { drawFigure } from "../figure/export.ts";
import { store, title } from "../state/app.ts";
import { stepsOf } from "../state/request.ts";
import { forPage } from "../text.ts";
import { writeArchive } from "./archive.ts";
import { download, toPng } from "./download.ts";

/** A file that the work can give. */
export interface Export {
  readonly label: string;
  readonly description: string;
  /** What follows the name of the source in the file's name. */
  readonly ending: string;
  content(): string | Uint8Array | Promise<Blob>;
}

/** Results that later changes have overtaken stay out of every export. */
function analysis(): Analysis {
  const { sources, preparation } = store.work.value;
  const results = store.currentResults.value;
  const { fit, profiles, contours, posterior, shape, notes, suggestions, warnings = [] } = results ?? {};
  return {
    ...{ fit, profiles, contours, posterior, shape, notes, suggestions },
    warnings: [...new Set([...warnings, ...store.model.warnings()])],
    model: store.model,
    sed: store.data.value?.prepared,
    range: store.preparation.value.range,
    title: title.value,
    preparation: sources.length > 0 ? describePreparation(stepsOf(sources, preparation)).map(forPage) : [],
    modelText: saveModel(store.model, { format: "yaml" }),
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
    content: () => saveModel(store.model, { format: "yaml" }),
  },
];

/** What can be exported from the work as it stands. */
export function availableExports(): Export[] {
  const sed = store.data.value?.prepared;
  const posterior = store.currentResults.value?.posterior;
  const entry = (
    label: string,
    description: string,
    ending: string,
    content: Export["content"],
  ): Export[] => [{ label, description, ending, content }];
  return [
    ...entry("Report", "HTML, in one file", "-report.html", () => renderReport(analysis())),
    ...entry("Figure", "SVG", ".svg", figure),
    ...entry("Figure", "PNG", ".png", () => toPng(figure())),
    ...entry("Spectrum", "CSV, with each component", "-spectrum.csv", () =>
      writeSpectrum(store.model, { format: "csv" }),
    ),
    ...(sed ? entry("Data", "CSV, as fitted", "-data.csv", () => writeSed(sed, { format: "csv" })) : []),
    ...entry("Parameters", "LaTeX table", ".tex", () => writeLatexTable(analysis())),
    ...(posterior ? entry("Corner plot", "SVG", "-corner.svg", () => drawCorner(posterior)) : []),
    ...(posterior ? entry("Chain", "CSV", "-chain.csv", () => writeChain(posterior, { format: "csv" })) : []),
  ];
}

export async function save({ ending, content }: Export): Promise<void> {
  const stem =
    title.value
      .match(/[\p{L}\p{N}+]+/gu)
      ?.join("-")
      .slice(0, 80) ?? "model";
  download(stem + ending, await content());
}

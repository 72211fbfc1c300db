import { describeLosses, type Sed, type SedFormat, writeSed } from "@jetts/data";
import { writeChain } from "@jetts/fit";
import { saveModel } from "@jetts/io";
import { drawCorner, renderReport, writeLatexTable, writeSpectrum } from "@jetts/report";
import { asOnScreen, drawFigure } from "../figure/export.ts";
import { settleInput } from "../input/typing.ts";
import { store, title } from "../state/app.ts";
import { tell } from "../state/notice.ts";
import { redshiftCaveats } from "../state/redshift.ts";
import { forPage } from "../text.ts";
import { namedData, writeArchive } from "./archive.ts";
import { download, toPng } from "./download.ts";
import { namedModel } from "./named-model.ts";
import { presentAnalysis } from "./present-analysis.ts";

/** A file that the work can give. */
export interface Export {
  readonly label: string;
  readonly description: string;
  /** What follows the name of the source in the file's name. */
  readonly ending: string;
  content(): string | Uint8Array | Promise<Blob>;
  /** What the file cannot carry over, in sentences. */
  losses?(): string[];
}

const DATA_FILES: readonly [format: SedFormat, description: string, ending: string][] = [
  ["csv", "CSV, as fitted", "-data.csv"],
  ["jetset", "ECSV for JetSeT, as fitted", "-jetset.ecsv"],
  ["gammapy", "ECSV for Gammapy, as fitted", "-gammapy.ecsv"],
];

function dataExports(sed: Sed): Export[] {
  return DATA_FILES.map(([format, description, ending]) => ({
    label: "Data",
    description,
    ending,
    content: () => writeSed(sed, { format }),
    losses: () => describeLosses(sed, { format }),
  }));
}

function figure(): string {
  return drawFigure(presentAnalysis());
}

/** The table has no room for warnings, so those that change what its numbers mean go before it as comments. */
function latexTable(): string {
  const caveats = redshiftCaveats(store.work.value, store.model);
  const comments = caveats.map((text) => `% ${forPage(text).replace(/\s+/g, " ")}\n`);
  return comments.join("") + writeLatexTable(presentAnalysis());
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
  const sed = namedData(store.data.value, store.work.value.name);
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
    ...entry("Report", "HTML, in one file", "-report.html", () =>
      renderReport(asOnScreen(presentAnalysis())),
    ),
    ...entry("Figure", "SVG", ".svg", figure),
    ...entry("Figure", "PNG", ".png", () => toPng(figure())),
    ...entry("Spectrum", "CSV, with each component", "-spectrum.csv", () =>
      writeSpectrum(store.model, { format: "csv" }),
    ),
    ...(sed ? dataExports(sed) : []),
    ...entry("Parameters", "LaTeX table", ".tex", latexTable),
    ...(posterior
      ? entry("Corner plot", `SVG${note}`, `${mark}-corner.svg`, () => drawCorner(posterior))
      : []),
    ...(posterior
      ? entry("Chain", `CSV${note}`, `${mark}-chain.csv`, () =>
          writeChain(posterior, { format: "csv", quantities: true }),
        )
      : []),
  ];
}

export async function save({ ending, content, losses }: Export): Promise<void> {
  if (!settleInput("saved")) return;
  const stem =
    title.value
      .match(/[\p{L}\p{N}+]+/gu)
      ?.join("-")
      .slice(0, 80) ?? "model";
  download(stem + ending, await content());
  const lost = losses?.() ?? [];
  if (lost.length > 0) tell(`Saved ${stem}${ending}. ${lost.join(" ")}`);
}

// Photometry from the NASA/IPAC Extragalactic Database, under the column names of its two services.

import { keyOf } from "../read/headings.ts";
import type { Role } from "../read/roles/casting.ts";
import type { Source } from "../read/source.ts";
import { cellText, type TableColumn } from "../table/table.ts";
import { FixedTable } from "./fixed.ts";

const OTHER_CONFIDENCE = /[2-9] ?sigma|\d\d ?%/i;

/** Undefined for other tables. */
export function fromNed(source: Source): Source | undefined {
  const find = (...names: string[]): TableColumn | undefined =>
    source.columns.find((column) => names.some((name) => keyOf(name) === keyOf(column.name)));
  const axis = find("Frequency", "DataSpectralValue");
  const flux = find(
    "NED Photometry Measurement",
    "DataFluxValue",
    ...(find("NED Units") ? ["Flux Density"] : []),
  );
  if (!axis || !flux) return undefined;
  const error = find("NED Uncertainty", "DataFluxStatErr");
  const unit = find("NED Units", "DataFluxUnit");
  const published = find("Uncertainty");
  const paper = find("Refcode", "DataRefcode");
  const significance = find("Significance", "DataSignificance");

  // Whatever unit the file declares for it, the frequency is in Hz.
  const table = new FixedTable({ flux: "Jy" }, source.lines ? "line" : "row");
  for (let row = 0; row < source.length; row++) {
    const place = source.lines?.[row] ?? row + 1;
    const [value, spread, stated] = [flux, error, unit].map((column) => cellText(column, row));
    if (!/^(?:jy)?$/i.test(stated)) {
      const reason = /^jy-hz$/i.test(stated)
        ? "in Jy-Hz, the unit of lines and whole bands"
        : "whose unit is not Jy";
      table.tally.add(`Dropped # ${reason}`, place);
      continue;
    }
    const sign = /^[<>]/.exec(spread) ?? /^[<>]/.exec(cellText(published, row));
    const cells = sign
      ? { flux: value || spread.replace(/^[<>]\s*/, ""), limit: sign[0] }
      : { flux: value, errorLow: spread, errorHigh: spread };
    if (!sign && spread && OTHER_CONFIDENCE.test(cellText(significance, row))) {
      table.tally.add("Took the error as 1σ in # for which NED quotes another confidence", place);
    }
    table.add(place, { axis: cellText(axis, row), dataset: cellText(paper, row) || "NED", ...cells });
  }
  const name = /^Photometric Data for (.+)/.exec(String(source.meta.get("extname")))?.[1];
  const parts = new Map<TableColumn | undefined, Role>([
    [axis, "axis"],
    [flux, "flux"],
    [error, "error"],
    [unit, "unit"],
    [published, "limit"],
    [paper, "dataset"],
  ]);
  const result = table.finish(
    "NED",
    source.columns.map((column) => [column.name, parts.get(column)]),
    new Map([...source.meta, ["object", name]]),
  );
  return { ...result, semicolons: source.semicolons, warnings: [...source.warnings, ...result.warnings] };
}

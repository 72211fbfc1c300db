// The text output of VOU-Blazars, whose third and fourth columns are bounds on the flux, not errors.

import { saysCorrected } from "../read/roles/names.ts";
import type { Source } from "../read/source.ts";
import { type FixedRow, FixedTable, numberIn } from "./fixed.ts";
import { isFiller } from "./layout.ts";

const COLUMNS = /^[\s#]*frequency\s+nufnu\s+nufnu unc/i;
/** The date that the program gives to catalogues without one. */
export const VOU_NO_DATE = 55000;

function fluxCells(cells: readonly string[], flag: string): FixedRow {
  const [flux, upper, lower] = cells.slice(1, 4).map(numberIn);
  if (flag === "UL" || (flag === "" && lower === 0 && upper > 0))
    return { flux: upper > 0 ? cells[2] : cells[1], limit: "upper" };
  const distance = (to: number): string => (upper > 0 && to > 0 ? String(to) : "");
  return { flux: cells[1], errorLow: distance(flux - lower), errorHigh: distance(upper - flux) };
}

/** Undefined for other text. */
export function readVouText(lines: readonly string[]): Source | undefined {
  const first = lines.slice(0, 50).findIndex((line) => COLUMNS.test(line));
  if (first < 0) return undefined;
  const table = new FixedTable({}, "line", ["eblCorrected"]);
  let flagged = false;
  for (let index = first + 1; index < lines.length; index++) {
    const line = lines[index];
    if (isFiller(line) || /^\s*(?:[#=]|Hz\s)/i.test(line) || COLUMNS.test(line)) continue;
    const cells = line.trim().split(/\s+/, 9);
    if (/^matched$/i.test(cells[1] ?? ""))
      table.tally.add("Read on as the same source after # announcing another match", index + 1);
    else if (cells.length < 6)
      table.tally.add("Dropped # without the 6 numbers of a VOU-Blazars row", index + 1);
    else {
      const [axis, , , , start, stop, ...words] = cells;
      const flag = words.slice(0, 2).find((word) => /^(?:det|ul)$/i.test(word)) ?? "";
      const undated = numberIn(start) === VOU_NO_DATE && numberIn(stop) === VOU_NO_DATE;
      if (undated) table.tally.add(`Left # undated whose MJD is the placeholder ${VOU_NO_DATE}`, index + 1);
      const dataset = words.find((word) => word !== flag);
      flagged ||= flag !== "";
      table.add(index + 1, {
        eblCorrected: saysCorrected(line, numberIn(axis)) ? "true" : "",
        axis,
        dataset,
        ...fluxCells(cells, flag.toUpperCase()),
        ...(!undated && { start, stop }),
      });
    }
  }
  return table.finish("VOU-Blazars text", [
    ["Frequency", "axis"],
    ["nufnu", "flux"],
    ["nufnu unc. upper", "fluxHigh"],
    ["nufnu unc. lower", "fluxLow"],
    ["start time", "start"],
    ["end time", "stop"],
    ...(flagged ? [["Flag", "limit"] as const] : []),
    ["Catalog", "dataset"],
    ["Reference"],
  ]);
}

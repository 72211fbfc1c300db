// The data files of Bjet_MCMC, which mark limits by special values of the two flux errors.
import type { Source } from "../read/source.ts";
import { FixedTable, numberIn } from "./fixed.ts";
import { isFiller } from "./layout.ts";

/** One heading. Older files have spaces inside them, as in "delta F (-)". */
const HEADING = /(?:delta|Δ)[ _]?([EF]) ?\( ?([+-]) ?\)|\b([EF]) ?\(([^)]{1,40})\)|instrument/gi;

/** Undefined for other text. */
export function readBjet(lines: readonly string[]): Source | undefined {
  const first = lines.slice(0, 50).findIndex((line) => /^\s*!.{0,200}(?:delta|Δ)[ _]?F/i.test(line));
  const headings = [...(lines[first] ?? "").slice(0, 1000).matchAll(HEADING)];
  const keys = headings.map(([all, delta, side, name]) =>
    (delta ? delta + side : (name ?? all)).toUpperCase(),
  );
  const [axis, flux, low, high, instrument] = ["E", "F", "F-", "F+", "INSTRUMENT"].map((key) =>
    keys.indexOf(key),
  );
  if (Math.min(axis, flux, low, high) < 0) return undefined;

  const table = new FixedTable({ axis: headings[axis][4], flux: headings[flux][4] });
  const numbers = keys.length - (instrument < 0 ? 0 : 1);
  const named = instrument < 0 ? numbers : instrument;
  const separator = [";", ","].find((mark) => lines[first].includes(mark)) ?? /\s+/;
  for (let index = first + 1; index < lines.length; index++) {
    if (isFiller(lines[index]) || /^\s*[!#]/.test(lines[index])) continue;
    const cells = lines[index]
      .trim()
      .split(separator, 100)
      .map((cell) => cell.trim());
    if (cells.length < numbers) {
      table.tally.add(`Dropped # without the ${numbers} numbers of a Bjet row`, index + 1);
      continue;
    }
    // The name of the instrument takes up whatever the numbers leave.
    cells.splice(
      named,
      0,
      cells
        .splice(named, cells.length - numbers)
        .join(" ")
        .trim(),
    );
    const [down, up] = [numberIn(cells[low]), numberIn(cells[high])];
    const limit = up !== 0 ? "" : down === 0 ? "upper" : down === -1 ? "lower" : "";
    const errors = limit ? {} : { errorLow: cells[low], errorHigh: cells[high] };
    table.add(index + 1, { axis: cells[axis], flux: cells[flux], limit, dataset: cells[named], ...errors });
  }
  return table.finish();
}

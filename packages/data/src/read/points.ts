// From rows to points, with a count of every row that is dropped or repaired.
import { option } from "../messages.ts";
import { DEFAULT_DATASET, DEFAULT_ERROR, isPositive, type SedPoint } from "../point.ts";
import { cellText } from "../table/table.ts";
import { Tally } from "../table/tally.ts";
import type { Cell } from "./cells.ts";
import type { RowScale } from "./conversion.ts";
import { planCorrected } from "./corrected.ts";
import { GARBLED_ERROR, NO_POSITIVE_ERROR, readErrors } from "./errors.ts";
import { metaText } from "./labels.ts";
import { readMeasure } from "./measure.ts";
import { errorAsFlux, isFiller, noteDoubts } from "./plausible.ts";
import type { Reading } from "./quantities.ts";
import type { Roles } from "./roles/casting.ts";
import type { Row } from "./row.ts";
import { planTimes } from "./times.ts";

const FILLER = "Dropped # whose flux is only a filler";

function faultOf(what: string, raw: Cell, converted: number): string | undefined {
  if (raw === undefined) return `whose ${what} is not a number`;
  if (Number.isNaN(raw)) return `with no ${what}`;
  // The bounds leave room to square and to take shares of a value.
  if (converted > 1e-150 && converted < 1e150) return undefined;
  return converted <= 0 ? `whose ${what} is zero or negative` : `whose ${what} is out of range`;
}

type Flux = Pick<SedPoint, "nuFnu" | "errorLow" | "errorHigh" | "limit">;

/** Some tables put an upper limit into the column of errors, beside a flux that is only a filler. */
function limitBesideFiller(row: Row): Flux | undefined {
  const nuFnu = errorAsFlux(row);
  if (!isPositive(nuFnu) || row.reading.options.filler === "drop") return void row.note(FILLER);
  if (!row.reading.options.filler)
    return void row.note(
      `${FILLER}. If the error is then an upper limit, set ${option("filler")} to "limit"`,
    );
  return { nuFnu, errorLow: DEFAULT_ERROR * nuFnu, errorHigh: DEFAULT_ERROR * nuFnu, limit: "upper" };
}

function readFlux(row: Row): Flux | undefined {
  const measure = readMeasure(row);
  const { value = NaN, limit } = measure;
  const nuFnu = Number.isNaN(value) ? NaN : row.scale.flux(value, measure.column);
  const fault = faultOf(limit ? "limit" : "flux", measure.value, nuFnu);
  if (fault) return void row.note(`Dropped # ${fault}`);
  if (isFiller(row, value, nuFnu)) return limitBesideFiller(row);
  const [errorLow, errorHigh] = readErrors(row, measure, nuFnu);
  return { nuFnu, errorLow, errorHigh, limit };
}

function pointReader(reading: Reading, roles: Roles): (row: Row) => SedPoint | undefined {
  const fallback =
    metaText(reading.source, "data_set", "instrument", "telescope", "instrume", "telescop") ||
    (reading.options.defaultDataset ?? DEFAULT_DATASET);
  const timesOf = planTimes(reading, roles);
  const isCorrected = planCorrected(reading, roles);
  return (row) => {
    const { nu = NaN } = row.scale;
    const axisFault = faultOf("frequency", row.scale.nu, nu);
    if (axisFault) return void row.note(`Dropped # ${axisFault}`);
    const flux = readFlux(row);
    if (!flux) return undefined;
    const [start, stop] = timesOf(row.index, row.note);
    const dataset = cellText(roles.dataset, row.index) || fallback;
    const point = {
      nu,
      nuFnu: flux.nuFnu,
      errorLow: flux.errorLow,
      errorHigh: flux.errorHigh,
      limit: flux.limit,
      dataset,
      start,
      stop,
    };
    noteDoubts(row, point);
    if (!isCorrected(row.index, nu)) return point;
    row.note("Marked # as already corrected for the EBL");
    return { ...point, eblCorrected: true };
  };
}

/** Where a table marks no limits and is otherwise in order, an error of 0 may be its mark for one. */
function mayMeanLimits({ source, options }: Reading, points: readonly SedPoint[], tally: Tally): boolean {
  const isOpen = !source.standard && !options.zeroError && !points.some(({ limit }) => limit);
  return isOpen && tally.has(NO_POSITIVE_ERROR) && !tally.has(GARBLED_ERROR);
}

export function readPoints(reading: Reading, roles: Roles, scaleOf: (row: number) => RowScale): SedPoint[] {
  const { source, warnings } = reading;
  const tally = new Tally(source.lines ? source.places : "row");
  const readPoint = pointReader(reading, roles);
  const points: SedPoint[] = [];
  let index = 0;
  const note = (event: string): void => tally.add(event, source.lines?.[index] ?? index + 1);
  for (; index < source.length; index++) {
    const point = readPoint({ reading, roles, index, scale: scaleOf(index), note });
    const restored = source.restored?.[index];
    if (point) points.push(restored ? { ...point, ...restored } : point);
  }
  warnings.push(...tally.warnings());
  if (!roles.limit && mayMeanLimits(reading, points, tally))
    warnings.push(
      `If an error of 0 marks an upper limit in this file, set ${option("zeroError")} to "limit".`,
    );
  return points;
}

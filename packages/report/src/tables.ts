import type { Sed } from "@jetts/data";
import type { Estimate, FitResult, SedShape } from "@jetts/fit";
import type { ParameterRow } from "@jetts/params";
import type { EnergeticsEntry } from "@jetts/radiative";
import { type Cell, type CellTable, dropEmptyColumns, exact, formatQuantity } from "./cells.ts";

/** An interval whose missing ends are open. A narrow one gets more than `leastDigits`, so that its ends differ. */
export function formatRange([low, high]: readonly (number | null)[], leastDigits = 4): string {
  const narrowness = low === null || high === null || low === high ? 1 : Math.abs(high / (high - low)) || 1;
  const digits = Math.min(15, Math.max(leastDigits, Math.ceil(Math.log10(narrowness)) + 2));
  const [from, to] = [low, high].map((end) => (end === null ? "" : formatQuantity({ value: end, digits })));
  return from && to ? `${from} to ${to}` : from ? `≥ ${from}` : to ? `≤ ${to}` : "";
}

export function dependency({ expression, link }: { expression?: string; link?: string }): Cell {
  const source = link ?? expression;
  return source === undefined ? "" : { code: source };
}

export function roleOf({ role, frozen }: ParameterRow): string {
  return role === "independent" ? (frozen ? "frozen" : "free") : role;
}

export function parameterTable(rows: readonly ParameterRow[]): CellTable {
  return dropEmptyColumns({
    header: ["Parameter", "Value", "Unit", "Role", "Scale", "Bounds", "Fit range", "Follows"],
    rows: rows.map((row) => [
      { code: row.name },
      exact(row.value),
      { unit: row.unit },
      [roleOf(row), row.isMaster && "master", row.isUserDefined && "user"].filter(Boolean).join(", "),
      row.scale,
      formatRange([row.min, row.max]),
      row.fitRange ? formatRange(row.fitRange) : "",
      dependency(row),
    ]),
  });
}

export function indexTable({ indices }: SedShape): CellTable {
  return {
    header: ["Band", "Photon index", "Spectral index α", "log₁₀ ν (Hz)", "Points"],
    rows: Object.entries(indices).map(([band, { value, error, alpha, logRange, points }]) => [
      band,
      { value, low: error },
      { value: alpha, low: error },
      formatRange(logRange),
      String(points),
    ]),
  };
}

export function peakTable({ synchrotronPeak, comptonPeak, host, disk }: SedShape): CellTable {
  const cell = ({ value, error }: Estimate): Cell => ({ value, low: error });
  const peaks = Object.entries({ Synchrotron: synchrotronPeak, Compton: comptonPeak }).flatMap(
    ([name, peak]) =>
      peak
        ? [
            [
              name,
              ...[peak.Ep, peak.Sp, peak.b, peak.c].map(cell),
              String(peak.points),
              peak.bracketed ? "" : "extrapolated",
            ],
          ]
        : [],
  );
  const bumps = Object.entries({ "Host galaxy": host, Disk: disk }).flatMap(([name, bump]) =>
    bump
      ? [[name, { value: Math.log10(bump.nuPeak) }, { value: Math.log10(bump.nuFnuPeak) }, "", "", "", ""]]
      : [],
  );
  return dropEmptyColumns({
    header: ["Peak", "Ep (log₁₀ Hz)", "Sp (log₁₀ erg/cm²/s)", "b", "c", "Points", "Notes"],
    rows: [...peaks, ...bumps],
  });
}

/** One table for each group of quantities, headed by the group's name. */
export function energeticsTables(entries: readonly (EnergeticsEntry & { cell?: Cell })[]): CellTable[] {
  return [...new Set(entries.map(({ group }) => group))].map((group) => ({
    header: [group, "Value", "Unit", "Meaning"],
    rows: entries
      .filter((entry) => entry.group === group)
      .map(({ name, value, unit, description, cell }) => [
        { code: name },
        cell ?? (value === null ? "undefined" : { value }),
        { unit },
        description,
      ]),
  }));
}

/** Each data set's points, and its share of χ² if there is a fit. */
export function datasetTable(sed: Sed, fit: FitResult | undefined): CellTable {
  const tallies = new Map(
    sed.datasets.map((name) => [
      name,
      { points: 0, limits: 0, corrected: 0, low: Infinity, high: 0, fitted: 0, chi2: 0 },
    ]),
  );
  for (const { dataset, nu, limit, eblCorrected } of sed.points) {
    const tally = tallies.get(dataset);
    if (!tally) continue;
    tally[limit ? "limits" : "points"]++;
    if (eblCorrected) tally.corrected++;
    tally.low = Math.min(tally.low, nu);
    tally.high = Math.max(tally.high, nu);
  }
  for (const { dataset, residual } of fit?.residuals ?? []) {
    const tally = tallies.get(dataset);
    if (!tally) continue;
    tally.fitted++;
    tally.chi2 += residual ** 2;
  }
  return dropEmptyColumns({
    header: ["Data set", "Detections", "Limits", "EBL-corrected", "Frequencies (Hz)", "Fitted", "χ²"],
    rows: Array.from(tallies, ([name, { points, limits, corrected, low, high, fitted, chi2 }]) => [
      name,
      String(points),
      limits > 0 ? String(limits) : "",
      corrected > 0 ? String(corrected) : "",
      low === high ? formatQuantity({ value: low }) : formatRange([low, high]),
      fit ? String(fitted) : "",
      fitted > 0 ? formatChi2(chi2) : "",
    ]),
  });
}

export function formatChi2(chi2: number): string {
  return chi2 < 1e5 ? chi2.toFixed(2) : formatQuantity({ value: chi2 });
}

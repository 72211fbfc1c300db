import { describeValue, JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { checkLabel, defineEmitters, type Emitters } from "./emitters.ts";
import type { EmittersTable } from "./spec.ts";

const MOST_ROWS = 100_000;
const MOST_INNER_KINKS = 32;
/** A smaller change of slope between rows is taken as the sampling of a smooth curve. */
const LEAST_KINK = 0.1;

function readColumn(name: string, key: "gamma" | "density", column: unknown, least: number): number[] {
  if (!Array.isArray(column) && !ArrayBuffer.isView(column)) {
    throw new JettsError("bad-emitters", `The table "${name}" needs "${key}", a list of numbers.`, {
      path: [key],
    });
  }
  const cells = column as ArrayLike<number>;
  if (cells.length < 2 || cells.length > MOST_ROWS) {
    const message = `The table "${name}" has ${cells.length} values of ${key}; give 2 to ${MOST_ROWS}.`;
    throw new JettsError("bad-emitters", message, { path: [key] });
  }
  return Array.from(cells, (cell, row) => {
    if (Number.isFinite(cell) && cell >= least) return cell;
    const message = `Row ${row + 1} of the table "${name}" has ${key} = ${describeValue(cell)}; it must be a finite number, ${least} or more.`;
    throw new JettsError("bad-emitters", message, { path: [key, row] });
  });
}

function checkRows(name: string, gamma: number[], density: number[]): void {
  if (gamma.length !== density.length) {
    const message = `The table "${name}" has ${gamma.length} values of gamma but ${density.length} of density; give one for each.`;
    throw new JettsError("bad-emitters", message, { path: ["density"] });
  }
  const row = gamma.findIndex((value, i) => i > 0 && !(Math.log(value) > Math.log(gamma[i - 1])));
  if (row >= 0) {
    const message = `In the table "${name}", gamma = ${gamma[row]} follows ${gamma[row - 1]}. Sort the rows and remove repeats.`;
    throw new JettsError("bad-emitters", message, { path: ["gamma", row] });
  }
  if (!density.some((value, i) => value > 0 && density[i + 1] > 0)) {
    const message = `The table "${name}" is empty: it needs a density above 0 in two neighbouring rows.`;
    throw new JettsError("bad-emitters", message, { path: ["density"] });
  }
}

/** The index of the interval of the sorted `nodes` that holds x. */
function intervalOf(nodes: number[], x: number): number {
  let low = 0;
  let high = nodes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (nodes[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The rows between `first` and `last` at which the slope changes most. The edge of a gap counts as the sharpest. */
function sharpestRows(slopes: number[], first: number, last: number): number[] {
  const rows: { row: number; jump: number }[] = [];
  for (let row = first + 1; row < last; row++) {
    const atGap = Number.isFinite(slopes[row - 1]) !== Number.isFinite(slopes[row]);
    const jump = atGap ? Number.MAX_VALUE : Math.abs(slopes[row] - slopes[row - 1]);
    if (Number.isFinite(jump) && jump >= LEAST_KINK) rows.push({ row, jump });
  }
  rows.sort((a, b) => b.jump - a.jump);
  return rows.slice(0, MOST_INNER_KINKS).map(({ row }) => row);
}

/**
 * A distribution that is a power law between the rows of a table, and 0 outside it and next to a row of 0.
 * A jet starts with the table's own range and integral as `gmin`, `gmax` and `N`. It is saved inside the model.
 */
export function tabulatedEmitters(table: EmittersTable): Emitters<never> {
  checkOptions(table, "a table of emitters", { keys: { gamma: "any", density: "any", name: "any" } });
  const name = checkLabel(table.name ?? "table");
  const gamma = readColumn(name, "gamma", table.gamma, 1);
  const density = readColumn(name, "density", table.density, 0);
  checkRows(name, gamma, density);

  const x = gamma.map(Math.log);
  const y = density.map(Math.log);
  const slopes = x.slice(1).map((next, i) => (y[i + 1] - y[i]) / (next - x[i]));
  const first = slopes.findIndex(Number.isFinite);
  const last = slopes.findLastIndex(Number.isFinite) + 1;
  const kinks = [first, ...sharpestRows(slopes, first, last), last].map((row) => gamma[row]);

  let N = 0;
  for (let i = first; i < last; i++) {
    if (!Number.isFinite(slopes[i])) continue;
    const width = x[i + 1] - x[i];
    const rise = Math.abs(slopes[i] + 1) * width;
    const highest = Math.max(gamma[i] * density[i], gamma[i + 1] * density[i + 1]);
    N += highest * width * (rise === 0 ? 1 : -Math.expm1(-rise) / rise);
  }

  const interpolate = (lnGamma: number): number => {
    if (lnGamma < x[0] || lnGamma > x[x.length - 1]) return Number.NEGATIVE_INFINITY;
    const i = intervalOf(x, lnGamma);
    if (Number.isFinite(slopes[i])) return y[i] + slopes[i] * (lnGamma - x[i]);
    return lnGamma === x[i] ? y[i] : Number.NEGATIVE_INFINITY;
  };
  const emitters = defineEmitters({
    name,
    description: `Table of ${gamma.length} points`,
    parameters: {},
    defaults: { gmin: gamma[first], gmax: gamma[last], N },
    logShape: () => interpolate,
    kinks: () => kinks,
  });
  return { ...emitters, spec: { type: "table", name, gamma, density } };
}

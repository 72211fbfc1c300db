import {
  badTable,
  betweenNodes,
  checkAxis,
  checkFrequencies,
  checkNumbers,
  checkTableKeys,
  findInterval,
  MOST_TABLE_VALUES,
} from "../nodes.ts";
import type { DepthCurve, EblTable } from "./types.ts";

/** Below a table τ falls at least as fast as ν², so that low frequencies always get through. */
const LEAST_LOW_SLOPE = 2;
/** Keeps τ finite however far it is extrapolated. */
const LARGEST_DEPTH = 1e300;

/** A checked, frozen copy of a table of optical depths. */
export function checkEblTable(input: unknown): EblTable {
  const table = checkTableKeys(input, ["name", "nu", "z", "tau"]);
  const { name, tau: rows } = table;
  if (name !== undefined && typeof name !== "string") {
    throw badTable(["name"], `The table's "name" must be text.`);
  }
  const nu = checkFrequencies(table.nu);
  const z = checkAxis(table.z, "z");
  if (!z.some((value) => value > 0)) throw badTable(["z"], `The table's "z" needs a redshift above 0.`);
  if (nu.length * z.length > MOST_TABLE_VALUES) {
    throw badTable([], `The table has ${nu.length * z.length} nodes; the limit is ${MOST_TABLE_VALUES}.`);
  }
  if (!Array.isArray(rows) || rows.length !== z.length) {
    throw badTable(["tau"], `The table's "tau" needs one row for each of its ${z.length} redshifts.`);
  }
  const tau = Array.from(rows, (row, i) => {
    const values = checkNumbers(row, ["tau", i]);
    if (values.length === nu.length) return values;
    throw badTable(
      ["tau", i],
      `The row of "tau" for z = ${z[i]} has ${values.length} values, but there are ${nu.length} frequencies.`,
    );
  });
  return Object.freeze({ ...(name === undefined ? {} : { name }), nu, z, tau: Object.freeze(tau) });
}

/** The optical depth of a table: linear in z, from 0 at z = 0, and a power law in ν between nodes. */
export class TabulatedDepth implements DepthCurve {
  readonly maxRedshift: number;
  readonly #nu: readonly number[];
  readonly #z: readonly number[];
  readonly #rows: EblTable["tau"];
  #row = 0;
  #share = 0;

  constructor({ nu, z, tau }: EblTable) {
    this.maxRedshift = z[z.length - 1];
    this.#nu = nu;
    this.#z = z[0] === 0 ? z : [0, ...z];
    this.#rows = z[0] === 0 ? tau : [nu.map(() => 0), ...tau];
  }

  setRedshift(z: number): void {
    const i = findInterval(this.#z, z);
    this.#row = i;
    this.#share = (z - this.#z[i]) / (this.#z[i + 1] - this.#z[i]);
  }

  at(nu: number): number {
    const axis = this.#nu;
    const j = findInterval(axis, nu);
    const lower = this.#atNode(j);
    const upper = this.#atNode(j + 1);
    if (nu >= axis[j] && nu <= axis[j + 1]) return betweenNodes(nu, axis[j], axis[j + 1], lower, upper);
    const slope =
      lower > 0 && upper > 0 ? (Math.log(upper) - Math.log(lower)) / Math.log(axis[j + 1] / axis[j]) : 0;
    if (nu < axis[j]) return lower * (nu / axis[j]) ** Math.max(LEAST_LOW_SLOPE, slope);
    return slope > 0 ? Math.min(LARGEST_DEPTH, upper * (nu / axis[j + 1]) ** slope) : upper;
  }

  #atNode(j: number): number {
    return (1 - this.#share) * this.#rows[this.#row][j] + this.#share * this.#rows[this.#row + 1][j];
  }
}

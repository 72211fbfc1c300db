import { JettsError } from "@jetts/astro";
import type { Cell } from "./cell.ts";
import { notIndependent, type Parameter, partsOf } from "./parameter.ts";
import { Update } from "./update.ts";

function requireIndependent(cells: readonly Cell<Parameter>[]): void {
  for (let i = 0; i < cells.length; i++) if (cells[i].rule) throw notIndependent(cells[i].owner, "set");
}

function sourceCells(parameters: readonly Parameter[]): Cell<Parameter>[] {
  const repeated = parameters.find((parameter, i) => parameters.indexOf(parameter) !== i);
  if (repeated) throw new JettsError("duplicate-name", `${repeated.fullName} is given twice. Give it once.`);
  const cells = parameters.map((parameter) => partsOf(parameter).cell);
  requireIndependent(cells);
  return cells;
}

/** Sets all of `parameters` or none. */
export function setTogether(parameters: readonly Parameter[], values: readonly number[]): void {
  new Update(sourceCells(parameters)).apply(values);
}

/**
 * The fast way to set the same parameters many times, as fitters do. The returned function takes physical
 * values in the order of `parameters` and allocates nothing. Where a value or a dependent would leave its
 * bounds or stop being finite, it changes nothing and returns false.
 */
export function createSetter(parameters: readonly Parameter[]): (values: ArrayLike<number>) => boolean {
  const cells = sourceCells(parameters);
  const update = new Update(cells);
  return (values) => {
    requireIndependent(cells);
    return update.tryApply(values);
  };
}

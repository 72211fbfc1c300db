import type { Cell, Rule } from "./cell.ts";
import type { ExpressionNode } from "./expression/parse.ts";
import type { Formula, FormulaFunction } from "./formula.ts";

/** What messages need to know about the owner of a cell. */
export interface Labelled {
  readonly fullName: string;
  readonly unit: string;
  readonly isUserDefined: boolean;
}

/** A rule, with the formula that it came from; a link has none. */
export interface Dependency<Owner> extends Rule<Owner> {
  readonly source?: string | Formula | FormulaFunction;
  /** For a formula that is text: its tree, and the cell that each name in it stands for. */
  readonly parsed?: { readonly tree: ExpressionNode; readonly cells: ReadonlyMap<string, Cell<Owner>> };
}

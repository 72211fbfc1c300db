import type { Cell, Rule } from "./cell.ts";
import type { ExpressionNode } from "./expression/parse.ts";
import type { Formula, FormulaFunction } from "./formula.ts";

/** What messages need to know about the owner of a cell. */
export interface Labelled {
  readonly fullName: string;
  readonly unit: string;
  readonly isUserDefined: boolean;
}

/** The cells that a formula can name. */
export type Scope<Owner> = ReadonlyMap<string, Cell<Owner>>;

/** A rule, with the formula that it came from; a link has none. */
export interface Dependency<Owner> extends Rule<Owner> {
  readonly source?: string | Formula | FormulaFunction;
  /** For a function: the names that it has read too late to make them inputs. Each time, the update was refused. */
  readonly lateReads?: ReadonlySet<string>;
  /** For a formula that is text: its tree, and the cell that each name in it stands for. */
  readonly parsed?: { readonly tree: ExpressionNode; readonly cells: ReadonlyMap<string, Cell<Owner>> };
}

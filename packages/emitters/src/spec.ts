import type { ParameterDeclaration } from "@jetts/params";

/** A distribution given as text. */
export interface EmittersFormula<Name extends string = string> {
  /** A label for tables and messages. Default: "formula". */
  name?: string;
  /** f as an expression in `gamma`, `gmin`, `gmax` and the parameters, such as `gamma^-p * exp(-gamma / gamma_cut)`. */
  formula: string;
  parameters: Record<Name, ParameterDeclaration>;
  /** Expressions in the parameters for the Lorentz factors at which f or its slope jumps. */
  kinks?: readonly string[];
}

/** A distribution given point by point. */
export interface EmittersTable {
  /** A label for tables and messages. Default: "table". */
  name?: string;
  /** Lorentz factors: 1 or more, and increasing. */
  gamma: ArrayLike<number>;
  /** n(γ) in cm⁻³ at each of them, or any multiple of it. */
  density: ArrayLike<number>;
}

/** A distribution as a model file holds it: a name, a whole table or a formula. */
export type EmittersSpec =
  string | ({ type: "table" } & EmittersTable) | ({ type: "formula" } & EmittersFormula);

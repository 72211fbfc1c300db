export {
  checkDeclaration,
  type ParameterDeclaration,
  type ParameterSettings,
  type Scale,
} from "./declaration.ts";
export { type CompiledExpression, compileExpression } from "./expression/compile.ts";
export type { ExpressionNode } from "./expression/parse.ts";
export { defineFormula, type Formula, type FormulaFunction } from "./formula.ts";
export { ParameterGraph } from "./graph.ts";
export { ParameterGroup } from "./group.ts";
export type { Parameter, ParameterRole } from "./parameter.ts";
export { restoreParameters } from "./restore.ts";
export { type ParameterScan, scanParameter } from "./scan.ts";
export { createSetter } from "./setter.ts";
export { type ParameterGroupSpec, type ParameterSpec, saveParameters } from "./spec.ts";
export type { StatesSpec } from "./states.ts";
export type { ParameterRow } from "./table.ts";

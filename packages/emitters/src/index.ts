export { checkEmitters } from "./check.ts";
export { bkn, builtInEmitters, lp, lpep, lppl, pl, plc, superexp } from "./distributions.ts";
export {
  defineEmitters,
  type Emitters,
  type EmittersDeclaration,
  type EmittersDefaults,
  type LogShape,
  type ShapeValues,
} from "./emitters.ts";
export { type EmittersFormula, formulaEmitters } from "./formula.ts";
export { type EmittersSpec, emittersFromSpec } from "./spec.ts";
export { type EmittersTable, tabulatedEmitters } from "./tabulated.ts";

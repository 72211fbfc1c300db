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
export { formulaEmitters } from "./formula.ts";
export { emittersFromSpec } from "./from-spec.ts";
export type { EmittersFormula, EmittersSpec, EmittersTable } from "./spec.ts";
export { tabulatedEmitters } from "./tabulated.ts";

// What declares parameters, without the formula parser that the main entry brings.
export { checkDeclaration } from "./declaration.ts";
export { checkName } from "./names.ts";

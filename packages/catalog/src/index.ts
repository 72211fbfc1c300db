export { withBuiltIns } from "./built-ins.ts";

// For @jetts/fit. Any release may change these.
export { jetQuantities } from "./quantities.ts";

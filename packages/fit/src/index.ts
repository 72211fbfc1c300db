export * from "./sampling.ts";
export * from "./shaping.ts";

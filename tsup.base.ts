import type { Options } from "tsup";

/** Build settings that every package shares. */
export function library(options: Options): Options {
  return {
    format: "esm",
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
    dts: true,
    clean: true,
    silent: true,
    ...options,
  };
}

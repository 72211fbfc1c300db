import type { Options } from "tsup";

/** Build settings that every package shares. `JETTS_SKIP_TYPES=1` leaves out the slow declaration step. */
export function library(options: Options): Options {
  return {
    format: "esm",
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
    dts: !process.env.JETTS_SKIP_TYPES,
    clean: true,
    silent: true,
    ...options,
  };
}

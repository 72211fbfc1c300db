import type { Options } from "tsup";

/**
 * The chunks that a library's entries share have no side effects, and a user's bundler warns of each import that is
 * made for those alone. A program, which exports nothing, keeps such imports.
 */
const dropBareImports: NonNullable<Options["plugins"]>[number] = {
  name: "drop-bare-imports",
  renderChunk: (code) =>
    /^export /m.test(code) ? { code: code.replace(/^import "\.\/chunk-\w+\.js";\n/gm, "") } : undefined,
};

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
    plugins: [dropBareImports],
    ...options,
  };
}

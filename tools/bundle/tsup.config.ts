import { library } from "../../tsup.base.ts";
import { licenceNotices, requireAsImport } from "./src/plugins.ts";

export default library({
  entry: {
    index: "src/index.ts",
    node: "src/node.ts",
    cli: "../../apps/cli/src/cli.ts",
    start: "src/start.ts",
    "sample-worker": "../../packages/fit/src/sample-worker.ts",
    "batch-worker": "../../packages/batch/src/batch-worker.ts",
  },
  outDir: "../../dist",
  tsconfig: "../../tsconfig.json",
  external: [],
  noExternal: [/^(?!node:)/],
  dts: false,
  esbuildPlugins: [requireAsImport, licenceNotices],
  esbuildOptions(options) {
    options.mainFields = ["module", "main"];
  },
});

import { existsSync } from "node:fs";
import { library } from "../../tsup.base.ts";
import { licenceNotices, requireAsImport } from "./src/plugins.ts";

const libraries = { index: "src/index.ts", node: "src/node.ts" };

export default library({
  entry: Object.fromEntries(
    Object.entries({
      ...libraries,
      cli: "../../apps/cli/src/cli.ts",
      start: "src/start.ts",
      "sample-worker": "../../packages/fit/src/sample-worker.ts",
      "batch-worker": "../../packages/batch/src/batch-worker.ts",
    }).filter(([, file]) => existsSync(file)),
  ),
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

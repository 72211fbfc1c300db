import { library } from "../../tsup.base.ts";

// The declarations take far longer than the code, and `npm start` needs none, so they are a step of their own.
export default library({
  entry: { index: "src/index.ts", node: "src/node.ts" },
  outDir: "../../dist",
  tsconfig: "../../tsconfig.json",
  dts: { only: true, compilerOptions: { baseUrl: "../.." } },
  clean: false,
});

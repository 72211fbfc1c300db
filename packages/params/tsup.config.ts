import { licenceNotices } from "../../tools/bundle/src/plugins.ts";
import { library } from "../../tsup.base.ts";

// The parser of mathjs is bundled: importing it as a dependency would load all of mathjs, which takes 0.7 s.
export default library({
  entry: ["src/index.ts", "src/declarations.ts"],
  esbuildPlugins: [licenceNotices],
  esbuildOptions(options) {
    options.mainFields = ["module", "main"];
  },
});

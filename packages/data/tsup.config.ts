import { library } from "../../tsup.base.ts";

export default library({
  entry: ["src/index.ts", "src/files.ts", "src/node.ts", "src/tables.ts", "src/text.ts"],
});

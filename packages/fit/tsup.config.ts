import { library } from "../../tsup.base.ts";

export default library({ entry: ["src/index.ts", "src/node.ts", "src/unstable.ts", "src/sample-worker.ts"] });

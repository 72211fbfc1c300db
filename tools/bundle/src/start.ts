import { fileURLToPath } from "node:url";
import { main } from "../../../apps/cli/src/main.ts";

// npm runs scripts from the root of the package, but users mean paths from where they stand.
process.chdir(process.env.INIT_CWD ?? ".");

const example = fileURLToPath(new URL("../examples/seds/hbl.ecsv", import.meta.url));
// Unlike that of a real source, the example's radio light comes from the fitted zone.
const tour = ["fit", example, "--ebl", "Franceschini_2008", "--range", "1e9:1e29", "--out", "jetts-report"];
const args = process.argv.slice(2);
await main(args.length > 0 ? args : tour);

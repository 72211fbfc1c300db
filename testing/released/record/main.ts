// Makes the files of a release with its own build: npx tsx testing/released/record/main.ts CHECKOUT [PART...]
import { recordCommands } from "./commands.ts";
import { recordExports, recordSignatures } from "./declarations.ts";
import { recordDemo } from "./demo.ts";
import { recordResults } from "./results.ts";
import { recordSeds } from "./seds.ts";
import { recordSpectra } from "./spectra.ts";

const PARTS = {
  seds: recordSeds,
  commands: recordCommands,
  demo: recordDemo,
  spectra: recordSpectra,
  exports: recordExports,
  signatures: recordSignatures,
  results: recordResults,
};

const chosen = process.argv.slice(3);
for (const [name, record] of Object.entries(PARTS)) {
  if (chosen.length === 0 || chosen.includes(name)) await record();
}

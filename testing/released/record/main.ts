// Makes the files of a release with its own build: npx tsx testing/released/record/main.ts CHECKOUT [PART...]
import { recordCommands } from "./commands.ts";
import { recordDemo } from "./demo.ts";
import { recordSeds } from "./seds.ts";
import { recordSpectra } from "./spectra.ts";

const PARTS = {
  seds: recordSeds,
  commands: recordCommands,
  demo: recordDemo,
  spectra: recordSpectra,
};

const chosen = process.argv.slice(3);
for (const [name, record] of Object.entries(PARTS)) {
  if (chosen.length === 0 || chosen.includes(name)) await record();
}

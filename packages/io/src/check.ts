import { checkOptions } from "@jetts/astro/guards";

/** One object may serve to load and to save, and a loaded archive may be given as the options that save it. */
const SHARED = ["plugins", "file", "format", "data", "attachments", "model", "warnings"];

/** Refuses slips in the options that load or build a model. */
export function checkLoadOptions(options: object): void {
  checkOptions(options, "the options that load a model", {
    keys: { plugins: "list", file: "text" },
    beside: SHARED,
    misnomers: { definitions: "plugins", path: "file", filename: "file" },
  });
}

/** Refuses slips in the options that save a model. */
export function checkSaveOptions(options: object): void {
  checkOptions(options, "the options that save a model", {
    keys: { format: "text", data: "mapping", attachments: "mapping" },
    beside: SHARED,
    misnomers: {
      sed: "data",
      type: "format",
      fit: "attachments",
      posterior: "attachments",
      results: "attachments",
    },
  });
}

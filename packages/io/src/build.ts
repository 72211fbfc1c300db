import { checkFields, JettsError } from "@jetts/astro";
import { withBuiltIns } from "@jetts/catalog";
import { assembleModel, type Model, type Plugins } from "@jetts/model";
import { checkLoadOptions } from "./check.ts";
import { findFileReferences } from "./file-references.ts";
import { migrate } from "./versions.ts";

/** What `buildModel` takes. */
export interface BuildModelOptions {
  /** Definitions that the model names beyond the built-in ones, or modules that export them. */
  readonly plugins?: Plugins;
}

/** Makes a model from plain data shaped like a model file. An error's `path` leads to the mistake. */
export function buildModel(spec: unknown, options: BuildModelOptions = {}): Model {
  checkLoadOptions(options);
  const current = migrate(checkFields(spec, "a model"));
  const [reference] = findFileReferences(current);
  if (reference) {
    throw new JettsError(
      "needs-file",
      'This table is in another file, which only the jetts command and loadModelFile can open. Run "jetts save MODEL --out model.jetts" for a file that holds the table itself.',
      { path: reference.path },
    );
  }
  return assembleModel(current, withBuiltIns(options.plugins));
}

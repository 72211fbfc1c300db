import { Catalog, type Definition, type Plugins } from "@jetts/model";
import { radiativeDefinitions } from "@jetts/radiative";
import { templateDefinitions } from "@jetts/templates";

/** A plugin may have had this name before it was built in, and its model files must go on meaning the same. */
function isExtinction({ kind, name }: Definition): boolean {
  return kind === "component" && name === "extinction";
}

/**
 * Every built-in definition, followed by `plugins`: what to give `assembleModel` or `new Catalog`. Whatever builds a
 * model by name calls this, on every thread, so a definition that is added here is known everywhere.
 */
export function withBuiltIns(plugins: Plugins = []): Plugins {
  const isTaken = new Catalog([...plugins]).list("component").some(isExtinction);
  const templates = templateDefinitions.filter((each) => !(isTaken && isExtinction(each)));
  return [radiativeDefinitions, templates, ...plugins];
}

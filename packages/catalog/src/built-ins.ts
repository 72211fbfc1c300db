import type { Plugins } from "@jetts/model";
import { radiativeDefinitions } from "@jetts/radiative";
import { templateDefinitions } from "@jetts/templates";

/**
 * Every built-in definition, followed by `plugins`: what to give `assembleModel` or `new Catalog`. Whatever builds a
 * model by name calls this, on every thread, so a definition that is added here is known everywhere.
 */
export function withBuiltIns(plugins: Plugins = []): Plugins {
  return [radiativeDefinitions, templateDefinitions, ...plugins];
}

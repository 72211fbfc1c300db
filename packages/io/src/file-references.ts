import type { DataPath } from "@jetts/astro";
import { isMapping } from "./plain/mapping.ts";

/** A component whose `table` is `{ file: PATH }` and any options of the reader. */
export interface FileReference {
  /** Leads to the component's `table`. */
  path: DataPath;
  type: "ebl" | "template";
  component: Record<string, unknown>;
  settings: Record<string, unknown>;
}

/** The tables that a spec, as yet unchecked, leaves in other files. */
export function findFileReferences(spec: unknown): FileReference[] {
  if (!isMapping(spec) || !isMapping(spec.components)) return [];
  return Object.entries(spec.components).flatMap(([name, component]) => {
    if (!isMapping(component)) return [];
    const { type, table } = component;
    if ((type !== "ebl" && type !== "template") || !isMapping(table) || !("file" in table)) return [];
    return [{ path: ["components", name, "table"], type, component, settings: table }];
  });
}

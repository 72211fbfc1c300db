import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { JettsError } from "@jetts/astro";
import { moduleResolve } from "import-meta-resolve";
import { collectDefinitions, type Plugins } from "./catalog.ts";

/**
 * The file URL of a plugin module, given as a file, a file URL, or a package name. Packages are looked for
 * from the working folder, then beside jetts itself, which finds a global install.
 */
export function resolvePlugin(specifier: string): string {
  if (specifier.startsWith("file:")) return specifier;
  if (statSync(specifier, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(resolve(specifier)).href;
  let cause: unknown;
  for (const base of [pathToFileURL(join(process.cwd(), "plugin.js")), new URL(import.meta.url)]) {
    try {
      const url = moduleResolve(specifier, base, new Set(["node", "import"]));
      if (url.protocol === "file:") return url.href;
    } catch (error) {
      cause ??= error;
    }
  }
  throw new JettsError(
    "missing-plugin",
    `The plugin "${specifier}" is neither a file nor a package installed for ${process.cwd()}. Give the path of its JavaScript file, or install it with npm.`,
    { cause },
  );
}

async function loadPlugin(specifier: string): Promise<Plugins> {
  const module: unknown = await import(resolvePlugin(specifier)).catch((cause: Error) => {
    const reason = String(cause?.message ?? cause).split("\n")[0];
    throw new JettsError("bad-plugin", `The plugin "${specifier}" failed to load: ${reason}`, { cause });
  });
  const definitions = collectDefinitions(module);
  if (definitions.length > 0) return definitions;
  throw new JettsError(
    "bad-plugin",
    `The plugin "${specifier}" exports no definition. Export what defineEmitters, defineFormula, definePhotonField or defineComponent returns.`,
  );
}

/** Imports plugin modules, which runs their code, and returns the definitions that they export. */
export async function loadPlugins(specifiers: readonly string[]): Promise<Plugins> {
  return (await Promise.all(specifiers.map(loadPlugin))).flat();
}

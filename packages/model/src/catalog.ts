import { describeValue, JettsError, suggestName } from "@jetts/astro";

/** Something that a model file refers to by name. The `define…` functions make them. */
export interface Definition {
  /** `component`, `emitters`, `field`, `ebl` or `formula`. */
  readonly kind: string;
  readonly name: string;
  /** Other names that find it. */
  readonly aliases?: readonly string[];
  /** Whether it gives way to another definition of its name, as a built-in does whose name a plugin may have had first. */
  readonly givesWay?: boolean;
}

/** Definitions, lists of them, or modules that export them. */
export type Plugins = readonly (Definition | object)[];

const KIND_WORDS: Readonly<Record<string, string>> = {
  component: "component type",
  emitters: "particle distribution",
  field: "photon field",
  ebl: "EBL model",
};

function isDefinition(value: object): value is Definition {
  const { kind, name } = value as Partial<Definition>;
  return typeof kind === "string" && typeof name === "string";
}

/** The definitions in `value`, which is a definition, a list, or a module with either among its exports. */
export function collectDefinitions(value: unknown, depth = 3): Definition[] {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [];
  if (isDefinition(value)) return [value];
  return depth === 0 ? [] : Object.values(value).flatMap((member) => collectDefinitions(member, depth - 1));
}

/** The definitions that one model file may name. */
export class Catalog {
  readonly #byKind = new Map<string, Map<string, Definition>>();

  constructor(plugins: Plugins) {
    if (!Array.isArray(plugins)) {
      throw new JettsError("bad-type", `Plugins are a list, even of one, not ${describeValue(plugins)}.`);
    }
    const path = plugins.find((plugin) => typeof plugin === "string");
    if (path !== undefined) {
      const message = `A plugin is a definition or a module, not ${describeValue(path)}. Import it, or load it with loadPlugins.`;
      throw new JettsError("bad-type", message);
    }
    for (const definition of plugins.flatMap((plugin) => collectDefinitions(plugin))) {
      const { kind } = definition;
      const named = this.#byKind.get(kind) ?? new Map<string, Definition>();
      this.#byKind.set(kind, named);
      for (const name of [definition.name, ...(definition.aliases ?? [])]) {
        const earlier = named.get(name) ?? definition;
        if (earlier !== definition && definition.givesWay) continue;
        if (earlier !== definition && !earlier.givesWay) {
          const message = `The ${KIND_WORDS[kind] ?? kind} "${name}" is defined twice. Rename the plugin's, or load only one.`;
          throw new JettsError("duplicate-name", message);
        }
        named.set(name, definition);
      }
    }
  }

  /** The definition of that kind and name. The error for an unknown one covers both a typo and a missing plugin. */
  find<T extends Definition>(kind: T["kind"], name: unknown): T {
    const named = this.#byKind.get(kind) ?? new Map<string, Definition>();
    const found = named.get(name as string);
    if (found) return found as T;
    const what = KIND_WORDS[kind] ?? kind;
    const choices =
      named.size > 0 ? ` ${suggestName(typeof name === "string" ? name : "", named.keys())}` : "";
    if (typeof name !== "string") {
      throw new JettsError(
        "bad-type",
        `Expected the name of the ${what}, but found ${describeValue(name)}.${choices}`,
      );
    }
    throw new JettsError(
      "missing-plugin",
      `The ${what} "${name}" is unknown.${choices} If it comes from a plugin, load that with --plugin MODULE or the plugins option.`,
    );
  }

  /** Every definition of that kind. */
  list<T extends Definition>(kind: T["kind"]): T[] {
    return [...new Set(this.#byKind.get(kind)?.values())] as T[];
  }
}

import { JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";

/** What the constructor of every component in this package takes. */
export interface TemplateOptions<Name extends string> {
  /** The component's name in a model. */
  readonly name?: string;
  /** Start values, by parameter name. */
  readonly parameters?: Partial<Record<Name, number>>;
}

/** Refuses slips in the options of the class named `owner`. It has `parameterNames`, and a table if `keys` says so. */
export function checkTemplateOptions(
  options: object,
  owner: string,
  parameterNames: readonly string[],
  keys: { table?: "any" } = {},
): void {
  const what = `the options of ${owner}`;
  const misplaced = parameterNames.find((name) => Object.hasOwn(options ?? {}, name));
  if (misplaced) {
    const message = `"${misplaced}" is not a key of ${what}. Write { parameters: { ${misplaced}: … } }.`;
    throw new JettsError("unknown-name", message, { path: [misplaced] });
  }
  checkOptions(options, what, {
    keys: { ...keys, name: "text", parameters: "any" },
    misnomers: {
      params: "parameters",
      values: "parameters",
      z: "parameters",
      redshift: "parameters",
      model: "table",
    },
  });
}

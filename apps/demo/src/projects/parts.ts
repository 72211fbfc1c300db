import { RESULT_KINDS, type Work } from "../state/work.ts";
import type { Content } from "./project.ts";

/** A project is stored in parts, so that a moved slider does not write the data and the chain again. */
export type Parts = Readonly<Record<string, unknown>>;

const WORK_PARTS = ["spec", "sources", "preparation", "priors", "name", "assumesZ", "attachments"] as const;

/** Whether a change to this part is a step that undo can take back. */
export function isStep(part: string): boolean {
  return !["options", "projectName", "unfinished"].includes(part);
}

export function toParts({ work, options, name }: Content): Parts {
  return {
    ...Object.fromEntries(WORK_PARTS.map((part) => [part, work[part]])),
    ...Object.fromEntries(RESULT_KINDS.map((kind) => [kind, work.results?.[kind]])),
    options,
    projectName: name,
  };
}

export function fromParts(parts: Parts): Content {
  const take = (names: readonly string[]): object =>
    Object.fromEntries(names.map((name) => [name, parts[name]]));
  return {
    work: { ...take(WORK_PARTS), results: take(RESULT_KINDS) } as Work,
    options: parts.options as Content["options"],
    name: parts.projectName as string | undefined,
  };
}

/** An archive's other entries travel with its attachments under a registered symbol, which a database would drop. */
interface StoredAttachments {
  named: Work["attachments"];
  symbols?: [key: string, value: unknown][];
}

export function toStored(part: string, value: unknown): unknown {
  if (part !== "attachments" || !value) return value;
  const symbols = Object.getOwnPropertySymbols(value);
  return {
    named: value,
    symbols: symbols.map((symbol) => [Symbol.keyFor(symbol), Reflect.get(value, symbol)]),
  };
}

export function fromStored(part: string, stored: unknown): unknown {
  if (part !== "attachments" || !stored) return stored;
  const { named, symbols = [] } = stored as StoredAttachments;
  return (
    named && { ...named, ...Object.fromEntries(symbols.map(([key, value]) => [Symbol.for(key), value])) }
  );
}

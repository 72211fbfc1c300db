import { checkFields, JettsError } from "@jetts/astro";
import { checkRequest } from "../request/check.ts";
import type { CompleteRequest, SavedAnalysis } from "../result.ts";
import { fromColumns, toColumns } from "./columns.ts";

// How the parts of an analysis are written as attachments, and read back.

/** The attachments that are results, each under its name in `SavedAnalysis`. */
export const RESULTS = ["fit", "profiles", "contours", "posterior", "checkpoint"] as const;
/** What shares the attachment `findings`, which leaves these common words free for users' own attachments. */
export const FINDINGS = ["shape", "notes", "suggestions", "warnings"] as const;

export type Attachments = Readonly<Record<string, unknown>>;

export function pick(from: object, names: readonly string[]): Record<string, unknown> {
  const entries = names.map((name) => [name, Reflect.get(from, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** It copies by spreading, since the entries that are no attachments travel with them under a symbol. */
export function omit(attachments: Attachments, names: readonly string[]): Attachments {
  const others = { ...attachments };
  for (const name of names) delete others[name];
  return others;
}

export function storeRequest(request: CompleteRequest): Attachments {
  return {
    request: { ...request, data: request.data.map(({ file }) => file) },
    dataAsRead: request.data.map(toColumns),
  };
}

/** The request among the attachments. It never names a file, so an archive cannot make jetts read one. */
export function readSavedRequest({ request, dataAsRead }: Attachments): CompleteRequest {
  const fields = checkFields(request, "the request in an archive");
  if (Array.isArray(dataAsRead) && typeof fields.model !== "string") {
    const checked = checkRequest({ ...fields, data: dataAsRead.map(fromColumns) });
    if (checked.data.every((entry) => typeof entry !== "string")) return checked as CompleteRequest;
  }
  throw new JettsError("corrupt-archive", "The request in this archive is damaged. Use another copy.");
}

export function readFindings(findings: unknown): Pick<SavedAnalysis, (typeof FINDINGS)[number]> {
  const { shape, ...lists } = pick(Object(findings), FINDINGS);
  const texts = Object.entries(lists).map(([name, list]) => [name, [list].flat().map(String)]);
  return { ...Object.fromEntries(texts), ...(shape !== undefined && { shape }) };
}

import { checkFields, JettsError } from "@jetts/astro";
import type { FileContent } from "@jetts/data";
import { type LoadModelOptions, loadArchive, type ModelArchive, saveModel } from "@jetts/io";
import { checkRequest } from "../request/check.ts";
import type { CompleteRequest, SavedAnalysis } from "../result.ts";
import { fromColumns, toColumns } from "./columns.ts";
import { requestOfPage } from "./without-request.ts";

/** The attachments that are results, each under its name in `SavedAnalysis`. */
const RESULTS = ["fit", "profiles", "contours", "posterior", "checkpoint"] as const;
/** What shares the attachment `findings`, which leaves these common words free for users' own attachments. */
const FINDINGS = ["shape", "notes", "suggestions", "warnings"] as const;

type Attachments = Readonly<Record<string, unknown>>;

function pick(from: object, names: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(from).filter(([name, value]) => names.includes(name) && value !== undefined),
  );
}

/** It copies by spreading, since the entries that are no attachments travel with them under a symbol. */
function omit(attachments: Attachments, names: readonly string[]): Attachments {
  const others = { ...attachments };
  for (const name of names) delete others[name];
  return others;
}

/** The attachments without the request, what goes with it, or what stood in for it. */
export function foreignAttachments(attachments: Attachments = {}): Attachments {
  const ours = [
    ...("dataAsRead" in attachments ? ["request", "dataAsRead", "findings"] : []),
    ...(isPage(attachments.page) ? ["page"] : []),
  ];
  return omit(attachments, [...ours, "preparation"]);
}

function isPage(page: unknown): boolean {
  return "files" in Object(page);
}

/** The bytes of a .jetts archive with the model, the data as read and as fitted, the request and all results. */
export function saveAnalysis(analysis: SavedAnalysis): Uint8Array {
  const { model, sed, request, attachments } = checkFields(
    analysis,
    "an analysis",
  ) as unknown as SavedAnalysis;
  const own = request && {
    request: { ...request, data: request.data.map(({ file }) => file) },
    dataAsRead: request.data.map(toColumns),
    findings: pick(analysis, FINDINGS),
    preparation: pick(request, ["bin", "systematics", "range"]),
  };
  return saveModel(model, { data: sed, attachments: { ...attachments, ...own, ...pick(analysis, RESULTS) } });
}

/** The request among the attachments. It never names a file, so an archive cannot make jetts read one. */
export function readSavedRequest({ request, dataAsRead }: Attachments): CompleteRequest {
  const fields = checkFields(request, "the request in an archive");
  if (!Array.isArray(dataAsRead) || typeof fields.model === "string")
    throw new JettsError("corrupt-archive", "The request in this archive is damaged. Use another copy.");
  return checkRequest({ ...fields, data: dataAsRead.map(fromColumns) }) as CompleteRequest;
}

function readFindings(findings: unknown): Partial<SavedAnalysis> {
  const { shape, ...lists } = pick(Object(findings), FINDINGS);
  const texts = Object.entries(lists).map(([name, list]) => [name, [list].flat().map(String)]);
  return { ...Object.fromEntries(texts), ...(shape !== undefined && { shape }) };
}

/** The analysis in an opened archive. A request that cannot be read stays among the attachments, and a warning says why. */
export function toAnalysis({ model, data, attachments, warnings }: ModelArchive): SavedAnalysis {
  const others = omit(attachments, RESULTS);
  const saved: SavedAnalysis = {
    model,
    sed: data,
    ...pick(attachments, RESULTS),
    warnings,
    attachments: others,
  };
  try {
    if ("dataAsRead" in others) {
      const request = readSavedRequest(others);
      return { ...saved, ...readFindings(others.findings), request, attachments: foreignAttachments(others) };
    }
    if (!isPage(others.page)) return saved;
    return { ...saved, request: requestOfPage(saved), attachments: foreignAttachments(others) };
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    return {
      ...saved,
      warnings: [`The archive's request and its data as read are not used. ${error.message}`],
    };
  }
}

/** Reads an archive or a model file with all that it holds of an analysis. It runs no code from the file. */
export function loadAnalysis(content: FileContent, options: LoadModelOptions = {}): SavedAnalysis {
  return toAnalysis(loadArchive(content, options));
}

import { JettsError } from "@jetts/astro";
import { type FileContent, unpackContent } from "@jetts/data/tables";
import { type ArchiveContent, readArchive } from "./archive/archive.ts";
import { located, type Origin } from "./locate.ts";
import { readModelText } from "./text/read.ts";

const ZIP = ["PK\x03\x04", "PK\x05\x06"];
/** Pickles of protocol 2 to 5 state it first. Older ones start by naming a class. */
const PICKLE = [
  "\x80\x02",
  "\x80\x03",
  "\x80\x04",
  "\x80\x05",
  "ccopy_reg\n",
  "ccopyreg\n",
  "cjetset.",
  "cdill.",
];

/** A model file of any format as plain data, before its model is built. */
export interface OpenedFile extends ArchiveContent {
  isArchive: boolean;
  origin: Origin;
  warnings: string[];
}

function startsWithAny(content: string | Uint8Array, marks: readonly string[]): boolean {
  const start = typeof content === "string" ? content : String.fromCharCode(...content.subarray(0, 16));
  return marks.some((mark) => start.startsWith(mark));
}

/** Whether `content` starts as a zip does, which every archive is. */
export function isZip(content: string | Uint8Array): boolean {
  return startsWithAny(content, ZIP);
}

function openArchive(content: string | Uint8Array): ArchiveContent {
  if (typeof content !== "string") return readArchive(content);
  throw new JettsError(
    "corrupt-archive",
    "This archive was read as text, which spoils it. Read it as bytes.",
  );
}

function refusePickle(content: string | Uint8Array): void {
  if (!startsWithAny(content, PICKLE)) return;
  throw new JettsError(
    "jetset-pickle",
    "This is a Python pickle, as JetSeT saves its models. Opening one runs code, so jetts does not. Print the values in JetSeT with show_pars() and copy them into a YAML model file; the parameters have the same names.",
  );
}

/** Recognises a model file by its content, and parses it. `file` is its name, for messages. */
export function openModelFile(input: FileContent, file: string | undefined): OpenedFile {
  const content = located({ file }, () => unpackContent(input));
  if (isZip(content)) {
    return {
      ...located({ file }, () => openArchive(content)),
      isArchive: true,
      origin: { file },
      warnings: [],
    };
  }
  const { readSpec, findLine, warnings } = located({ file }, () => {
    refusePickle(content);
    return readModelText(content);
  });
  const origin = { file, findLine };
  return {
    spec: located(origin, readSpec),
    data: undefined,
    attachments: {},
    isArchive: false,
    origin,
    warnings,
  };
}

import { type DataPath, JettsError } from "@jetts/astro";
import { decodeText, type ParsedYaml, parseYaml } from "@jetts/data/tables";
import { decodePlain } from "../plain/codec.ts";
import { isMapping } from "../plain/mapping.ts";
import { damagedArray } from "../plain/packed.ts";
import { fromBase64 } from "./base64.ts";
import { explainSyntax } from "./habits.ts";

/** The quoted value of a `base64` key. */
const PACKED_TEXT = /(\bbase64"?: *)"([A-Za-z0-9+/=]*)"/g;
/** Shorter values stay in the text, so that no name or description is ever taken for one. */
const LEAST_LIFTED = 1000;

/** A line of a model file. */
export interface Line {
  number: number;
  text: string;
}

/** A parsed YAML or JSON model file. */
export interface ModelText {
  /** The spec, with packed numbers restored. */
  readSpec(): unknown;
  /** The line that a path into the spec leads to, or the nearest that exists. */
  findLine(path: DataPath): Line | undefined;
  warnings: string[];
}

function notAModel(cause: string): JettsError {
  return new JettsError(
    "not-a-model",
    `${cause} A model file is YAML or JSON with "components:", or a .jetts archive.`,
  );
}

function checkIsModel(value: unknown, text: string): void {
  if (isMapping(value)) return;
  if (value === null || value === undefined) throw notAModel("The file is empty.");
  if (/^.{1,500}\.(ya?ml|json|jetts)$/i.test(text)) {
    throw notAModel("This is the name of a file: pass its content, or use loadModelFile.");
  }
  throw notAModel("This is not a model.");
}

function parse(text: string): ParsedYaml {
  try {
    return parseYaml(text);
  } catch (error) {
    const hint = error instanceof JettsError && error.code === "bad-yaml" && explainSyntax(text);
    throw hint ? new JettsError("bad-yaml", `${error.message} ${hint}`, { cause: error }) : error;
  }
}

/** What to say of a text that had to be taken for Windows-1252. Only its comments are of no account. */
function checkAssumedEncoding(text: string): string[] {
  const code = text.replace(/(^|[ \t])#.*/gm, "");
  const cause = (at: number): string =>
    `Line ${code.slice(0, at).split("\n").length} has text that is not UTF-8`;
  // Other scripts come out as runs of accented letters, and stretches of UTF-8 as pairs such as "Ã©".
  const garbled = code.search(/[^\n -~\t]{3}|[ÂÃ][\u0080-\u00bf]/);
  if (garbled >= 0) throw new JettsError("not-text", `${cause(garbled)}. Save the file as UTF-8.`);
  const doubtful = code.search(/[^\n -~\t]/);
  return doubtful < 0
    ? []
    : [`${cause(doubtful)}, and was read as Windows-1252. If it looks wrong, save the file as UTF-8.`];
}

/** Parses a model file in any usual encoding. */
export function readModelText(content: string | Uint8Array): ModelText {
  const decoded = decodeText(content);
  const warnings = decoded.warnings.length > 0 ? checkAssumedEncoding(decoded.text) : [];
  // Packed tables run to megabytes, far more than the YAML parser should see. Each leaves its index behind.
  const lifted: (string | undefined)[] = [];
  const text = decoded.text.replace(PACKED_TEXT, (whole, key: string, packed: string) =>
    packed.length < LEAST_LIFTED ? whole : `${key}${lifted.push(packed) - 1}`,
  );
  if (/^\s*(# %ECSV|<\?xml|<VOTABLE)/i.test(text)) throw notAModel("This is a table of data, not a model.");
  const { value, lineOf } = parse(text);
  checkIsModel(value, text);
  const fetch = ({ base64 }: Record<string, unknown>): Uint8Array => {
    const packed = typeof base64 === "number" ? lifted[base64] : base64;
    if (typeof packed !== "string") throw damagedArray('they have no "base64" text of their own');
    // Used once, so that aliases cannot multiply a large table.
    if (typeof base64 === "number") lifted[base64] = undefined;
    return fromBase64(packed);
  };
  return {
    warnings,
    readSpec: () => decodePlain(value, fetch),
    findLine: (path) => {
      const number = lineOf(path);
      return number === undefined ? undefined : { number, text: text.split("\n", number)[number - 1] ?? "" };
    },
  };
}

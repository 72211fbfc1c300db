import { type DataPath, JettsError } from "@jetts/astro";
import { decodeText, parseYaml } from "@jetts/data/tables";
import { decodePlain } from "../plain/codec.ts";
import { isMapping } from "../plain/mapping.ts";
import { damagedArray } from "../plain/packed.ts";
import { fromBase64 } from "./base64.ts";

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

/** Parses a model file in any usual encoding. */
export function readModelText(content: string | Uint8Array): ModelText {
  // Packed tables run to megabytes, far more than the YAML parser should see. Each leaves its index behind.
  const lifted: (string | undefined)[] = [];
  const text = decodeText(content).text.replace(PACKED_TEXT, (whole, key: string, packed: string) =>
    packed.length < LEAST_LIFTED ? whole : `${key}${lifted.push(packed) - 1}`,
  );
  if (/^\s*(# %ECSV|<\?xml|<VOTABLE)/i.test(text)) throw notAModel("This is a table of data, not a model.");
  const { value, lineOf } = parseYaml(text);
  checkIsModel(value, text);
  const fetch = ({ base64 }: Record<string, unknown>): Uint8Array => {
    const packed = typeof base64 === "number" ? lifted[base64] : base64;
    if (typeof packed !== "string") throw damagedArray('they have no "base64" text of their own');
    // Used once, so that aliases cannot multiply a large table.
    if (typeof base64 === "number") lifted[base64] = undefined;
    return fromBase64(packed);
  };
  return {
    readSpec: () => decodePlain(value, fetch),
    findLine: (path) => {
      const number = lineOf(path);
      return number === undefined ? undefined : { number, text: text.split("\n", number)[number - 1] ?? "" };
    },
  };
}

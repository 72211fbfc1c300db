// Telling the format of a file by its content.
import { JettsError } from "@jetts/astro";
import type { ReadSedOptions } from "../read/options.ts";
import type { Source } from "../read/source.ts";
import { decodeText } from "../table/decode.ts";
import { isEcsv } from "../table/ecsv.ts";
import { isFits, readFitsTables } from "../table/fits.ts";
import { readIpac } from "../table/ipac.ts";
import { splitLines } from "../table/rows.ts";
import { type FileContent, unpackContent } from "../table/unpack.ts";
import { isVotable, readVotable } from "../table/votable.ts";
import { readBjet } from "./bjet.ts";
import { chooseTables } from "./choose.ts";
import { applyDialect } from "./dialects.ts";
import { isJson, readJson } from "./json.ts";
import { isLatex, readLatex } from "./latex.ts";
import { readMrt } from "./mrt.ts";
import { readPlain } from "./plain.ts";
import { readQdp } from "./qdp.ts";
import { readRuled } from "./ruled.ts";
import { readSsdcText } from "./ssdc.ts";
import { readVouText } from "./vou.ts";
import { readWrittenCsv, readWrittenEcsv, readWrittenJson, restoreWritten } from "./written.ts";

function openText(text: string, options: ReadSedOptions): Source[] {
  if (isJson(text)) return [readWrittenJson(text) ?? readJson(text)];
  if (isEcsv(text)) return chooseTables([readWrittenEcsv(text)], "ECSV");
  if (isVotable(text)) return chooseTables(readVotable(text).map(restoreWritten), "VOTable");
  if (/^\s*<(?:\?xml|!doctype|html)/i.test(text)) {
    throw new JettsError(
      "unknown-format",
      "The file is a web page, or XML that is no VOTable. Download the data themselves, not the page about them.",
    );
  }
  if (text.startsWith("SIMPLE  =")) {
    throw new JettsError("bad-fits", "The FITS file was turned into text, which damages it. Pass its bytes.");
  }
  const lines = splitLines(text);
  const fixed = readWrittenCsv(lines) ?? readSsdcText(lines) ?? readVouText(lines) ?? readBjet(lines);
  if (fixed) return [fixed];
  if (isLatex(text)) return chooseTables(readLatex(lines), "LaTeX");
  const marked = readQdp(lines) ?? readMrt(lines);
  const ipac = marked ? undefined : readIpac(lines);
  return [
    applyDialect(
      marked ?? (ipac && { ...ipac, format: "IPAC" }) ?? readRuled(lines) ?? readPlain(lines, options),
    ),
  ];
}

/** The tables of fluxes in a file: at least one. */
export function openSources(content: FileContent, options: ReadSedOptions): Source[] {
  const plain = unpackContent(content);
  if (typeof plain !== "string" && isFits(plain))
    return chooseTables(readFitsTables(plain).map(restoreWritten), "FITS");
  const { text, warnings } = decodeText(plain, options);
  const [first, ...others] = openText(text, options);
  return [{ ...first, warnings: [...warnings, ...first.warnings] }, ...others];
}

// Telling the format of a file by its content.
import { JettsError } from "@jetts/astro";
import { describeColumns, isAxisHeading, isFluxHeading } from "../read/columns.ts";
import type { ReadSedOptions } from "../read/options.ts";
import type { Source } from "../read/source.ts";
import { decodeText } from "../table/decode.ts";
import { isEcsv, readEcsv } from "../table/ecsv.ts";
import { isFits, readFits } from "../table/fits.ts";
import { readIpac } from "../table/ipac.ts";
import { splitLines } from "../table/rows.ts";
import type { Table } from "../table/table.ts";
import { type FileContent, unpackContent } from "../table/unpack.ts";
import { isVotable, readVotable } from "../table/votable.ts";
import { readBjet } from "./bjet.ts";
import { applyDialect } from "./dialects.ts";
import { isJson, readJson } from "./json.ts";
import { readPlain } from "./plain.ts";
import { readSsdcText } from "./ssdc.ts";
import { readVouText } from "./vou.ts";

function holdsSed(source: Source): boolean {
  const columns = describeColumns(source);
  return source.length > 0 && columns.some(isAxisHeading) && columns.some(isFluxHeading);
}

/** The tables that look like SEDs, or else the first with rows, for which the options may name columns. */
function chooseTables(tables: readonly Table[], format: string): Source[] {
  if (tables.length === 0)
    throw new JettsError("no-points", `The ${format} holds no table. Check that it is the right file.`);
  const sources = tables.map(applyDialect);
  const seds = sources.length > 1 ? sources.filter(holdsSed) : sources;
  return seds.length > 0 ? seds : [sources.find(({ length }) => length > 0) ?? sources[0]];
}

function openText(text: string, options: ReadSedOptions): Source[] {
  if (isEcsv(text)) return [applyDialect(readEcsv(text))];
  if (isVotable(text)) return chooseTables(readVotable(text), "VOTable");
  if (isJson(text)) return [readJson(text)];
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
  return [
    readSsdcText(lines) ??
      readVouText(lines) ??
      readBjet(lines) ??
      applyDialect(readIpac(lines) ?? readPlain(lines, options)),
  ];
}

/** The tables of fluxes in a file: at least one. */
export function openSources(content: FileContent, options: ReadSedOptions): Source[] {
  const plain = unpackContent(content);
  if (typeof plain !== "string" && isFits(plain)) {
    return chooseTables(
      readFits(plain).flatMap(({ table }) => table ?? []),
      "FITS file",
    );
  }
  const { text, warnings } = decodeText(plain, options);
  const [first, ...others] = openText(text, options);
  return [{ ...first, warnings: [...warnings, ...first.warnings] }, ...others];
}

import type { ReadSedOptions } from "../read/options.ts";
import type { Source } from "../read/source.ts";
import { decodeText } from "../table/decode.ts";
import { readEcsv } from "../table/ecsv.ts";
import type { FileContent } from "../table/unpack.ts";

export function openSource(content: FileContent, options: ReadSedOptions): Source {
  return { ...readEcsv(decodeText(content, options).text), standard: true };
}

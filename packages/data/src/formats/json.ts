import { JettsError } from "@jetts/astro";
import { quote } from "../messages.ts";
import type { Role } from "../read/roles/casting.ts";
import type { Source } from "../read/source.ts";
import { entriesOf, scalarText } from "../table/ecsv.ts";
import { FixedTable } from "./fixed.ts";
import { readSsdcJson } from "./ssdc.ts";

const OWN_KEYS: readonly [string, Role][] = [
  ["nu", "axis"],
  ["nuFnu", "flux"],
  ["errorLow", "errorLow"],
  ["errorHigh", "errorHigh"],
  ["limit", "limit"],
  ["dataset", "dataset"],
  ["start", "start"],
  ["stop", "stop"],
  ["eblCorrected", "eblCorrected"],
];

export function isJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*\{)/.test(text);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python writes NaN and Infinity, which JSON lacks.
    const mended = text.replace(/(?<=[^\\]": ?)(?:NaN|-?Infinity)(?=\s*[,}])/g, "null");
    if (mended !== text) return parse(mended);
    throw new JettsError(
      "bad-json",
      `The JSON is cut short or corrupt: ${quote((error as Error).message)}. Download or write it again.`,
      { cause: error },
    );
  }
}

/** The plain data of an `Sed`. */
function readOwnJson(root: Map<string, unknown>): Source | undefined {
  const points = root.get("points");
  if (!Array.isArray(points) || !entriesOf(points[0]).has("nufnu")) return undefined;
  const table = new FixedTable({}, "row", ["eblCorrected"]);
  for (const point of points.map(entriesOf)) {
    const cells = OWN_KEYS.map(([key, part]) => [part, scalarText(point.get(key.toLowerCase()))]);
    table.add(table.length + 1, Object.fromEntries(cells));
  }
  const meta = { z: root.get("z"), object: root.get("name"), simulated: root.get("simulated") };
  return table.finish("JSON", OWN_KEYS, new Map(Object.entries(meta)));
}

export function readJson(text: string): Source {
  const root = entriesOf(parse(text));
  const source = readSsdcJson(root) ?? readOwnJson(root);
  if (source) return source;
  throw new JettsError(
    "unknown-format",
    'The JSON is not an SED: it has neither the "Datasets" of SSDC nor a list of "points". Check that it is the right file.',
  );
}

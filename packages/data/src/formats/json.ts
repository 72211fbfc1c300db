import { JettsError } from "@jetts/astro";
import { quote } from "../messages.ts";
import type { Source } from "../read/source.ts";
import { entriesOf, scalarText } from "../table/ecsv.ts";
import { FixedTable } from "./fixed.ts";
import { readSsdcJson } from "./ssdc.ts";

export function isJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*\{)/.test(text);
}

function parse(text: string): unknown {
  try {
    // Python writes NaN and Infinity, which JSON lacks.
    return JSON.parse(text.replace(/(?<=": ?)(?:NaN|-?Infinity)(?=\s*[,}])/g, "null"));
  } catch (error) {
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
  const table = new FixedTable({}, "row");
  for (const point of points.map(entriesOf)) {
    const [axis, flux, errorLow, errorHigh, limit, dataset, start, stop] =
      "nu nufnu errorlow errorhigh limit dataset start stop"
        .split(" ")
        .map((key) => scalarText(point.get(key)));
    table.add(table.length + 1, { axis, flux, errorLow, errorHigh, limit, dataset, start, stop });
  }
  return table.finish(
    new Map(Object.entries({ z: root.get("z"), object: root.get("name"), simulated: root.get("simulated") })),
  );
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

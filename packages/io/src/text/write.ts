import { Document, isMap, isScalar, type Scalar, type ScalarTag, visit } from "yaml";
import { encodePlain } from "../plain/codec.ts";
import { toBase64 } from "./base64.ts";

/** Text that is safe to leave for the YAML writer to quote as it sees fit. PyYAML takes `off` and its like for booleans. */
const SIMPLE_TEXT = /^(?!(on|off|yes|no)$)[!-~]([ -~]{0,200}[!-~])?$/i;

/** The shortest text that reads back as the same double. YAML 1.1 readers need the point in `5.0e+13`. */
function numberText(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return String(value);
  return value.toExponential().replace(/^(-?\d)e/, "$1.0e");
}

const READABLE_NUMBER: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^-?\d+(\.\d+)?(e[-+]\d+)?$/,
  identify: (value) => typeof value === "number",
  resolve: (text) => Number(text),
  stringify: ({ value }: Scalar) => numberText(value as number),
};

function toTree(spec: unknown): unknown {
  return encodePlain(spec, (bytes) => ({ base64: toBase64(bytes) }));
}

/** A spec as JSON. */
export function writeJson(spec: unknown): string {
  return `${JSON.stringify(toTree(spec), null, 2)}\n`;
}

/** A spec as YAML, laid out as one would write it: a line for each parameter, field and row of numbers. */
export function writeYaml(spec: unknown): string {
  const document = new Document(toTree(spec), { customTags: (tags) => [READABLE_NUMBER, ...tags] });
  visit(document, {
    Map: (key, map, ancestors) => {
      // Ancestors alternate between collections and pairs: seven lead to a component's option.
      map.flow = typeof key === "number" || (ancestors.length > 7 && !map.has("$array"));
    },
    Seq: (_, list) => {
      list.flow = list.items.every(isScalar);
    },
    Scalar: (_, scalar, ancestors) => {
      if (typeof scalar.value !== "string") return;
      const owner = ancestors[ancestors.length - 2];
      const isPacked = isMap(owner) && owner.get("base64", true) === scalar;
      if (isPacked || !SIMPLE_TEXT.test(scalar.value)) scalar.type = "QUOTE_DOUBLE";
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

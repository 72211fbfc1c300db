import { type DataPath, JettsError } from "@jetts/astro";
import {
  Composer,
  CST,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  visit,
} from "yaml";
import { checkLimit, FILE_LIMITS, limitError } from "../limits.ts";
import { quote } from "../messages.ts";

/** The plain data of a YAML or JSON text, and the way back to its lines. */
export interface ParsedYaml {
  value: unknown;
  /** The line, from 1, of the deepest part of `path` that exists. */
  lineOf(path: DataPath): number | undefined;
}

type Fail = (offset: number, reason: string) => never;

/** Runs the parser lexeme by lexeme, so that a limit stops it before the recursive steps that follow. */
function tokenise(text: string, lines: LineCounter, fail: Fail): CST.Token[] {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let items = 0;
  let aliases = 0;
  let plain = false;
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    const type: string | null = plain ? null : CST.tokenType(lexeme);
    plain = type === "scalar";
    if (type === "alias") checkLimit("yamlAliases", ++aliases);
    if (type !== null && /scalar|start|-ind$/.test(type) && type !== "map-value-ind")
      checkLimit("yamlItems", ++items);
    for (const token of parser.next(lexeme)) {
      if (token.type === "error") fail(token.offset, token.message);
      tokens.push(token);
    }
    // Below the collections lies the document, and above them may lie a scalar.
    checkLimit("nesting", parser.stack.length - 2);
  }
  return [...tokens, ...parser.end()];
}

/** The library's own search for repeated keys takes quadratic time, and it lets an alias contain itself. */
function checkNodes(document: Document, fail: Fail, onRepeat?: (key: string) => void): void {
  visit(document, {
    Map(_, map) {
      const seen = new Map<string, unknown>();
      const repeated = new Set<string>();
      for (const { key, value } of map.items) {
        const offset = (isNode(key) ? key : map).range?.[0] ?? 0;
        if (!isScalar(key)) return fail(offset, "A key must be a plain name");
        const name = String(key.value);
        if (seen.has(name) && !onRepeat) fail(offset, `The key ${quote(name)} appears twice. Remove one`);
        if (seen.has(name) && JSON.stringify(seen.get(name)) !== JSON.stringify(value)) repeated.add(name);
        seen.set(name, value);
      }
      for (const name of repeated) onRepeat?.(name);
      map.items = map.items.filter(({ key }) => !(isScalar(key) && repeated.has(String(key.value))));
    },
    Alias(_, alias, ancestors) {
      const target = alias.resolve(document);
      if (target && !ancestors.includes(target)) return;
      fail(
        alias.range?.[0] ?? 0,
        `The alias ${quote(`*${alias.source}`)} needs a complete anchor before it. Put text that starts with * in quotes`,
      );
    },
  });
}

function offsetOf(document: Document, path: DataPath): number | undefined {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0];
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step))
      : undefined;
    const mark: unknown = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(mark)) break;
    offset = mark.range?.[0];
    node = pair ? pair.value : mark;
  }
  return offset;
}

/** Parses one YAML 1.2 or JSON document within `FILE_LIMITS`. Tags are ignored: the result is always plain data. */
export function parseYaml(text: string): ParsedYaml {
  return composeYaml(text);
}

/** With `onRepeat`, a key that a mapping repeats with another value is reported and left out, where it would be refused. */
export function composeYaml(text: string, onRepeat?: (key: string) => void): ParsedYaml {
  const lines = new LineCounter();
  const fail: Fail = (offset, reason) => {
    const brief = reason.replace(/\p{Cc}/gu, " ").slice(0, 200);
    throw new JettsError("bad-yaml", `Line ${lines.linePos(offset).line}: ${brief}.`);
  };
  const composer = new Composer({
    schema: "core",
    merge: true,
    resolveKnownTags: false,
    uniqueKeys: false,
    logLevel: "silent",
  });
  const [document, ...others] = composer.compose(tokenise(text, lines, fail), true, text.length);
  for (const error of document.errors) fail(error.pos[0], error.message);
  for (const { contents, range } of others) {
    if (!(isScalar(contents) && contents.value === null))
      fail(range[0], "A second document starts here. Keep only one");
  }
  checkNodes(document, fail, onRepeat);

  const lineOf = (path: DataPath): number | undefined => {
    const offset = offsetOf(document, path);
    return offset === undefined ? undefined : lines.linePos(offset).line;
  };
  try {
    return { value: document.toJS({ maxAliasCount: FILE_LIMITS.yamlAliases }), lineOf };
  } catch (error) {
    if (error instanceof ReferenceError) throw limitError("yamlAliases");
    throw new JettsError("bad-yaml", `The YAML cannot be read: ${(error as Error).message}.`, {
      cause: error,
    });
  }
}

// A change to a report under api/ is a change to what users rely on. After a deliberate addition, run `npm run api`.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { createProgram } from "../../../apps/cli/src/main.ts";
import { root } from "../../../testing/resources.ts";
import { entriesOf, libraries, readPackage } from "./workspace.ts";

const bundleEntries = entriesOf(readPackage("."));
const program = ts.createProgram(
  [...libraries.flatMap(entriesOf), ...bundleEntries].map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const print = (node) =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^declare /, "");
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

function exportsOf({ types }) {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))
    .map((symbol) => ({
      name: symbol.name,
      target: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

function reportOf(library) {
  const sections = entriesOf(library).map((entry) => ({
    title: entry.specifier,
    nodes: exportsOf(entry).flatMap(({ target }) => target.declarations.map(statementOf)),
  }));
  const exported = new Set(sections.flatMap(({ nodes }) => nodes));
  const supporting = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(join(library.folder, "dist")))
    .flatMap(({ statements }) => statements)
    .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node) && !exported.has(node))
    .sort((a, b) => print(a).localeCompare(print(b), "en"));
  return [...sections, { title: "Not exported, but part of the types above", nodes: supporting }]
    .filter(({ nodes }) => nodes.length > 0)
    .map(({ title, nodes }) => `// ${title}\n\n${nodes.map(print).join("\n")}\n`)
    .join("\n");
}

describe.each(libraries)("$name", (library) => {
  test("matches its checked-in report", async () => {
    await expect(reportOf(library)).toMatchFileSnapshot(join(root, `api/${library.name.split("/")[1]}.txt`));
  });

  test("has a doc comment on every export", () => {
    const bare = entriesOf(library)
      .flatMap(exportsOf)
      .filter(({ target }) => target.getDocumentationComment(checker).length === 0);
    expect(bare.map(({ name }) => name)).toEqual([]);
  });
});

test("the jetts package exports every library, with no name used twice", () => {
  const names = (entries) =>
    entries
      .flatMap(exportsOf)
      .map(({ name }) => name)
      .sort();
  // The low-level table readers serve other packages, and their names are too general for the bundle.
  const parts = libraries
    .flatMap(entriesOf)
    .filter(({ specifier }) => /^@jetts\/\w+(\/node)?$/.test(specifier));
  expect(names(bundleEntries)).toEqual(names(parts));
});

test("the command line matches its checked-in report", async () => {
  const commands = createProgram().commands.map((command) => {
    const flags = command.options.map(
      ({ flags, argChoices }) => `  ${flags}${argChoices ? ` ${argChoices.join("|")}` : ""}`,
    );
    return [`jetts ${command.name()} ${command.usage()}`, ...flags.sort()].join("\n");
  });
  await expect(`${commands.join("\n\n")}\n`).toMatchFileSnapshot(join(root, "api/cli.txt"));
});

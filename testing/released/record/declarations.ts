import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { RELEASED } from "../files.ts";
import { inRelease, writeRecord } from "./release.ts";

/** Users cannot construct these: one takes private types, and the other is exported only as a type. */
const NOT_CONSTRUCTED = ["Parameter", "Html"];

/** Entry points that may change in any release. */
const UNSTABLE = [
  "analysis/steps",
  "astro/guards",
  "data/files",
  "data/text",
  "fit/unstable",
  "io/output",
  "params/declarations",
  "radiative/unstable",
  "stats/unstable",
].map((path) => `@jetts/${path}`);

const libraries = () => readdirSync(inRelease("packages"));

/** Records the values and the types that each entry point exports. */
export async function recordExports(): Promise<void> {
  const entries = [...libraries().map((name) => `packages/${name}`), "."].flatMap((folder) => {
    const { name, exports } = JSON.parse(readFileSync(inRelease(`${folder}/package.json`), "utf8"));
    return Object.entries<{ types?: string }>(exports).flatMap(([subpath, { types }]) =>
      types && !UNSTABLE.includes(name + subpath.slice(1))
        ? [[name + subpath.slice(1), inRelease(join(folder, types))]]
        : [],
    );
  });
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const record = entries.map(async ([specifier, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.Node) as ts.Symbol;
    const types = checker.getExportsOfModule(module).filter((symbol) => {
      const { flags } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return flags & ts.SymbolFlags.Type;
    });
    const values = Object.keys(await import(file.replace(/d\.ts$/, "js")));
    return [specifier, { values, types: types.map(({ name }) => name).sort() }];
  });
  writeRecord("exports.json", Object.fromEntries(await Promise.all(record)));
}

function nameOf(statement: ts.Statement): string {
  const node = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
  return (node as ts.NamedDeclaration).name?.getText() as string;
}

/** A released declaration, and the lines that hold today's export, `today`, to it. */
function restate(statement: ts.Statement, today: string | undefined): { declared: string; checks: string[] } {
  const name = nameOf(statement);
  const text = statement
    .getText()
    .replace(/^ *(#private|private [\w ]+\??);\n/gm, "")
    .replace(/\b_jetts_(\w+)\./g, "$$$1.");
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) {
    const needed = statement.typeParameters
      ?.filter((each) => !each.default)
      .map((each) => each.constraint?.getText() ?? "unknown");
    const type = needed?.length ? `${name}<${needed.join(", ")}>` : name;
    return { declared: text, checks: today ? [`some<${type}>() satisfies ${today}.${type};`] : [] };
  }
  if (!today) return { declared: `declare ${text}`, checks: [] };
  if (!ts.isClassDeclaration(statement))
    return { declared: `declare ${text}`, checks: [`${today}.${name} satisfies typeof ${name};`] };
  // Private fields make a class unlike any copy. So other declarations name today's, and only its members are compared.
  const construct = `abstract new (...args: ConstructorParameters<typeof Released${name}>) => unknown`;
  return {
    declared: `import ${name} = ${today}.${name};\ndeclare ${text.replace(`class ${name}`, `class Released${name}`)}`,
    checks: [
      `some<${name}>() satisfies Released${name};`,
      ...(NOT_CONSTRUCTED.includes(name) ? [] : [`${name} satisfies ${construct};`]),
    ],
  };
}

/** Turns the reports under api/ into a file that compiles only while every released signature holds. */
export function recordSignatures(): void {
  const parts = { imports: new Set<string>(), declared: new Set<string>(), checks: new Set<string>() };
  for (const library of libraries()) {
    const [, ...sections] = readFileSync(inRelease(`api/${library}.txt`), "utf8").split(/^\/\/ (.*)$/m);
    for (let i = 0; i < sections.length; i += 2) {
      const today =
        sections[i].startsWith("@") && !UNSTABLE.includes(sections[i])
          ? `$${sections[i].slice(7).replace("/", "_")}`
          : undefined;
      if (today) parts.imports.add(`import * as ${today} from "${sections[i]}";`);
      for (const statement of ts.createSourceFile("api.d.ts", sections[i + 1], ts.ScriptTarget.Latest, true)
        .statements) {
        const { declared, checks } = restate(statement, today);
        parts.declared.add(declared);
        for (const check of checks) parts.checks.add(check);
      }
    }
  }
  const lines = [
    "// Generated from the release's api/ reports, and only compiled. It holds the released declarations, then the checks:",
    "// each function takes what it took and gives what it gave, and an object built to each type is still of that type.",
    ...parts.imports,
    ...parts.declared,
    "declare function some<Type>(): Type;",
    ...parts.checks,
  ];
  writeFileSync(join(RELEASED, "program/signatures.ts"), `${lines.join("\n")}\n`);
}

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { entriesOf, libraries, readPackage } from "./workspace.ts";

/** What each library stands on. It may also import whatever those may. */
const BELOW = {
  astro: [],
  stats: ["astro"],
  params: ["astro"],
  model: ["params"],
  emitters: ["params"],
  radiative: ["model", "emitters"],
  templates: ["model"],
  catalog: ["radiative", "templates"],
  data: ["astro"],
  fit: ["stats", "data", "catalog"],
  io: ["catalog", "data"],
  plot: ["astro"],
  report: ["fit", "plot"],
  analysis: ["fit", "io"],
  batch: ["analysis", "report"],
};

/** Dependencies that are compiled into a package, and so are not installed with it. */
const BUNDLED = { "@jetts/params": ["mathjs"] };

const reach = (name) => BELOW[name].flatMap((lower) => [`@jetts/${lower}`, ...reach(lower)]);
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

function sourcesOf({ folder }) {
  return readdirSync(join(folder, "src"), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => {
      const path = join(folder, "src", file);
      const text = readFileSync(path, "utf8");
      return { path, text, imports: ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName) };
    });
}

function specifiersOf(member) {
  const all = sourcesOf(member).flatMap(({ imports }) => imports);
  return [...new Set(all.filter((specifier) => !/^(\.|node:)/.test(specifier)))];
}

/** A chain of files in which each imports the next and the last is the first, or undefined. Types count too. */
function findCircle(sources) {
  const importsOf = new Map(
    sources.map(({ path, imports }) => [
      path,
      imports.filter((to) => to.startsWith(".")).map((to) => resolve(dirname(path), to)),
    ]),
  );
  const cleared = new Set();
  const visit = (path, chain) => {
    if (chain.includes(path)) return [...chain.slice(chain.indexOf(path)), path];
    if (cleared.has(path)) return undefined;
    for (const next of importsOf.get(path) ?? []) {
      const circle = visit(next, [...chain, path]);
      if (circle) return circle;
    }
    cleared.add(path);
    return undefined;
  };
  return sources.map(({ path }) => visit(path, [])).find(Boolean);
}

test("a circle of imports is found", () => {
  const imports = { "/a.ts": ["./b.ts"], "/b.ts": ["./c.ts"], "/c.ts": ["./b.ts"] };
  const sources = Object.entries(imports).map(([path, list]) => ({ path, imports: list }));
  expect(findCircle(sources)).toEqual(["/b.ts", "/c.ts", "/b.ts"]);
});

const publicEntries = libraries.flatMap(entriesOf).map(({ specifier }) => specifier);

describe.each([...libraries, readPackage("apps/cli"), readPackage("apps/demo")])("$name", (member) => {
  test("declares exactly the packages that it imports", () => {
    const declared = [...Object.keys(member.manifest.dependencies ?? {}), ...(BUNDLED[member.name] ?? [])];
    expect(new Set(specifiersOf(member).map(packageOf))).toEqual(new Set(declared));
  });

  test("has no circle of imports", () => {
    expect(findCircle(sourcesOf(member))?.map((path) => relative(member.folder, path))).toBeUndefined();
  });

  test("reaches other packages only through their public entry points", () => {
    const named = specifiersOf(member).filter((specifier) => specifier.startsWith("@jetts/"));
    expect(publicEntries).toEqual(expect.arrayContaining(named));
    const escapes = sourcesOf(member).flatMap(({ path, imports }) =>
      imports.filter(
        (to) =>
          /^\..*\.tsx?$/.test(to) && relative(member.folder, resolve(dirname(path), to)).startsWith(".."),
      ),
    );
    expect(escapes).toEqual([]);
  });
});

describe.each(libraries)("$name", (library) => {
  test("imports nothing from above", () => {
    const own = specifiersOf(library)
      .map(packageOf)
      .filter((name) => name.startsWith("@jetts/"));
    expect(reach(library.name.replace("@jetts/", ""))).toEqual(expect.arrayContaining(own));
  });

  test("prints nothing and runs no text as code", () => {
    const offenders = sourcesOf(library).filter(({ text }) =>
      /\bconsole\.\w+\(|process\.std(out|err)|\beval\(|new Function\(/.test(text),
    );
    expect(offenders.map(({ path }) => path)).toEqual([]);
  });

  // Batches are files, threads and schedulers through and through.
  const portable = entriesOf(library).filter(
    ({ specifier }) => !/\/(node|batch|files|output)$/.test(specifier),
  );
  test.each(portable)("$specifier bundles for a browser", async ({ code }) => {
    const { errors, warnings } = await build({
      entryPoints: [code],
      bundle: true,
      format: "esm",
      platform: "browser",
      write: false,
    });
    expect([...errors, ...warnings]).toEqual([]);
  });
});

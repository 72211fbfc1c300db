// Runs the manual. Each page gets a folder that holds examples/ and the built packages, and its blocks run in order:
// a ts block as a module, the `jetts` lines of an sh block, and a yaml or csv block that starts with `# NAME` as that file.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { root } from "../../../testing/resources.ts";
import { published, readPackage, run, scratchFolder, typeCheck } from "./workspace.ts";

const scratch = scratchFolder();
const members = [...published, readPackage("examples/plugin")];
for (const { name, folder } of [...members, { name: "@types", folder: join(root, "node_modules/@types") }]) {
  mkdirSync(dirname(join(scratch, "node_modules", name)), { recursive: true });
  symlinkSync(folder, join(scratch, "node_modules", name));
}
writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
writeFileSync(join(scratch, "jetts"), '#!/bin/sh\nexec node "$JETTS_CLI" "$@"\n', { mode: 0o755 });
const environment = {
  PATH: scratch + delimiter + process.env.PATH,
  JETTS_CLI: join(root, "dist/cli.js"),
  FORCE_COLOR: "0",
};

const docs = readdirSync(join(root, "docs")).filter((file) => file.endsWith(".md"));
const pages = [
  ...members.map(({ folder }) => join(folder, "README.md")),
  ...docs.map((file) => join(root, "docs", file)),
  join(root, "testing/README.md"),
].map((path) => {
  const text = readFileSync(path, "utf8");
  const blocks = Array.from(text.matchAll(/^```(\w*)\n(.*?)^```$/gms), ([, language, code]) => ({
    language,
    code,
  }));
  return { path, name: relative(root, path), prose: text.replace(/^```.*?^```$/gms, ""), blocks };
});

function runModule(folder, name, code) {
  writeFileSync(join(folder, name), transformSync(code, { loader: "ts", target: "node20" }).code);
  return run(folder, "node", [name], environment);
}

function runBlock(folder, { language, code }, index) {
  const file = /^# ([\w-]+\.\w+)\n/.exec(code);
  if (language === "ts") runModule(folder, `block-${index}.js`, code);
  else if (language === "sh") {
    const lines = code
      .replaceAll("\\\n", " ")
      .replaceAll(/^npm start -- /gm, "jetts ")
      .split("\n");
    for (const line of lines.filter((each) => each.startsWith("jetts ")))
      run(folder, "sh", ["-c", line], environment);
  } else if (file) writeFileSync(join(folder, file[1]), code.slice(file[0].length));
}

const anchorsOf = ({ prose }) =>
  Array.from(prose.matchAll(/^#+ (.*)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("$name", ({ path, name, prose, blocks }) => {
  test("has snippets that run", () => {
    const folder = join(scratch, name.replace(/\W/g, "-"));
    cpSync(join(root, "examples"), join(folder, "examples"), {
      recursive: true,
      filter: (from) => !from.endsWith("node_modules"),
    });
    for (const [index, block] of blocks.entries()) expect(() => runBlock(folder, block, index)).not.toThrow();
  });

  test("has links that lead somewhere", () => {
    const links = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g));
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(path), file) : path;
      const page = pages.find((each) => each.path === target);
      return !existsSync(target) || (anchor && !(page && anchorsOf(page).includes(anchor)));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("every TypeScript snippet type-checks", () => {
  const files = pages.flatMap(({ name, blocks }) =>
    blocks.flatMap(({ language, code }, index) => {
      const file = `${name.replace(/\W/g, "-")}-${index}.ts`;
      if (language === "ts") writeFileSync(join(scratch, file), code);
      return language === "ts" ? [file] : [];
    }),
  );
  expect(typeCheck(scratch, files, ["--types", "node", "--skipLibCheck"])).toBe("");
});

test.each([
  ["linked-redshift", [0.03001, 2]],
  ["cooling-break", [3.5, 3.5]],
  ["field-along-jet", [0.1, 0.05, 0.05]],
])("the example %s prints %j", (name, expected) => {
  const printed = runModule(scratch, `${name}.js`, readFileSync(join(root, `examples/${name}.ts`), "utf8"));
  expect(printed.trim().split("\n").map(Number)).toEqual(expected.map((value) => expect.closeTo(value, 12)));
});

// Runs the manual, and checks what it prints against three things: the recording of the page, the comment of each
// `console.log`, and each `output` block, which quotes lines of the command or module before it.
// Figures must agree to 1 part in 10⁴. In `value ± error`, the value may move by 0.2 errors and the error by 15%.
// After a deliberate change, `npm run manual` records again. What a page itself shows is mended in the page.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../../testing/resources.ts";
import { linesNotPrinted, tells } from "./manual-compare.ts";
import { pages } from "./manual-pages.ts";
import { expectAsRecorded, expectOnlyRecordingsOf } from "./manual-recordings.ts";
import { runModule, runPage, scratch } from "./manual-run.ts";
import { attempt, typeCheck } from "./workspace.ts";

const anchorsOf = ({ prose }) =>
  Array.from(prose.matchAll(/^#+ (.*)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("$name", ({ path, stem, prose, blocks }) => {
  test("prints what it shows and what is on record", () => {
    const steps = runPage({ stem, blocks });
    expectAsRecorded(stem, steps);
    for (const { command, printed, commented, excerpts } of steps) {
      expect(
        commented.filter((log) => !tells(log.comment, log.printed)),
        command,
      ).toEqual([]);
      expect(
        excerpts.flatMap((excerpt) => linesNotPrinted(excerpt, printed)),
        `${command}\n${printed}\n`,
      ).toEqual([]);
    }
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

test("every recording belongs to a page", () => {
  expectOnlyRecordingsOf(pages.map(({ stem }) => stem));
});

test("docs/model-files.md quotes what a mistake in its own model file gives", () => {
  const { blocks } = pages.find(({ name }) => name === "docs/model-files.md");
  const { code } = blocks.find((block) => block.code.startsWith("# source.yaml\n"));
  writeFileSync(join(scratch, "source.yaml"), code.replace("fitRange", "fitrange"));
  const { stderr } = attempt(scratch, "node", [join(root, "dist/cli.js"), "show", "source.yaml"]);
  expect(stderr).toContain(blocks.find((block) => block.code.startsWith("source.yaml, line")).code);
});

test("every TypeScript snippet type-checks", () => {
  const files = pages.flatMap(({ stem, blocks }) =>
    blocks.flatMap(({ language, code }, index) => {
      const file = `${stem}-${index}.ts`;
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
  const { printed } = runModule(
    scratch,
    `${name}.js`,
    readFileSync(join(root, `examples/${name}.ts`), "utf8"),
  );
  expect(printed.trim().split("\n").map(Number)).toEqual(expected.map((value) => expect.closeTo(value, 12)));
});

// A typed program written against release 0.1.0 compiles against today's built packages, and gives the same results.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { departures } from "../../../testing/released/compare.ts";
import { releasedRecord } from "../../../testing/released/files.ts";
import { compileProgram, installProgram, runProgram } from "../../../testing/released/program.ts";
import { root } from "../../../testing/resources.ts";
import { scratchFolder } from "./workspace.ts";

const folder = scratchFolder();
const entries = Object.entries(releasedRecord("exports.json"));
const stemOf = (specifier) => `exports-${specifier.replace(/\W/g, "-")}`;
let complaints = null;

beforeAll(() => {
  installProgram(folder, root);
  for (const [specifier, { values, types }] of entries) {
    const lines = [
      `import { ${values.join(", ")} } from "${specifier}";`,
      `export type { ${types.join(", ")} } from "${specifier}";`,
      `console.log(JSON.stringify(Object.entries({ ${values.join(", ")} }).map(([name, value]) => value !== undefined && name)));`,
    ];
    writeFileSync(join(folder, "program", `${stemOf(specifier)}.ts`), lines.join("\n"));
  }
  complaints = compileProgram(folder);
});

test("the program, every released signature and every released type name compile strictly", () => {
  expect(complaints).toBe("");
});

test("the program gives the results that it gave with the release", () => {
  expect(departures(runProgram(folder, "main.js"), releasedRecord("program.json"))).toEqual([]);
});

test.each(entries)("%s exports every value that it exported", (specifier, { values }) => {
  expect(runProgram(folder, `${stemOf(specifier)}.js`)).toEqual(values);
});

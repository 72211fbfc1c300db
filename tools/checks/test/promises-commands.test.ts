// A script written for the commands of release 0.1.0 keeps working.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProgram } from "../../../apps/cli/src/main.ts";
import { departures, losses } from "../../../testing/released/compare.ts";
import { RELEASED, releasedRecord } from "../../../testing/released/files.ts";
import { releasedFolder } from "./promises-folder.ts";

const released = readFileSync(join(RELEASED, "flags.txt"), "utf8")
  .trim()
  .split("\n\n")
  .map((section) => {
    const [usage, ...flags] = section.split("\n").map((line) => line.trim().split(" "));
    return { name: usage[1], operands: usage.slice(3), flags };
  });
const runs = Object.entries(releasedRecord("commands.json"));
const written = releasedRecord("written.json");

describe.each(released)("jetts $name", ({ name, operands, flags }) => {
  const command = createProgram().commands.find((each) => each.name() === name);

  test("takes its released arguments, and asks for no more", () => {
    const today = command.registeredArguments;
    expect(today.length).toBeGreaterThanOrEqual(operands.length);
    for (const [i, { required, variadic }] of today.entries()) {
      if (required) expect(operands[i]).toMatch(/^</);
      if (operands[i]?.includes("...")) expect(variadic).toBe(true);
    }
  });

  test("takes its released flags, with their choices", () => {
    const lacking = flags.filter(([flag, value, choices]) => {
      const option = command.options.find(({ long }) => long === flag);
      const refused = choices?.split("|").some((choice) => option?.argChoices?.includes(choice) === false);
      return !option || option.required !== (value !== undefined) || refused;
    });
    expect(lacking).toEqual([]);
  });

  const own = runs.filter(([, { line }]) => line.startsWith(`${name} `));
  test.each(own)("gives the released exit code, JSON and files in the run %s", (run, { line, ...result }) => {
    const { cwd, jetts } = releasedFolder(name === "batch" ? ["inputs", "fit-model"] : ["inputs"]);
    expect(departures(jetts(line), result)).toEqual([]);
    if (written[run]) expect(readdirSync(join(cwd, run))).toEqual(expect.arrayContaining(written[run]));
  });
});

describe("the comparison with the release", () => {
  const then = { chi2: 10, names: ["a"], values: Float64Array.of(0, 2), error: null, message: "Done" };

  test("allows new keys, rounding and other wording", () => {
    expect(departures({ ...then, chi2: 10.0001, message: "Finished", checks: [] }, then)).toEqual([]);
    expect(losses({ ...then, checks: [] }, then)).toEqual([]);
  });

  test.each([
    { chi2: 10.01 },
    { chi2: Number.NaN },
    { chi2: "10" },
    { chi2: undefined },
    { names: [] },
    { names: ["b"] },
    { names: ["a", "b"] },
    { values: [0, 2] },
    { values: Float64Array.of(1e-30, 2) },
    { error: 0 },
    { message: undefined },
  ])("finds %o", (change) => {
    expect(departures({ ...then, ...change }, then)).toHaveLength(1);
    expect(losses({ ...then, ...change }, then)).toHaveLength(1);
  });

  test("allows no change at all in what was saved", () => {
    expect(losses({ ...then, chi2: 10.0001, message: "Finished" }, then)).toHaveLength(2);
  });
});

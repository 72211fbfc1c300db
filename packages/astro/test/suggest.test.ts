import { expect, test } from "vitest";
import { suggestName } from "../src/index.ts";

const known = ["bkn", "gmin", "gmax", "z_cosm", "B"];

test.each([
  ["bnk", "bkn"],
  ["gmn", "gmin"],
  ["z", "z_cosm"],
  ["b", "B"],
])("%s is taken for a slip of %s", (typed, meant) => {
  expect(suggestName(typed, known)).toBe(`Did you mean "${meant}"?`);
});

test("a name like none of them gets the list", () => {
  expect(suggestName("radius", known)).toBe("Choose from: bkn, gmin, gmax, z_cosm, B.");
});

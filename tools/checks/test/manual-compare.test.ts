import { expect, test } from "vitest";
import { agrees, linesNotPrinted, tells } from "./manual-compare.ts";

test.each([
  ["χ² = 12.8312936", "χ² = 12.8312999", true],
  ["B   0.1\n────", "B 0.1\n──", true],
  ["χ² = 12.83", "χ² = 12.84", false],
  ["3.973e-12", "3.973e-11", false],
  ["(4.3 ± 2.8)e15", "(4.3 ± 2.8)e16", false],
  ["(1.62 ± 0.95)e18", "(1.65 ± 0.98)e18", true],
  ["2.145 ± 0.050", "2.130 ± 0.050", false],
  ["2.130 ± 0.060", "2.130 ± 0.050", false],
  ["-0.48", "0.48", false],
  ["1e-300", "0", false],
  ["NaN", "0.1", false],
  ["0.1 G", "0.1 mG", false],
  ["3 fitted", "3 fitted\n! warning", false],
])("%j agrees with the recording %j: %j", (today, recorded, expected) => {
  expect(agrees(today, recorded)).toBe(expected);
});

test.each([
  ["8.4e-14", "8.400000000000001e-14", true],
  ["8.4e-14", "8.46e-14", false],
  ["1.602…", "1.6028", true],
  ["1.602…", "1.6031", false],
  ["3", "4", false],
  ["3", "", false],
  ["needs-flux-unit", "needs-flux-unit", true],
  ["needs-flux-unit", "needs-unit", false],
  ["y is 0.1 and 0.01 G", "[ 1, 10 ] [ 0.1, 0.01 ]", true],
  ["y is 0.1 and 0.01 G", "[ 1, 10 ] [ 0.01, 0.1 ]", false],
  ["τ at 1 TeV, with Planck13", "0.91", true],
])("the comment %j tells of %j: %j", (comment, printed, expected) => {
  expect(tells(comment, printed)).toBe(expected);
});

test.each([
  ["Converged (lm, …).\n…\njet.B 0.103\nWrote a.svg", []],
  ["jet.B 0.104", ["jet.B 0.104"]],
  ["jet.B", ["jet.B"]],
  ["jet.B 0.103\nχ² = 12.83", ["χ² = 12.83"]],
])("the excerpt %j has the unprinted lines %j", (excerpt, expected) => {
  const printed = "Converged (lm, … calls).\nχ² = 12.83\n\njet.B    0.103\n! Wrote a.svg";
  expect(linesNotPrinted(excerpt, printed)).toEqual(expected);
});

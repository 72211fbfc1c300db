import { checkEmitters } from "@jetts/emitters";
import { expect, test } from "vitest";
import { smoothBreak } from "../src/index.js";

test("passes the conformance check", () => {
  expect(() => checkEmitters(smoothBreak)).not.toThrow();
});

test("has the slope s1 far below the break, s2 far above, and their mean at it", () => {
  const f = (gamma) => smoothBreak.shape(gamma, { gamma_break: 1e5, s1: 1.5, s2: 4 });
  const slope = (gamma) => Math.log(f(gamma / 1.01) / f(gamma * 1.01)) / Math.log(1.01 ** 2);
  expect(slope(2)).toBeCloseTo(1.5, 3);
  expect(slope(1e5)).toBeCloseTo(2.75, 3);
  expect(slope(1e10)).toBeCloseTo(4, 3);
});

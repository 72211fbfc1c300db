import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { inspectSed, readSed } from "../src/index.ts";
import { expectProbes } from "./support.ts";

const bytesOf = (name: string) => readFileSync(join(root, "testing/cases", name));
const cases = JSON.parse(String(bytesOf("expected.json")));

function optionsOf(flags: string[] = []) {
  const camel = (flag: string) => flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(flags.flatMap((flag, i) => (i % 2 ? [] : [[camel(flag), flags[i + 1]]])));
}

/** `value` with as many digits as `stated` has, and at least four. */
function roundedAs(stated: number, value: number) {
  return Number(value.toPrecision(Math.max(4, stated.toExponential().indexOf("e") - 1)));
}

it.each(Object.keys(cases))("%s is read right with only its listed flags", (name) => {
  const { flags, detections, upperLimits, probes, limitProbes = [], ...expected } = cases[name];
  const sed = readSed(bytesOf(name), optionsOf(flags));
  const detected = sed.points.filter(({ limit }) => !limit);
  const limits = sed.points.filter(({ limit }) => limit === "upper");
  expect(detected).toHaveLength(detections);
  if (upperLimits !== undefined) expect(limits).toHaveLength(upperLimits);
  const [first] = expectProbes(detected, probes);
  expectProbes(limits, limitProbes);
  for (const [i, error] of (expected.firstProbeErrors ?? []).entries())
    expect(roundedAs(error, [first.errorLow, first.errorHigh][i])).toBe(error);
  for (const [i, start] of (expected.startMJD ?? []).entries()) {
    if (start === null) expect(sed.points[i].start).toBeNull();
    else expect(sed.points[i].start).toBeCloseTo(start, 7);
  }
  if (expected.datasets) expect(sed.datasets).toEqual(expected.datasets);
  if (expected.warns) expect(sed.warnings).not.toEqual([]);
  expect(sed.z).toBe(expected.z ?? null);

  const meanings = inspectSed(bytesOf(name), optionsOf(flags)).tables[0].columns.map(
    ({ meaning }) => meaning,
  );
  expect(meanings).toContain("flux");
});

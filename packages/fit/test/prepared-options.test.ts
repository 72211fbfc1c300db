import { mergeStates, prepareSed, Sed } from "@jetts/data";
import { expect, test } from "vitest";
import { checkSharedOptions } from "../src/shared-options.ts";

const points = ["A", "B", "C"].flatMap((dataset) =>
  Array.from({ length: 20 }, (_, i) => ({ nu: 10 ** (10 + i / 20), nuFnu: 1, errorLow: 0.01, dataset })),
);
const sed = new Sed({ points });
const check = (data, options) => () => checkSharedOptions(options, "the options of a fit", ["range"], data);

test.each([
  ["bin", { bin: 0.2, binApart: true, binBy: "median" }],
  ["upperLimits", { upperLimits: [0, 3e10] }],
  ["instruments", { instruments: [{ datasets: ["B"], systematics: 0.2 }] }],
  ["systematics", { systematics: 0.2, instruments: [{ datasets: ["B"], systematics: 0 }] }],
])("a fit takes the option %s only with data that have been through it", (step, options) => {
  expect(check(sed, options)).toThrow(`"${step}" has no effect`);
  expect(check(prepareSed(sed, options), options)).not.toThrow();
});

test("the bins of several states may share their frequencies", () => {
  expect(check(mergeStates({ a: sed, b: sed, c: sed }).bin(0.2), { bin: 0.2 })).not.toThrow();
});

import { describe, expect, it } from "vitest";
import { readSbatchOptions } from "../src/slurm/options.ts";

const PLAIN = { shared: [], arrayOnly: [], hold: false, wait: false };
const THROTTLED = { array: { indices: "0-9", count: 10, throttle: 2 } };

describe("the options for sbatch", () => {
  it.each([
    [["--array=0-9%2"], THROTTLED],
    [["--array", "0-9%2"], THROTTLED],
    [["--array 0-9%2"], THROTTLED],
    [["--arr=0-9%2"], THROTTLED],
    [["-a0-9%2"], THROTTLED],
    [["-a 0-9%2"], THROTTLED],
    [["-a", "0-9%2"], THROTTLED],
    [["--array=%3"], { array: { indices: "", throttle: 3 } }],
    [["--array=1,4-15:4"], { array: { indices: "1,4-15:4", count: 4 } }],
    [["--wait"], { wait: true }],
    [["-W"], { wait: true }],
    [["--wait-all-nodes=1"], { shared: ["--wait-all-nodes=1"] }],
    [["--quiet", "-Q", "--parsable"], {}],
    [["--qos=high"], { shared: ["--qos=high"] }],
    [["-vQWa0-9%2"], { ...THROTTLED, shared: ["-v"], wait: true }],
    [["-pWAQ", "-J", "W", "--comment=--wait"], { shared: ["-pWAQ", "-J", "W", "--comment=--wait"] }],
    [["-H", "-d", "afterok:7"], { hold: true, arrayOnly: ["--dependency=afterok:7", "--hold"] }],
    [["-M", "east"], { clusters: "east" }],
  ])("reads %j", (words, expected) => {
    expect(readSbatchOptions(words, {})).toEqual({ ...PLAIN, ...expected });
  });

  it("takes the variables of sbatch as defaults", () => {
    const env = { SBATCH_ARRAY_INX: "0-9%2", SBATCH_WAIT: "1" };
    expect(readSbatchOptions([], env)).toEqual({ ...PLAIN, ...THROTTLED, wait: true });
    expect(readSbatchOptions(["--array=%5"], env).array.throttle).toBe(5);
  });

  it.each([
    ["--test-only", /submits nothing/],
    ["--help", /submits nothing/],
    ["-V", /submits nothing/],
    ["--wrap=hostname", /another command/],
    ["time=30", /with its dashes/],
    ["--array", /needs a value/],
    ["--array=all", /cannot be read/],
    ["--array=9-0%2", /cannot be read/],
    ["--wait=1", /takes no value/],
  ])("refuses %s", (word, message) => {
    expect(() => readSbatchOptions([word], {})).toThrow(message);
  });
});

import { expect, test } from "vitest";
import { describeLosses, mergeSeds, mergeStates, prepareSed, readSed, Sed, writeSed } from "../src/index.ts";

const spectrum = (from, level, more = {}) =>
  new Sed({
    points: Array.from({ length: 40 }, (_, i) => ({
      nu: from * 10 ** (0.07 * i),
      nuFnu: level * (2 + Math.sin(i)),
    })),
    ...more,
  });
const [quiet, flare] = [spectrum(1e14, 1e-12, { z: 0.3 }), spectrum(3e15, 1e-11)];
const both = mergeStates({ quiet, flare });
const untagged = (sed) => sed.points.map(({ state, ...point }) => point);

test("tags points, and picks them again", () => {
  expect([both.states, both.z, quiet.states]).toEqual([["quiet", "flare"], 0.3, []]);
  expect(quiet.points[0]).not.toHaveProperty("state");
  expect(quiet.bin(0.2).points[0]).not.toHaveProperty("state");
  expect(both.filterState("flare").points).toEqual(flare.points.map((p) => ({ ...p, state: "flare" })));
  expect(() => both.filterState("flair")).toThrow('There is no state "flair". Did you mean "flare"?');
});

test("gives each warning once, with its states unless it holds for all", () => {
  const warned = (...warnings) => spectrum(1e14, 1e-12, { warnings });
  const { warnings } = mergeStates({
    a: warned("All.", "Two."),
    b: warned("Two.", "All."),
    c: warned("All.", "One."),
  });
  expect(warnings).toEqual(["All.", 'In the states "a", "b": Two.', 'In the state "c": One.']);
});

test.each([
  ["by the names of their states", [quiet, flare]],
  ["by the names of their states", quiet],
  ["nothing to merge", {}],
  ['"flare" needs an SED with at least one point', { quiet, flare: flare.filter(() => false) }],
  ['already hold the states "quiet", "flare"', { both }],
  ["state must be a name", { "": quiet }],
])("refuses: %s", (message, seds) => {
  expect(() => mergeStates(seds)).toThrow(message);
});

test.each(["mean", "median"])("prepares each state as it would be alone, by the %s", (binBy) => {
  const options = { bin: 0.3, binBy, systematics: 0.1, upperLimits: [0, 5e15] };
  const prepared = prepareSed(both, options);
  expect(prepared.states).toEqual(["quiet", "flare"]);
  for (const [state, alone] of Object.entries({ quiet, flare }))
    expect(untagged(prepared.filterState(state))).toEqual(prepareSed(alone, options).points);
});

test("takes a corrected point for a copy only within its state", () => {
  const observed = new Sed({ points: [{ nu: 1e26, nuFnu: 1e-12 }] });
  const corrected = new Sed({ points: [{ nu: 1e26, nuFnu: 3e-12, eblCorrected: true }] });
  const merged = mergeStates({ a: observed, b: corrected, c: mergeSeds([observed, corrected]) });
  expect(merged.dropEblDuplicates().points.map(({ state, nuFnu }) => [state, nuFnu])).toEqual([
    ["a", 1e-12],
    ["b", 3e-12],
    ["c", 1e-12],
  ]);
});

test("warns when a selection empties a state", () => {
  expect(prepareSed(both, { range: [0, 1e15] }).warnings).toEqual([
    'The selection leaves no points in the state "flare".',
  ]);
});

test("keeps states of any name in every format", () => {
  const lower = new Sed({ points: [{ nu: 1e12, nuFnu: 1e-13, limit: "lower" }] });
  const names = ["2017", "=A1", " a,\n'b\" ", " ", "nan", "--", "#1", "deabsorbed"];
  const sed = mergeSeds([both, lower, mergeStates(Object.fromEntries(names.map((name) => [name, lower])))]);
  const texts = ["jetset", "gammapy", "csv"].map((format) => writeSed(sed, { format }));
  for (const text of [...texts, JSON.stringify(sed.toData())]) {
    expect(readSed(text).points).toEqual(sed.points);
    expect(readSed(text).warnings).toEqual([]);
  }
});

test("says that other programs see one SED", () => {
  const losses = (sed, format) => describeLosses(sed, { format }).filter((loss) => loss.includes("states"));
  expect(losses(both, "jetset")).toEqual([expect.stringContaining("JetSeT has no states")]);
  expect(losses(both, "gammapy")).toEqual([expect.stringContaining("Gammapy has no states")]);
  expect([...losses(both, "csv"), ...losses(both.filterState("flare"), "jetset")]).toEqual([]);
});

test("takes no states from a column that is merely named so", () => {
  const typed = "nu [Hz],nuFnu [erg/cm2/s],error,state\n1e14,1e-12,1e-13,low\n1e15,2e-12,1e-13,high\n";
  expect(readSed(typed).states).toEqual([]);
  expect(readSed(writeSed(both, { format: "csv" }).replace("jetts_state", "state")).states).toEqual([]);
});

import { JettsError } from "@jetts/astro";
import fc from "fast-check";
import { expect, it } from "vitest";
import { buildModel, loadModel, readEblTable, saveModel } from "../src/index.ts";
import { anyModel, plugins } from "./any-model.ts";
import { NU, TYPED } from "./support.ts";

const models = fc.sample(anyModel, 40).filter((model) => JSON.stringify(model.toSpec()).length < 20_000);
const PIECES = [
  "",
  "\n",
  " ",
  "\t",
  ":",
  "-",
  ",",
  "{",
  "]",
  '"',
  "#",
  "&a ",
  "*a",
  "!",
  "?",
  "0",
  "e999",
  ".nan",
  "é",
];
const cuts = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...PIECES)), {
  minLength: 1,
  maxLength: 3,
});

function mutate(text, changes) {
  return changes.reduce((older, [place, length, piece]) => {
    const at = place % (older.length + 1);
    return older.slice(0, at) + piece + older.slice(at + length);
  }, text);
}

/** Runs `use` on many inputs. Some must give a result and some a typed error, and none anything else. */
function survives(inputs, use, numRuns) {
  const outcomes = new Set();
  fc.assert(
    fc.property(inputs, (input) => {
      try {
        use(input);
        outcomes.add("result");
      } catch (error) {
        if (!(error instanceof JettsError)) throw error;
        expect(error.message).not.toMatch(/\[object /);
        outcomes.add("refusal");
      }
    }),
    { numRuns },
  );
  expect(outcomes).toEqual(new Set(["result", "refusal"]));
}

function exercise(model) {
  expect(model.evaluate(NU).every(Number.isFinite)).toBe(true);
  expect(saveModel(model, { format: "json" })).toContain("components");
}

it("ends mutated YAML and JSON in a model or a typed error", () => {
  const texts = models.flatMap((model) => ["yaml", "json"].map((format) => saveModel(model, { format })));
  const inputs = fc
    .tuple(fc.constantFrom(TYPED, ...texts), cuts)
    .map(([text, changes]) => mutate(text, changes));
  survives(inputs, (text) => exercise(loadModel(text, { plugins })), 600);
});

it("ends a spec with any value in any place in a model or a typed error", () => {
  const odd = [
    null,
    true,
    0,
    -1,
    1e308,
    NaN,
    "",
    "jet",
    "constructor",
    [],
    [null],
    [[]],
    [1, 2],
    {},
    { type: {} },
    { toString: 1 },
  ];
  const places = (node) =>
    typeof node === "object" && node !== null
      ? Object.keys(node).flatMap((key) => [[node, key], ...places(node[key])])
      : [];
  const inputs = fc
    .tuple(fc.constantFrom(...models), fc.nat(), fc.constantFrom(...odd))
    .map(([model, place, value]) => {
      const spec = structuredClone(model.toSpec());
      const all = places(spec);
      const [owner, key] = all[place % all.length];
      owner[key] = value;
      return spec;
    });
  survives(inputs, (spec) => exercise(buildModel(spec, { plugins })), 2000);
});

it("ends a mutated EBL table in a table or a typed error", () => {
  const texts = [
    "# Energies in GeV\n0 0.1 0.5\n100 0.01 0.2\n1000 1 7\n1e4 3 30\n",
    "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: energies, unit: TeV, datatype: float64}\n# - {name: z_0.1, datatype: float64}\nenergies z_0.1\n0.1 0.01\n1 1\n10 3\n",
  ];
  const inputs = fc.tuple(fc.constantFrom(...texts), cuts).map(([text, changes]) => mutate(text, changes));
  survives(inputs, (text) => expect(readEblTable(text).tau.flat().every(Number.isFinite)).toBe(true), 1000);
});

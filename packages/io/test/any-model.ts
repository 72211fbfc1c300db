import { JettsError } from "@jetts/astro";
import { builtInEmitters, defineEmitters, formulaEmitters, tabulatedEmitters } from "@jetts/emitters";
import { frequencyGrid, Model } from "@jetts/model";
import { defineFormula } from "@jetts/params";
import { builtInFields, Jet } from "@jetts/radiative";
import {
  builtInEblModels,
  Ebl,
  Extinction,
  HostGalaxy,
  LogCubic,
  LogLinear,
  LogParabola,
  TabulatedSpectrum,
} from "@jetts/templates";
import fc from "fast-check";
import { NU } from "./support.ts";

const steep = defineEmitters({
  name: "steep",
  parameters: { q: { value: 3 } },
  shape: (gamma, { q }) => gamma ** -q,
});
const constant = defineFormula({ name: "a quarter", compute: () => 0.25 });
export const plugins = [steep, constant];

const between = (min, max) => fc.double({ min, max, noNaN: true });
// The words that YAML would take for something else, and then any text at all.
const text = fc.oneof(
  fc.constantFrom(
    "no",
    "null",
    "~",
    "1e3",
    "0x1F",
    "a: b",
    "# c",
    "*d",
    "- e",
    "[f]",
    " g ",
    "h\ni",
    "'",
    "$array",
    "<<",
    "---",
    "",
  ),
  fc.string({ unit: "binary" }),
);
// Long tables are packed, and short ones are spelt out.
const length = fc.constantFrom(2, 7, 2100);

const emitters = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...builtInEmitters, steep) },
  fc.tuple(length, between(1.5, 3)).map(([count, p]) => {
    const gamma = frequencyGrid(10, 1e5, count);
    return tabulatedEmitters({ gamma, density: gamma.map((value) => value ** -p) });
  }),
  between(1e2, 1e4).map((value) =>
    formulaEmitters({
      name: "two-slopes",
      formula: "gamma^-2 * min(1, knee / gamma)",
      parameters: { knee: { value, min: 1, max: Infinity, scale: "log" } },
      kinks: ["knee"],
    }),
  ),
);

const fields = fc.subarray([...builtInFields]).chain((chosen) =>
  fc.tuple(
    ...chosen.map((type) => {
      const choices = Object.entries(type.choices).map(([key, values]) => [key, fc.constantFrom(...values)]);
      return fc.record({ type: fc.constant(type), ...Object.fromEntries(choices) });
    }),
  ),
);

const jet = fc
  .record({
    emitters,
    fields,
    beaming: fc.constantFrom("delta", "bulk_theta"),
    cosmology: fc.constantFrom("Planck13", "Planck18", { H0: 70, Om0: 0.3 }, { distance: 1e27 }),
    off: fc.subarray(["SSC"]),
  })
  .map((options) => (name) => new Jet({ ...options, name }));

const spectrum = fc.tuple(length, between(0.5, 2)).map(([count, factor]) => {
  const nu = [...frequencyGrid(1e10, 1e20, count)];
  return { nu, nuFnu: nu.map((value) => factor * 1e-12 * Math.sin(value) ** 2) };
});
const depths = fc.tuple(spectrum, fc.option(text, { nil: undefined })).map(([{ nu, nuFnu }, name]) => ({
  name,
  nu: nu.map((value) => value * 1e8),
  z: [0.5, 3],
  tau: [1e12, 7e12].map((factor) => nuFnu.map((value) => value * factor)),
}));

const companion = fc.oneof(
  jet,
  fc
    .constantFrom(Extinction, HostGalaxy, LogLinear, LogParabola, LogCubic)
    .map((Type) => (name) => new Type({ name })),
  spectrum.map((table) => (name) => new TabulatedSpectrum({ name, table })),
  fc.oneof(fc.constantFrom(...builtInEblModels), depths).map((table) => (name) => new Ebl({ name, table })),
);

/** Each takes a parameter, another one, a number near 1, some text and the model. */
const EDITS = [
  (one, _, factor) => one.configure({ value: one.value * factor }),
  (one) => one.configure({ frozen: !one.frozen }),
  (one) => one.configure({ scale: one.scale === "log" ? "linear" : "log" }),
  (one, _, factor) => one.configure({ fitRange: [one.value / (1 + factor), one.value * (1 + factor)] }),
  (one) => one.configure({ fitRange: undefined }),
  (one, _, factor) => one.configure({ max: one.value * (1 + factor) }),
  (one, other) => one.link(other),
  (one, other) => one.derive(`${one.value} * (1 + 0.1 * tanh(${other.fullName}))`),
  (one) => one.derive(constant),
  (one) => one.resetDependency(),
  (one, other, factor, description, model) => {
    const component = model.component(one.fullName.split(".")[0]);
    component.addParameter(`${other.name}_0`, { value: one.value * factor, unit: one.unit, description });
    one.link(`${other.name}_0`);
  },
];

/** Makes an edit, and takes back a value with which the model has no spectrum, such as gmin above gmax. */
function attempt(model, [edit, first, second, factor, words]) {
  const all = model.listParameters();
  const one = all[first % all.length];
  const { value } = one;
  try {
    edit(one, all[second % all.length], factor, words, model);
    model.evaluate(NU);
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    if (one.value !== value) one.resetDependency().value = value;
  }
}

/** Models of every kind of component, with random settings, user parameters, links and formulas. */
export const anyModel = fc
  .record({
    name: fc.option(text, { nil: undefined }),
    makers: fc.tuple(jet, fc.array(companion, { maxLength: 3 })).map((list) => list.flat()),
    names: fc.shuffledSubarray(["jet", "zone2", "y", "True", "null_", "base64", "rows"], { minLength: 4 }),
    weight: fc.option(between(0.5, 2)),
    edits: fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(), fc.nat(), between(0.8, 1.25), text), {
      maxLength: 25,
      size: "max",
    }),
  })
  .map(({ name, makers, names, weight, edits }) => {
    const model = new Model(
      makers.map((make, i) => make(names[i])),
      undefined,
      { name },
    );
    if (weight) model.expression = `${weight} * (${model.expression})`;
    for (const edit of edits) attempt(model, edit);
    return model;
  });

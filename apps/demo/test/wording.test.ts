import { readdirSync, readFileSync } from "node:fs";
import { runRequest } from "@jetts/analysis";
import { describePreparation, parseRequest, redshiftWarnings } from "@jetts/analysis/steps";
import { inspectSed, mergeSeds, prepareSed, readSed, Sed } from "@jetts/data";
import { autoFit, fit, sample } from "@jetts/fit";
import { buildModel, loadModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData, root } from "../../../testing/resources.ts";
import { forPage, messageOf } from "../src/text.ts";

/** Flags, options, mappings, calls, names in camel case, paths into a file, and commands. */
const SYNTAX =
  /(^|[\s(])--[a-z]|\boption [a-z]+[A-Z]|[Tt]he option \w+ |[{}]|\b[a-z]\w+\((\)|["[{])|(?<![\w".])[a-z]{3,}[A-Z][a-z]{2,}(?![\w"])|components[.[]|jetts (fit|run|save|batch)|\bResume\b|in Node/;

const example = (path) => readFileSync(`${root}examples/${path}`, "utf8");
const hbl = readSed(example("seds/hbl.ecsv"));
const jet = (more = {}, others = {}) => ({
  components: { jet: { type: "jet", emitters: "lppl", ...more }, ...others },
});

async function refusalOf(action) {
  try {
    await action();
  } catch (error) {
    return messageOf(error);
  }
  throw new Error(`Nothing was refused by ${action}`);
}

/** The list of choices at the end of a message holds the keys of the user's own file. */
function expectPlain(messages, leastReworded) {
  const distinct = [...new Set(messages)];
  const worded = distinct.map(forPage);
  expect(worded.filter((text) => SYNTAX.test(text.replace(/Choose from: .*/, "")))).toEqual([]);
  expect(worded.map(forPage)).toEqual(worded);
  expect(worded.filter((text, index) => text !== distinct[index]).length).toBeGreaterThanOrEqual(
    leastReworded,
  );
}

describe("messages hold no syntax of the libraries or the command", () => {
  it.skipIf(lacksPublicData())("for the public files, read and fitted", async () => {
    const messages = [];
    const catalogue = readdirSync(publicData("catalogue")).filter((name) => /^[1-3O].*\.csv$/.test(name));
    const files = [
      ...readdirSync(publicData("seds")).map((name) => [`seds/${name}`]),
      ...catalogue
        .slice(0, 12)
        .map((name) => [`catalogue/${name}`, { fluxColumn: 2, axisUnit: "eV", fluxUnit: "erg/cm2/s" }]),
      [`catalogue/${catalogue[0]}`],
    ];
    for (const [path, options] of files) {
      try {
        const sed = readSed(readFileSync(publicData(path)), options);
        messages.push(...sed.warnings);
        const { result, warnings, suggestions, prefit, shape } = autoFit(sed, { maxEvaluations: 300 });
        messages.push(
          result.message,
          ...result.warnings,
          ...warnings,
          ...suggestions,
          ...prefit.fallbacks,
          ...shape.warnings,
        );
      } catch (error) {
        messages.push(messageOf(error));
      }
    }
    expect(new Set(messages).size).toBeGreaterThan(100);
    expectPlain(messages, 10);
  });

  it("for files with awkward habits, read and prepared", () => {
    const folder = `${root}testing/cases/`;
    const messages = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .flatMap(({ name }) => {
        return [{}, { fluxUnit: "kg" }, { errorColumn: "absent" }].flatMap((options) => {
          const { sed, error } = inspectSed(readFileSync(folder + name), options);
          return error?.message ?? prepareSed(sed).warnings;
        });
      });
    const dated = hbl.points.map((point, i) => ({ ...point, start: i % 2 ? 55000 : null }));
    messages.push(...prepareSed(new Sed({ points: dated }), { time: [1, 6e4] }).warnings);
    // A unit in TeX is the user's own text.
    expectPlain(
      messages.map((message) => message.replace(/\$[^$]*\$/g, "TeX")),
      10,
    );
  });

  it("for bad files", async () => {
    const model = (text) => () => loadModel(text, { file: "mine.yaml" });
    const inJet = (lines) => model(`components:\n  jet:\n    type: jet\n    emitters: lppl\n    ${lines}\n`);
    const actions = [
      ...["", "1 2\n3 4\n", "a,b\n1,2\n", "nu [Hz],flux\n1e9,2\n", "nu [Hz],L [erg/s]\n1e9,1e44\n"].map(
        (text) => () => readSed(text),
      ),
      () => readSed("1 2\n3 4\n", { axisUnit: "kg", fluxUnit: "Jy" }),
      ...[
        "model.yaml",
        "components:\n  jet: {}",
        "components: 3",
        new Uint8Array([0x80, 4, 0x95, 0, 0, 0x2e]),
      ].map(model),
      ...[
        "parameters: { B: -1 }",
        "parameters: { B: [1] }",
        "parameters: { Bee: 1 }",
        "cosmology: Plank",
        "cosmology: { H0: -1 }",
        "fields: [dust]",
        "userParameters: { t: {} }",
      ].map(inJet),
      model("expression: 3\ncomponents:\n  host:\n    type: host\n"),
      model("formatVersion: x\ncomponents:\n  host:\n    type: host\n"),
      model("components:\n  host:\n    type: lobes\n"),
      model("components:\n  ebl:\n    type: ebl\n    table: { file: tau.fits }\n"),
      ...[
        "",
        example("models/hbl.yaml"),
        "a: 1",
        "sources: []",
        "data: [a.ecsv]\nbin: wide",
        "data: [a.ecsv]\nminEss: 5",
      ].map((text) => () => runRequest(parseRequest(text))),
      () => runRequest({ data: ["a.ecsv"] }),
    ];
    expectPlain(await Promise.all(actions.map(refusalOf)), 20);
  });

  it("for bad values and runs that end early", async () => {
    const model = () => loadModel(example("models/hbl.yaml"));
    const frozen = model();
    for (const parameter of frozen.listParameters()) if (parameter.free) parameter.frozen = true;
    const actions = [
      () => buildModel(jet({ parameters: { z_cosm: 0 } })).evaluate([1e15]),
      () => buildModel(jet({ parameters: { beam_obj: 0.5 }, fields: ["cmb"] })).evaluate([1e25]),
      () => buildModel(jet({ parameters: { B: { expression: "2 *" } } })),
      () => buildModel({ ...jet(), expression: "jet * jet" }),
      () => buildModel(jet({ emitters: { type: "formula", name: "mine", shape: "gamma ^ -q" } })),
      () => fit(frozen, hbl),
      () => fit(model(), hbl, { starts: 0 }),
      () => sample(model(), hbl, { minEss: -1 }),
      () => autoFit(hbl.with({ z: null }), { ebl: "Franceschini_2008" }),
    ];
    const ebl = { type: "ebl", table: "Franceschini_2008", parameters: { z_cosm: 0.3 } };
    const short = await sample(model(), hbl, { maxEvaluations: 3000 });
    const steps = {
      datasets: ["A"],
      excludeDatasets: ["B"],
      time: [1, 2],
      keepUndated: true,
      strays: "drop",
      bin: 0.2,
      range: [1, 2],
    };
    expectPlain(
      [
        ...(await Promise.all(actions.map(refusalOf))),
        short.message,
        ...short.warnings,
        ...buildModel(jet({}, { ebl })).warnings(),
        ...redshiftWarnings(model(), 0.5, {}),
        ...mergeSeds([hbl, hbl.with({ z: 1 })]).warnings,
        ...describePreparation(steps),
      ],
      17,
    );
  });
});

it("words what states, instruments and priors can meet by the page's controls", async () => {
  const data = [{ file: "hbl.ecsv", sed: hbl }];
  const asked = { data, model: loadModel(example("models/hbl.yaml")).toSpec(), maxEvaluations: 20 };
  const states = { quiet: {}, flare: { strays: "keep" } };
  const request = { ...asked, states, strays: "drop", upperLimits: [1, 2], priors: { "jet.s": "flat:1:3" } };
  const { warnings, preparation } = await runRequest(request);
  const apart = {
    quiet: {},
    flare: { data: [{ file: "quasar.ecsv", sed: readSed(example("seds/quasar.ecsv")).with({ z: hbl.z }) }] },
  };
  const { suggestions } = await runRequest({ ...asked, states: apart });
  expect(suggestions.map(forPage).join()).toContain("press “shared”");
  const refused = [
    { perState: ["jet.N"] },
    { states, perState: ["jet.N"], shared: ["jet.R"] },
    { states, ties: { "flare.jet.N": "quiet.jet.N" } },
    { priors: { "jet.P_jet/L_Edd": "flat:0:1" } },
    { priors: { "jet.z_cosm": "flat:0:1" } },
    { upperLimits: [1, 1] },
    { instruments: { radio: {} } },
    { model: buildModel(asked.model).splitIntoStates(["quiet"]).toSpec() },
  ].map((more) => () => runRequest({ ...asked, ...more }));
  expectPlain(
    [...warnings, ...preparation, ...suggestions, ...(await Promise.all(refused.map(refusalOf)))],
    14,
  );
});

it("names the page's controls", () => {
  const model = buildModel(jet({ parameters: { z_cosm: { value: 0.1, frozen: true } } }));
  expect(redshiftWarnings(model, 0.5, {}).map(forPage)).toEqual([
    "The data have z = 0.5, but jet.z_cosm is held at 0.1. To match them, set jet.z_cosm to 0.5 under Parameters.",
  ]);
});

it.each([
  "the option fooBar (--foo-bar)",
  "flux (--bin)",
  "Resume with more evaluations",
  "{ value: 1 }",
  "$& $1",
  "line 3 (components.jet): x",
])("leaves the user's own text %j as it is", async (name) => {
  const quoted = [
    await refusalOf(() => hbl.filterDatasets([name])),
    await refusalOf(() => readSed("a,b\n1,2\n", { axisColumn: name })),
  ];
  for (const message of quoted) expect(forPage(message)).toContain(`"${name}"`);
  expect(forPage(describePreparation({ excludeDatasets: [name] })[0])).toBe(`Without the data of ${name}`);
});

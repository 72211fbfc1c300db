import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { loadArchive, loadModel } from "../src/index.ts";
import { refusal, TYPED } from "./support.ts";

const load = (content) => loadModel(content, { file: "m.yaml" });
const JSON_TEXT = JSON.stringify(parse(TYPED), null, "\t");

describe("a mistake in a model file", () => {
  it.each([
    ["components:", "component:", "line 3 (component)", 'Did you mean "components"?'],
    ["type: jet", "type: jett", "line 5 (components.jet.type)", 'Did you mean "jet"?'],
    ["type: jet", "typ: jet", "line 5 (components.jet.typ)", 'Did you mean "type"?'],
    ["bkn", "bkm", "line 6 (components.jet.emitters)", 'Did you mean "bkn"?'],
    ["bkn", "bkn\n    fields: [disk, { type: tours }]", "line 7 (components.jet.fields[1].type)", '"torus"?'],
    ["userParameters", "userparameters", "line 7 (components.jet.userparameters)", "Letter case matters"],
    ["z_cosm: 0.2", "z_cosmo: 0.2", "line 10 (components.jet.parameters.z_cosmo)", 'Did you mean "z_cosm"?'],
    ["0.2", "-1", "line 10 (components.jet.parameters.z_cosm", "-1"],
    ["0.2", "0,2", "line 10 (components.jet.parameters.z_cosm)", "decimal comma"],
    ["0.2", "−0.2", "line 10 (components.jet.parameters.z_cosm)", "typographic minus"],
    ["0.2", "", "line 10 (components.jet.parameters.z_cosm)", "must be a number"],
    ["0.2", "3", "line 17 (components.ebl.parameters.z_cosm.link)", "2.002"],
    ["fitRange", "fitrange", "line 11 (components.jet.parameters.R.fitrange)", 'Did you mean "fitRange"?'],
    ["value: 1e16", "value: 1,5e16", "line 11 (components.jet.parameters.R", "decimal comma"],
    ["[1e15, 1e17]", "[1e17, 1e15]", "line 11 (components.jet.parameters.R.fitRange)", "rising order"],
    ["value: 1e16", "value:1e16", "line 11 (components.jet.parameters.R", "a colon with no space"],
    ["p + k", "p + kk", "line 12 (components.jet.parameters.p_1.expression)", 'Did you mean "k"?'],
    ["p + k", "p_1 + k", "line 12 (components.jet.parameters.p_1.expression)", "jet.p_1 → jet.p_1"],
    ["p + k", "“p + k”", "line 12 (components.jet.parameters.p_1.expression)", "curly quotes"],
    ["p + k", "process.exit(1)", "line 12 (components.jet.parameters.p_1.expression)", "process"],
    ["_2008", "2008", "line 15 (components.ebl.table)", 'Did you mean "Franceschini_2008"?'],
    ["link: jet.z_cosm", "link: jet.z", "line 17 (components.ebl.parameters.z_cosm.link)", '"jet.z"'],
    ["jet * ebl", "jet + ebl", "line 18 (expression)", "is not a flux"],
  ])("such as %j typed as %j is given its line, path and remedy", (right, wrong, place, remedy) => {
    const { message } = refusal(() => load(TYPED.replace(right, wrong)));
    expect(message).toContain(`m.yaml, ${place}`);
    expect(message).toContain(remedy);
  });

  it("has a line in JSON too, and its path as data", () => {
    const line = JSON_TEXT.split("\n").findIndex((text) => text.includes("fitRange")) + 1;
    expect(refusal(() => loadModel(JSON_TEXT.replace("fitRange", "range")))).toMatchObject({
      code: "unknown-name",
      path: ["components", "jet", "parameters", "R", "range"],
      message: expect.stringContaining(`Line ${line} `),
    });
  });

  it.each([
    [
      "a repeated key",
      TYPED.replace("      R:", "      z_cosm: 0.3\n      R:"),
      /ine 11.*"z_cosm" appears twice/,
    ],
    ["a tab", TYPED.replace("    emitters", "\temitters"), /ine 6.*[Tt]ab/],
    ["an open bracket", TYPED.replace("1e17]", "1e17"), /ine 11/],
    ["a Markdown fence", `\`\`\`yaml\n${TYPED}\`\`\``, /Line 1 is a Markdown fence/],
    ["a no-break space", TYPED.replace("name: ", "name:\u00a0"), /Line 2 has a no-break/],
    ["a comment from C", `// Mine\n${JSON_TEXT}`, /Line 1 .* comments start with #/],
    ["no content", "# nothing\n", /The file is empty/],
    ["a name for content", "model.yaml", /name of a file/],
    ["data for a model", "# %ECSV 1.0\n# ---\nx y\n1 2\n", /table of data/],
  ])("such as %s is refused", (_, text, message) => {
    expect(refusal(() => load(text)).message).toMatch(message);
  });
});

describe("a model file as people save it", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const expected = load(TYPED).toSpec();

  it.each(
    Object.entries({
      "with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
      "in UTF-16": (text) => utf16(`\ufeff${text}`),
      "in big-endian UTF-16 without a mark": (text) => utf16(text).swap16(),
      "in Windows-1252": (text) => Buffer.from(text, "latin1"),
      "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
      "with CR": (text) => text.replaceAll("\n", "\r"),
      "with empty lines and padding": (text) => text.replaceAll("\n", "  \n\n"),
      "indented as a whole": (text) => text.replace(/^/gm, "    "),
      gzipped: (text) => gzipSync(text),
      "in an ArrayBuffer": (text) => new TextEncoder().encode(text).buffer,
    }),
  )("%s is the same model", (_, save) => {
    expect(load(save(TYPED)).toSpec()).toEqual(expected);
    expect(load(save(JSON_TEXT)).toSpec()).toEqual(expected);
  });

  it("says when a code page is assumed, and refuses a name that another one has garbled", () => {
    const latin = (name) => Buffer.from(TYPED.replace("Étoile", name), "latin1");
    expect(loadArchive(latin("Star")).warnings).toEqual([]);
    expect(loadArchive(latin("Größe")).warnings).toEqual([expect.stringMatching(/^Line 2 .* Windows-1252/)]);
    expect(() => load(latin("\xc1\xeb\xe0\xe7\xe0\xf0"))).toThrow(/Line 2 .* not UTF-8\. Save/);
  });

  it.each(["1E16", "1.e+16", "10000000000000000", "+1.0e16"])("may write a number as %s", (number) => {
    expect(load(TYPED.replace("1e16", number)).toSpec()).toEqual(expected);
  });

  it("may share settings through an anchor, and give a value in another unit", () => {
    const model = load(`components:
      one: &zone { type: jet, emitters: pl, parameters: { B: { value: 250, unit: mG } } }
      two: *zone`);
    model.parameter("one.B").value = 1;
    expect(model.parameter("two.B").value).toBeCloseTo(0.25, 14);
  });
});

describe("a model file past a limit", () => {
  const many = (count, entry) => Array.from({ length: count }, (_, i) => entry(i)).join(", ");
  const host = (rest) => `components: { h: { type: host, ${rest} } }`;

  it.each([
    ["aliases", `a: &a [1]\nb: [${many(101, () => "*a")}]`, /100 YAML aliases/],
    ["nesting", `components: ${"[".repeat(10_000)}`, /64 levels/],
    ["components", `components: { ${many(101, (i) => `h${i}: { type: host }`)} }`, /100 components/],
    ["parameters", host(`userParameters: { ${many(2001, (i) => `k${i}: 1`)} }`), /2,?000 parameters/],
    ["formula length", host(`parameters: { z_cosm: { expression: ${"1+".repeat(5000)}1 } }`), /10,?000/],
    ["brackets", host(`parameters: { z_cosm: { expression: ${"(".repeat(51)}1${")".repeat(51)} } }`), /50/],
    ["size", new Uint8Array(200_000_001), /200,000,000 bytes/],
  ])("on %s is refused with that limit", (_, content, message) => {
    expect(refusal(() => load(content))).toMatchObject({
      code: "too-large",
      message: expect.stringMatching(message),
    });
  });
});

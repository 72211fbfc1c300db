import { JettsError } from "@jetts/astro";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkRequest, runRequest } from "../src/index.ts";
import { parseRequest } from "../src/request/parse.ts";
import { SCHEMA } from "../src/request/schema.ts";
import { files } from "./examples.ts";

const parse = (text) => parseRequest(new TextEncoder().encode(text), "request.yaml");

describe("a request", () => {
  it("has one plain form, however its values are written", () => {
    const written = { data: "a.csv", systematics: "10%", range: "1e11:1e29", host: "yes", datasets: "A; B" };
    expect(checkRequest({ ...written, z: "0.03", bin: null })).toEqual({
      ...{ version: 1, task: "fit", data: ["a.csv"], z: 0.03, datasets: ["A", "B"] },
      ...{ systematics: 0.1, range: [1e11, 1e29], host: true },
    });
  });

  it.each([
    ["data: [a.csv]\nsystematic: 0.1", /line 2 .*Did you mean "systematics"/],
    ["data: [a.csv]\nbin: wide", /line 2 \(bin\): Expected a number, but found the text "wide"/],
    ["data: [a.csv]\nrange: [1e11]", /line 2 \(range\): Expected a range/],
    ["data: [a.csv]\ntask: plot", /Expected "fit" or "sample"/],
    ["data: [a.csv]\nmodel: m.yaml\nset:\n  jet.B: 0,1", /line 4 \(set\.jet\.B\)/],
    ["data: [a.csv]\nmodel: m.yaml\nhost: true", /host steers the automatic model, but a model is given/],
    ["data: [a.csv]\nredshiftFrom: data", /redshiftFrom changes a model, but none is given/],
    ["data: [a.csv]\nwalkers: 16", /walkers steers a posterior/],
    ["data: [a.csv]\ntask: sample\nprofiles: [jet.s]", /profiles belongs to a fit/],
    ["data: [a.csv]\nplugins: [code.js]", /"plugins" is not a key/],
    ["version: 2\nstates: {}", /version 2.*Update jetts/],
    ["task: fit", /names no data/],
    ["data: []", /Expected a list of paths/],
    ["", /is empty/],
    ["components: {}", /is a model\. Fit it with/],
    ["# nu flux\n1e9 1e-13\n# NED: radio\n", /is no request/],
    ['{ "converged": true, "chi2": 3 }', /is no request/],
    ["sources:\n  - data: [a.csv]", /is a manifest/],
    ["sources: []", /is a manifest\. Run it with/],
    [files["hbl.ecsv"], /To fit an SED file, use jetts fit/],
  ])("is refused with its cause: case %#", (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it("is either refused in words or stable under a second check, whatever a key holds", () => {
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.double(), fc.constantFrom("1:2", "5%", "a;b"));
    const context = fc.constantFrom({}, { model: "m.yaml" }, { task: "sample" });
    const property = fc.property(
      fc.constantFrom(...Object.keys(SCHEMA)),
      value,
      context,
      (key, held, rest) => {
        let checked = {};
        try {
          checked = checkRequest({ data: ["a.csv"], ...rest, [key]: held });
        } catch (error) {
          return void expect(error).toBeInstanceOf(JettsError);
        }
        expect(checkRequest(checked)).toEqual(checked);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  it("names the file that it was not given, and is left unchanged by its run", async () => {
    await expect(runRequest({ data: ["toString"] }, { files })).rejects.toMatchObject({ code: "needs-file" });
    const request = { data: ["hbl.ecsv"], model: "hbl.yaml", set: { "jet.s": 2 } };
    const copy = structuredClone(request);
    await runRequest(request, { files });
    expect(request).toEqual(copy);
  });
});

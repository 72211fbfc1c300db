// The files under golden/N were written in format version N. Users hold files like them, so they never change.
import { readdirSync, readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { loadArchive, loadModel, saveModel } from "../src/index.ts";
import { FORMAT_VERSION } from "../src/versions.ts";
import { parameterLines, spectraOf } from "./golden-record.ts";

const golden = (path) => new URL(`golden/${path}`, import.meta.url);
const read = (version, name) => readFileSync(golden(`${version}/${name}`));
const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1);

describe.each(VERSIONS)("format version %i", (version) => {
  const expected = JSON.parse(read(version, "expected.json"));

  it.each(readdirSync(golden(version)).filter((name) => name !== "expected.json"))(
    "still means the same in %s",
    (name) => {
      const { parameters, spectra } = expected[name.split(".")[0]];
      const model = loadModel(read(version, name));
      expect(parameterLines(model)).toEqual(parameters);
      // The kernel and the fitted templates may grow more accurate.
      for (const [component, fluxes] of Object.entries(spectraOf(model))) {
        const peak = Math.max(...spectra[component]);
        for (const [i, flux] of spectra[component].entries()) {
          expect(Math.abs(fluxes[i] - flux), component).toBeLessThanOrEqual(0.01 * flux + 1e-5 * peak);
        }
      }
    },
  );
});

it("finds the data, the fit and the chain in the archive of version 1", () => {
  const { model, data, attachments } = loadArchive(read(1, "model.jetts"));
  expect(data).toMatchObject({
    name: "Golden β",
    z: 0.25,
    simulated: true,
    length: 16,
    datasets: ["low", "high"],
  });
  expect(data.points[0]).toMatchObject({ nu: 1e11, start: 60_000, stop: 60_001.5, limit: null });
  expect(data.points[15]).toMatchObject({
    nu: 1e26,
    nuFnu: 1e-11,
    errorLow: 2e-12,
    limit: "upper",
    start: null,
  });

  const { fit, posterior, odd } = attachments;
  expect(fit).toMatchObject({ converged: true, dof: 14, covariance: { names: ["core.p", "core.B0"] } });
  expect(fit.parameters["core.p"].value).toBe(model.parameter("core.p").value);
  const { values, walkers, length } = posterior.chain;
  expect(values["core.p"]).toBeInstanceOf(Float64Array);
  expect(values["core.p"]).toHaveLength(walkers * length);
  expect(values["core.p"]).toContain(posterior.parameters["core.p"].best);
  expect(values["core.p_1"]).toEqual(values["core.p"].map((p) => p + 1));
  expect(odd).toEqual({ $key: [NaN, -0, -Infinity], counts: Int32Array.of(1, -2) });
});

it("writes the files of the present version as they are on record", () => {
  const { model, ...rest } = loadArchive(read(FORMAT_VERSION, "model.jetts"));
  // The manifest holds the checksums of all other entries, and does not depend on the compressor.
  const manifestOf = (archive) => Buffer.from(unzipSync(archive)["manifest.json"]).toString();
  expect(manifestOf(saveModel(model, rest))).toBe(manifestOf(read(FORMAT_VERSION, "model.jetts")));
  expect(saveModel(model, { format: "yaml" })).toBe(read(FORMAT_VERSION, "model.yaml").toString());
  expect(JSON.parse(saveModel(model, { format: "json" }))).toEqual(
    JSON.parse(read(FORMAT_VERSION, "model.json")),
  );
});

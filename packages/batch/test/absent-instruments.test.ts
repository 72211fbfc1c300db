import { readSed, Sed, writeSed } from "@jetts/data";
import { expect, it } from "vitest";
import { withoutAbsentInstruments } from "../src/absent-instruments.ts";
import { analyseSource } from "../src/analyse.ts";
import { hump, observe } from "./catalogue.ts";
import { folderWith } from "./folder.ts";

function outcomeOf(datasets, options) {
  const points = readSed(observe(15)).points.map((point, i) => ({ ...point, dataset: datasets[i % 2] }));
  const at = folderWith({
    "s.ecsv": writeSed(new Sed({ points }), { format: "jetset" }),
    "start.json": JSON.stringify(hump(15)),
  });
  const job = { name: "s", files: [at("s.ecsv")], options: { model: at("start.json"), ...options } };
  return analyseSource({ ...job, report: false }, []).then(({ outcome }) => outcome);
}

it("fits a source that lacks an instrument as if none were named, and warns", async () => {
  const options = {
    instruments: { XRT: { calibration: 0.1, systematics: 0.3 } },
    priors: { "XRT.calibration": "gaussian:1:0.05" },
  };
  const [lacking, plain] = [await outcomeOf(["a", "b"], options), await outcomeOf(["a", "b"], {})];
  expect(lacking).toMatchObject({ status: "converged", chi2: plain.chi2, parameters: plain.parameters });
  expect(lacking.warnings).toContainEqual(expect.stringContaining('no data set "XRT"'));
  const having = await outcomeOf(["a", "XRT"], options);
  expect(having.parameters).toHaveProperty(["XRT.calibration"]);
  expect(having.warnings.join()).not.toContain("no data set");
});

it("still fails a source that lacks the data set that is to be fitted", async () => {
  const outcome = await outcomeOf(["a", "b"], { datasets: ["XRT"], instruments: { XRT: { scatter: 0.1 } } });
  expect(outcome).toMatchObject({ status: "failed", message: expect.stringContaining("XRT") });
});

it("keeps bands, and the data sets of an instrument that are there", () => {
  const radio = { range: [0, 1e11], upperLimits: true };
  const asked = { instruments: { radio, X: { datasets: ["XRT", "NuSTAR"], calibration: 0.1 } } };
  const { request, warnings } = withoutAbsentInstruments(asked, ["XRT"]);
  expect(request.instruments).toEqual({ radio, X: { datasets: ["XRT"], calibration: 0.1 } });
  expect(warnings).toEqual([expect.stringContaining('"NuSTAR"')]);
});

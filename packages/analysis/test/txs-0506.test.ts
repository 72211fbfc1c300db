import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { readRequestFile, runRequestFromFiles } from "../src/node.ts";

const [archive, veritas] = ["voublazars_TXS0506+056.txt", "vtscat_TXS0506+056.ecsv"].map((name) =>
  JSON.stringify(publicData(`seds/${name}`)),
);

const REQUEST = `
z: 0.3365
data: [${archive}]
states:
  quiet: { time: "54000:57900", keepUndated: true }
  flare: { data: [${archive}, ${veritas}], time: "58000:58200" }
shared: [jet.R, jet.beam_obj]
strays: drop
bin: 0.2
binBy: median
systematics: 15%
range: 1e11:1e29
`;

const MODEL = `
components:
  jet:
    type: jet
    emitters: lppl
    parameters:
      z_cosm: { value: 0.3365, frozen: true }
      beam_obj: { value: 25, fitRange: [5, 50] }
      R: { value: 1e17, fitRange: [1e15, 1e19] }
      B: { value: 0.03, fitRange: [1e-4, 10] }
      N: { value: 10, fitRange: [1e-3, 1e4] }
      gmin: { value: 10, frozen: true }
      gmax: { value: 1e7, frozen: true }
      gamma0_log_parab: { value: 3e3, fitRange: [100, 1e5] }
      s: { value: 1.8, fitRange: [1, 3] }
      r: { value: 0.8, fitRange: [0.1, 3] }
  ebl: { type: ebl, table: Franceschini_2008, parameters: { z_cosm: { link: jet.z_cosm } } }
`;

async function run(lines) {
  const folder = mkdtempSync(join(tmpdir(), "jetts-txs-"));
  writeFileSync(join(folder, "model.yaml"), MODEL);
  writeFileSync(join(folder, "request.yaml"), REQUEST + lines);
  return runRequestFromFiles((await readRequestFile(join(folder, "request.yaml"))).request, { threads: 1 });
}

describe.skipIf(lacksPublicData())("TXS 0506+056 as a quiet state and the flare of 2017", () => {
  it("is fitted from one request file, to the same blob with a model and with none", async () => {
    const [given, automatic] = [await run("model: model.yaml"), await run("ebl: Franceschini_2008")];
    for (const { fit, model, sed } of [given, automatic]) {
      expect(fit.converged).toBe(true);
      expect(fit.probability).toBeGreaterThan(0.05);
      expect(sed.filterDatasets(["veritas"]).states).toEqual(["flare"]);
      const shared = model.freeParameters().filter(({ fullName }) => fullName.startsWith("jet."));
      expect(shared.map(({ name }) => name)).toEqual(["R", "beam_obj"]);
      // The hard X-rays, at 4 keV, are where both states are measured and the flare stands out.
      const [quiet, flare] = model.states.map((state) =>
        model.inState(state, () => model.evaluate([1e18])[0]),
      );
      expect(flare).toBeGreaterThan(1.5 * quiet);
    }
    expect(automatic.fit.chi2).toBeCloseTo(given.fit.chi2, 0);
    expect(automatic.model.parameter("jet.R").value / given.model.parameter("jet.R").value).toBeCloseTo(1, 1);
  });

  it("is sampled, with a jet power for each state", async () => {
    const { posterior } = await run("model: model.yaml\ntask: sample\nmaxEvaluations: 5000");
    for (const name of ["quiet.jet.P_jet", "flare.jet.P_jet"]) {
      const { q16, q84 } = posterior.quantities[name];
      expect(q16).toBeGreaterThan(1e44);
      expect(q84).toBeGreaterThan(q16);
    }
  });
});

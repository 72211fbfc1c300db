import { Sed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { toColumns } from "../src/archive/columns.ts";
import { loadAnalysis, runRequest, saveAnalysis } from "../src/index.ts";

const model = {
  components: {
    line: { type: "log-linear", parameters: { K: -11, alpha: 0 } },
    ebl: { type: "ebl", table: "Franceschini_2008", parameters: { z_cosm: 0.2 } },
  },
};
const raised = [1e22, 1e24, 1e26, 1e27].map((nu) => ({
  nu,
  nuFnu: 1e-11,
  dataset: "raised",
  eblCorrected: true,
}));
const seen = [1e22, 1e24].map((nu) => ({ nu, nuFnu: 1e-11, dataset: "seen" }));
const fileOf = (points: object[]) => ({ file: "a.csv", sed: new Sed({ points } as never) });

describe("a request with points that are corrected for the EBL", () => {
  it.each([0, 0.2])("fits each measurement once at a bin of %s, and so does its archive", async (bin) => {
    const data = [fileOf(raised.with(3, { ...raised[3], unpaired: true } as never)), fileOf(seen)];
    const result = await runRequest({ data, model, bin });
    expect([result.sed.length, result.fit?.points]).toEqual([4, 4]);
    expect(result.fit?.chi2).toBeLessThan(1e-6);
    expect(result.warnings.filter((warning) => warning.includes("EBL-corrected"))).toHaveLength(1);

    const { sed, request } = loadAnalysis(saveAnalysis(result));
    expect(sed).toEqual(result.sed);
    expect(request?.data).toEqual(data);
    expect((await runRequest(request as never)).fit?.residuals).toEqual(result.fit?.residuals);
  });

  it("asks about a file whose name alone says so, unless the request has settled it", async () => {
    const data = [{ ...fileOf(raised.map(({ nu, nuFnu }) => ({ nu, nuFnu }))), file: "tev_deabs.csv" }];
    const asks = async (more: object) =>
      (await runRequest({ data, model, ...more })).warnings.join().includes("--ebl-corrected");
    const bare = { components: { line: model.components.line } };
    expect([await asks({}), await asks({ eblCorrected: false }), await asks({ model: bare })]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("stores no marks for data that have none", () => {
    expect(toColumns(fileOf(seen))).not.toHaveProperty("eblCorrected");
  });
});

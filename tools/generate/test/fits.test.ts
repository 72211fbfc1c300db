import { readEblTableFile } from "@jetts/io/node";
import { builtInEblModels, findEblModel, gilmore2012 } from "@jetts/templates";
import { describe, expect, it } from "vitest";
import { hostShape } from "../../../packages/templates/src/fits/host.ts";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { measureAccuracy } from "../src/accuracy.ts";
import { fitEblModel } from "../src/ebl-model.ts";
import { EBL_SOURCES } from "../src/ebl-sources.ts";
import { fitHost, readHostTable } from "../src/fit-host.ts";

const GEV = 2.418e23;

/** The corners that docs/templates.md names, in which a table itself is uneven. */
const EXCEPTIONS = {
  Franceschini_2017: ({ z, nu, tau, fitted }) =>
    z < 0.0045 && nu > 4e4 * GEV && Math.abs(fitted / tau - 1) < 0.085,
  Finke_2010: ({ z, nu, tau, fitted }) =>
    z > 3.7 && nu > 50 * GEV && nu < 130 * GEV && Math.abs(fitted / tau - 1) < 0.05,
};

it("has a source for each named EBL model", () => {
  expect(EBL_SOURCES.map(({ name }) => name)).toEqual(builtInEblModels.map(({ name }) => name));
});

describe.skipIf(lacksPublicData())("the fits that @jetts/templates ships", () => {
  const read = ({ file }) => readEblTableFile(publicData(`ebl/${file}`));

  it.each(EBL_SOURCES)(
    "hold $name within 0.01 + 0.03τ wherever τ < 10, but as the manual says",
    async (source) => {
      const { nodes, misses } = measureAccuracy(findEblModel(source.name), await read(source));
      expect(nodes).toBeGreaterThan(3000);
      expect(misses.filter((miss) => !EXCEPTIONS[source.name]?.(miss))).toEqual([]);
      expect(misses.length).toBeLessThan(150);
    },
  );

  it("are what the generator makes", async () => {
    const source = EBL_SOURCES.find(({ name }) => name === gilmore2012.name);
    expect(fitEblModel(source, await read(source))).toEqual(gilmore2012);
    expect(fitHost(await readHostTable(publicData("")))).toEqual(hostShape);
  });
});

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { Model } from "@jetts/model";
import { Ebl, TabulatedSpectrum } from "@jetts/templates";
import { describe, expect, it } from "vitest";
import { lacks, lacksPublicData, publicData } from "../../../testing/resources.ts";
import { loadModel, readEblTable, readSpectrumTable, saveModel } from "../src/index.ts";
import { readEblTableFile } from "../src/node.ts";
import { FORMATS } from "./support.ts";

const TEV = 2.417989242e26;
const ratios = (values, expected) => Array.from(values, (value, i) => (value / expected[i]).toFixed(8));
const ONES = ["1.00000000", "1.00000000"];
const python = (...args) => spawnSync("/usr/bin/python3", args, { maxBuffer: 1e8 });

/** Writes the counts of redshifts and energies, the redshifts, the energies in TeV and the depths, as doubles. */
const READ_WITH_ASTROPY = `
import sys, numpy as np
from astropy.table import Table
path = sys.argv[1]
if "2017" in path:
    bins, rows = Table.read(path, hdu="ENERGIES"), Table.read(path, hdu="SPECTRA")
    energy = np.sqrt(bins["ENERG_LO"].astype(float) * bins["ENERG_HI"]) / 1e9
    z = np.ravel(rows["PARAMVAL"]).astype(float)
    tau = np.minimum(104, -np.log(np.array(rows["INTPSPEC"], float)))
elif "/opdep" in path or "2022" in path:
    grid = np.loadtxt(path)
    z, energy, tau = grid[0, 1:], grid[1:, 0] / (1e3 if "2022" in path else 1e6), grid[1:, 1:].T
    known = (tau != 1e10).any(axis=1)
    z, tau = z[known], tau[known]
else:
    table = Table.read(path, format="fits" if "fits" in path else "ascii.ecsv")
    names = [name for name in table.colnames if name != "energies"]
    z, energy, tau = [float(name[2:]) for name in names], table["energies"].to("TeV").value, [table[name] for name in names]
sys.stdout.buffer.write(np.concatenate([[len(z), len(energy)], z, energy, np.ravel(tau)]).astype("<f8").tobytes())
`;

describe.skipIf(lacksPublicData() || lacks("astropy", python("-c", "import astropy").status === 0))(
  "published EBL tables",
  () => {
    it.each([0, 1, 2, 3, 4, 5, 6])(
      "number %i is as astropy reads it, node for node, also from a saved model",
      async (index) => {
        const path = publicData(`ebl/${readdirSync(publicData("ebl")).sort()[index]}`);
        const numbers = new Float64Array(new Uint8Array(python("-c", READ_WITH_ASTROPY, path).stdout).buffer);
        const [rows, columns] = numbers;
        const model = new Model([new Ebl({ name: "ebl", table: await readEblTableFile(path) })]);
        const ebl = loadModel(saveModel(model, { format: FORMATS[(index + 2) % 3] })).component("ebl");
        const { z, nu } = ebl.table;
        expect([z.length, nu.length], path).toEqual([rows, columns]);
        const misses = (values, start, factor, tolerance) =>
          values.filter((value, i) => !(Math.abs(value - factor * numbers[start + i]) <= tolerance * value))
            .length;
        expect(misses(z, 2, 1, 1e-7) + misses(nu, 2 + rows, TEV, 1e-9), path).toBe(0);
        const wrongRows = z.filter((z_cosm, i) => {
          ebl.setValues({ z_cosm });
          return misses(ebl.opticalDepth(nu), 2 + rows + columns * (i + 1), 1, 1e-14) > 0;
        });
        expect(wrongRows, path).toEqual([]);
      },
    );
  },
);

describe("an EBL table as text", () => {
  it.each([
    ["the layout of ebltable", "# E in TeV\n0 0.1 0.5\n1 1 7\n10 3 30\n"],
    ["no filler, and commas", "# E (GeV)\n0.1,0.5\n1000.0,1.0,7\n1.0e4,3,30\n"],
    ["falling axes", "# MeV\r\n0 0.5 0.1\r\n\r\n1e7 30 3\r\n1e6 7 1\r\n"],
  ])("may have %s", (_, text) => {
    const { nu, z, tau } = readEblTable(text);
    expect(ratios(nu, [TEV, 10 * TEV])).toEqual(ONES);
    expect({ z, tau }).toEqual({
      z: [0.1, 0.5],
      tau: [
        [1, 3],
        [7, 30],
      ],
    });
  });

  it.each([
    ["0 0.1\n1 1\n10 3\n", /what unit its energies are in.*energyUnit/],
    ["# TeV\n0.1 0.2\n1 1\n10 3\n", /Line 2 must be 0 followed by the redshifts/],
    ["# TeV\n0 0.1 0.5\n1 1 7\n10 3\n", /Line 4 has 2 numbers/],
    ["# TeV\n0 0,1\n1 1\n10 3\n", /Line 2 holds "0,1"/],
    ["# TeV\n0 0.1\n1 nan\n10 3\n", /at z = 0.1 and energy 1 is NaN/],
  ])("is refused as %j", (text, message) => {
    expect(() => readEblTable(text)).toThrow(message);
  });
});

describe("a spectrum in two columns", () => {
  it.each([
    ["units in its header", "wavelength [um],Fnu [mJy]\n0.299792458,2\n2.99792458,10\n", {}],
    [
      "bare logarithms",
      "15 -10.698970004336\n14 -11\n",
      { axisUnit: "Hz", axisScale: "log", fluxUnit: "erg/cm2/s", fluxScale: "log" },
    ],
    ["dark ends", "nu [Hz],nuFnu [erg/cm2/s]\n1e13,0\n1e14,1e-11\n1e15,2e-11\n1e16,1e-300\n", {}],
    ["a repeated row", "nu [Hz];nuFnu [erg/cm2/s]\n1e14;1e-11\n1e15;1,5e-11\n1e15;2,5e-11\n", {}],
  ])("may have %s", (_, text, options) => {
    const { nu, nuFnu } = new TabulatedSpectrum({ table: readSpectrumTable(text, options) }).table;
    expect([ratios(nu, [1e14, 1e15]), ratios(nuFnu, [1e-11, 2e-11])]).toEqual([ONES, ONES]);
  });

  it("is refused without units, with a garbled row, or with one row", () => {
    expect(() => readSpectrumTable("nu [Hz],Fnu [Jy]\n1e13,1\n1e14,l.5\n1e15,1\n")).toThrow(
      /must be whole.*line 3/,
    );
    expect(() => readSpectrumTable("1e14 1e-11\n1e15 2e-11\n")).toThrow(/axisUnit/);
    expect(() => readSpectrumTable("nu [Hz],Fnu [Jy]\n1e14,1\n")).toThrow(/two frequencies or more/);
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { readSed, Sed, writeSed, writeTable } from "../src/index.ts";
import { expectPoints, lacksAstropy, python, scratchFolder } from "./support.ts";

const folder = scratchFolder();
const NAMES = ['Metsähovi "22 GHz"', "# first, second", "=1+1"];
const sed = new Sed({
  name: "no: {1}",
  z: 1e-7,
  points: [
    {
      nu: 1e9 / 3,
      nuFnu: 1e-14 / 7,
      errorLow: 1e-16,
      errorHigh: 3e-16,
      dataset: NAMES[0],
      start: 55000.25,
      stop: 55001,
    },
    { nu: 2e17, nuFnu: 3e-11, limit: "upper", dataset: NAMES[1] },
    { nu: 1e27, nuFnu: 5e-13, limit: "lower", dataset: NAMES[2] },
  ],
});
const column = (key: "nu" | "nuFnu" | "errorLow" | "errorHigh") => sed.points.map((point) => point[key]);

const READ_BACK = `
import json, astropy.units as u
from astropy.table import Table
def values(column, unit):
    return [None if x != x else x for x in column.quantity.to_value(unit, u.spectral()).tolist()]
j, g, c, t = (Table.read(name) for name in ["jetset.ecsv", "gammapy.ecsv", "sed.csv", "table.ecsv"])
flux = "erg cm-2 s-1"
print(json.dumps({
  "jetset": [values(j["x"], "Hz"), *(values(j[n], flux) for n in ["y", "dy_low", "dy_high"]), j["UL"].tolist(), j["data_set"].tolist(), j["T_start"].tolist(), dict(j.meta)],
  "gammapy": [values(g["e_ref"], "Hz"), *(values(g[n], flux) for n in ["e2dnde", "e2dnde_errn", "e2dnde_ul"]), g["is_ul"].tolist(), dict(g.meta)],
  "csv": [c["nu [Hz]"].tolist(), c["nuFnu [erg / (cm2 s)]"].tolist(), c["dataset"].tolist()],
  "table": [t["B"].tolist(), str(t["B"].unit), t["B"].description, t["note"].tolist(), dict(t.meta)],
}))`;

const WRITE = `
import numpy as np, astropy.units as u
from astropy.io import fits
from astropy.table import Table, MaskedColumn
t = Table({
  "count": np.array([1, 2, 3], "i2"),
  "e_ref": [1., 2., 4.] * u.TeV,
  "dnde": MaskedColumn([3e-12, 1, 2e-13], mask=[False, True, False], unit="cm-2 s-1 TeV-1"),
  "dnde_err": np.array([1e-12, 1e-12, 1e-13], "f4") * u.Unit("m-2 s-1 GeV-1") * 10,
  "dnde_ul": [9e-12, 5e-13, 9e-12] * u.Unit("cm-2 s-1 TeV-1"),
  "is_ul": [False, True, False],
  "instrument": ["Big array", "b", "c"],
})
t.write("space.ecsv")
t.write("comma.ecsv", delimiter=",")
t.write("mask.ecsv", serialize_method="data_mask")
t.write("binary.fits.gz")
for kind in ["tabledata", "binary", "binary2"]:
    t.write(kind + ".xml", format="votable", tabledata_format=kind)
t["is_ul"] = t["is_ul"].astype("i4")
t.write("table.ipac", format="ascii.ipac")
t["dnde"] = t["dnde"].filled(0)
cells = [fits.Column(n, "A10" if n == "instrument" else "D22.14", str(t[n].unit or ""), array=np.array(t[n], None if n == "instrument" else float), ascii=True) for n in t.colnames]
fits.TableHDU.from_columns(cells).writeto("ascii.fits")
part = lambda name, table: fits.BinTableHDU(table, name=name)
curve = Table({"time_min": [55000., 55001.], "e_ref": [[1., 2.]] * 2 * u.TeV, "e2dnde": [[1., 2.], [3., 4.]] * u.Unit("erg cm-2 s-1") * 1e-12})
fits.HDUList([fits.PrimaryHDU(), part("GTI", Table({"START": [1.]})), part("LOW", t[:1]["e_ref", "dnde"]), part("CURVE", curve)]).writeto("several.fits")
e = t["e_ref"].quantity
for n in ["dnde", "dnde_err", "dnde_ul"]:
    print((e**2 * t[n].quantity).to_value("erg cm-2 s-1").tolist())
print(e.to_value("Hz", u.spectral()).tolist())`;

describe.skipIf(lacksAstropy())("astropy", () => {
  it("reads back the values and units that are written", () => {
    const table = {
      columns: [
        { name: "B", unit: "G", description: "field: on", values: [1e21, null] },
        { name: "note", values: ["a b", "#"] },
      ],
      meta: { tiny: 1e-9, word: "yes" },
    };
    writeFileSync(join(folder, "jetset.ecsv"), writeSed(sed, { format: "jetset" }));
    writeFileSync(join(folder, "gammapy.ecsv"), writeSed(sed, { format: "gammapy" }));
    writeFileSync(join(folder, "sed.csv"), writeSed(sed, { format: "csv" }));
    writeFileSync(join(folder, "table.ecsv"), writeTable(table, { format: "ecsv" }));
    const read = JSON.parse(python(READ_BACK, folder));
    const meta = { z: 1e-7, restframe: "obs", data_scale: "lin-lin", obj_name: sed.name };
    // The lower limit lies in a comment line.
    const flags = [false, true];
    expect(read.jetset).toEqual([
      ...(["nu", "nuFnu", "errorLow", "errorHigh"] as const).map((key) => column(key).slice(0, 2)),
      flags,
      [NAMES[0], "# first; second"],
      [55000.25, 0],
      meta,
    ]);
    expectPoints(
      sed.points.slice(0, 2),
      read.gammapy[0].map((nu: number) => ({ nu })),
      1e-14,
    );
    expect(read.gammapy.slice(1)).toEqual([
      [1e-14 / 7, null],
      column("errorLow").slice(0, 2),
      [null, 3e-11],
      flags,
      { SED_TYPE: "e2dnde", source: sed.name, redshift: 1e-7 },
    ]);
    expect(read.csv).toEqual([column("nu"), column("nuFnu"), [NAMES[0], NAMES[1], "'=1+1"]]);
    expect(read.table).toEqual([[1e21, null], "G", "field: on", ["a b", "#"], table.meta]);
  });

  describe("writes a table", () => {
    let expected: object[];
    beforeAll(() => {
      const [flux, error, limit, nu] = python(WRITE, folder)
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      expected = ["Big array", "b", "c"].map((dataset, i) => ({
        nu: nu[i],
        nuFnu: (i === 1 ? limit : flux)[i],
        errorLow: error[i],
        limit: i === 1 ? "upper" : null,
        dataset,
      }));
    });

    it.each(
      "space.ecsv comma.ecsv mask.ecsv binary.fits.gz ascii.fits tabledata.xml binary.xml binary2.xml table.ipac".split(
        " ",
      ),
    )("that is read from %s", (name) => {
      const { points, warnings } = readSed(readFileSync(join(folder, name)));
      expectPoints(points, expected, 1e-6);
      expect(warnings).toEqual([]);
    });

    it("in several units of a FITS file, which become data sets", () => {
      const { points, warnings } = readSed(readFileSync(join(folder, "several.fits")));
      const curve = [1, 2, 3, 4].map((n) => ({
        nuFnu: n * 1e-12,
        dataset: "CURVE",
        start: n < 3 ? 55000 : 55001,
      }));
      expectPoints(points, [{ dataset: "LOW" }, ...curve]);
      expect(warnings[0]).toContain("2 tables");
    });
  });
});

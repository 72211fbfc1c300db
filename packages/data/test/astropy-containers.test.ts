import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { inspectSed, readSed } from "../src/index.ts";
import { expectPoints, lacksAstropy, python, refusal, scratchFolder } from "./support.ts";

const folder = scratchFolder();
const bytes = (name: string) => readFileSync(join(folder, name));
const read = (name: string) => readSed(bytes(name));

const WRITE = `
import warnings; warnings.simplefilter("ignore")
import numpy as np, astropy.units as u
from astropy.io import fits
from astropy.table import Table, QTable, MaskedColumn
from astropy.time import Time
F = u.Unit("erg/(cm2 s)")
nu, flux = np.array([2e9, 3e12, 4e15, 5e18]), np.array([1e-14, 2e-13, 3e-12, 4e-11])
err, ul = flux / 10, np.array([False, False, True, False])
def base(**more):
    return Table({"nu": nu * u.Hz, "nuFnu": flux * F, "nuFnu_err": err * F, "UL": ul, **more})
def columns(name, form, parts, flag="L", first=[]):
    cells = [fits.Column(n, form(k), unit, array=parts(v)) for n, k, unit, v in
        [("nu", "D", "Hz", nu), ("nuFnu", "E", "erg/(cm2 s)", flux), ("nuFnu_err", "D", "erg/(cm2 s)", err), ("UL", flag, None, ul)]]
    fits.BinTableHDU.from_columns(first + cells).writeto(name)
def ragged(values):
    cells = np.empty(2, object); cells[:] = [values[:1], values[1:]]
    return cells
columns("bits.fits", lambda k: "4" + k, lambda v: v.reshape(1, 4), "X")
byte = fits.Column("UL", "8X", array=np.outer(ul, np.arange(8) == 7))
fits.BinTableHDU.from_columns(list(fits.table_to_hdu(base()).columns)[:3] + [byte]).writeto("byte.fits")
columns("heap.fits", lambda k: "P" + k + "()", lambda v: ragged(v * 1), "B")
columns("long-heap.fits", lambda k: "Q" + k + "()", lambda v: ragged(v * 1), "J")
columns("complex.fits", lambda k: k, lambda v: v, first=[fits.Column("c", "M", array=nu * 1j)])
for rows in [1, 2]:
    t = Table({c.name: c.reshape(rows, -1) for c in base().itercols()})
    t.write(f"rows{rows}.fits"); t.write(f"rows{rows}.ecsv")
    for kind in ["tabledata", "binary2"]: t.write(f"rows{rows}-{kind}.xml", format="votable", tabledata_format=kind)
t = Table({c.name: ragged(c.value) for c in base().itercols()}, units=[u.Hz, F, F, None])
t.write("ragged.ecsv")
Table({c.name: c.reshape(1, 4) for c in base(instrument=["a", "bb", "c c", "d"]).itercols()}).write("names.fits")

t = base(time=[[55000., 55002.]] * 4); t["nuFnu_err"] = np.c_[err, 2 * err] * F
for end in ["fits", "ecsv"]: t.write("pairs." + end)
t.write("pairs.xml", format="votable")
t = base(); t["nu"] = np.c_[nu / 2, nu * 2] * u.Hz; t.rename_column("nu", "nu_edges"); t.write("edges.fits")
Table({"energy_edges": [[1., 4, 16, 64]] * u.keV, "nuFnu": [flux[:3]] * F, "nuFnu_err": [err[:3]] * F}).write("fence.fits")

when = Time([55000.25, 55001.75, 55200., 56000.5], format="mjd")
base(t=when).write("time.fits")
base(t=when).write("parts.ecsv", serialize_method={Time: "jd1_jd2"})
for form in ["jd", "unix", "decimalyear", "isot", "gps"]:
    when.format = form; base(time=when).write(form + ".ecsv")
QTable(base(), meta={"z": 0.2 * u.one, "mjd": {"min": Time(55000.25, format="mjd"), "max": 55003 * u.d}}).write("meta.ecsv")

t = base(); t["nuFnu"] = MaskedColumn(flux, mask=[0, 1, 0, 0], unit=F)
for end in ["fits", "ecsv"]: t.write("mask." + end, serialize_method="data_mask")

t = base(); t.rename_columns(t.colnames[:3], ["a", "b", "c"])
ucds = ["em.freq", "phot.flux", "stat.error;phot.flux"]
words = ["Frequency", "Flux", "Flux error"]
for key, texts in [("TUCD", ucds), ("TCOMM", words)]:
    part = fits.BinTableHDU(t)
    for i, text in enumerate(texts): part.header[key + str(i + 1)] = text
    part.writeto(key + ".fits")
for i, c in enumerate("abc"): t[c].meta["ucd"] = ucds[i]
t.write("ucd.ecsv"); t.write("ucd.fits")
for i, c in enumerate("abc"): t[c].meta.clear(); t[c].description = words[i]
t.write("described.ecsv"); t.write("described.xml", format="votable"); t.write("described.fits")

grid = np.logspace(9, 19, 30)
curve = Table({"nu": grid * u.Hz, "nuFnu": grid ** -0.7 * F})
top = fits.PrimaryHDU(header=fits.Header({"REDSHIFT": 0.3, "OBJECT": "Outer", "DATE": "2020-01-01"}))
points = base(); points.meta["OBJECT"] = "Inner"
fits.HDUList([top, fits.BinTableHDU(curve), fits.BinTableHDU(points), fits.BinTableHDU(curve[:3], name="BEST_FIT")]).writeto("curve.fits")

t = base(); t["nuFnu_err"] = MaskedColumn(err, mask=ul, unit=F)
for form in ["latex", "aastex"]: t.write(form + ".txt", format="ascii." + form)
t.write("fixed_width.txt", format="ascii.fixed_width", header_rows=["name", "unit"])
Table(t, names=["nu in Hz", "nuFnu [erg / (cm2 s)]", "error", "UL"]).write("rst.txt", format="ascii.rst")
open("print.txt", "w").write(str(t)); open("repr.txt", "w").write(repr(t))
from astropy.table import vstack
open("cut.txt", "w").write("\\n".join(vstack([t] * 9).pformat(max_lines=12, max_width=-1)))
t["UL"] = ul * 1; t["nuFnu"].unit = t["nuFnu_err"].unit = "mW/m2"
t.write("mrt.txt", format="ascii.mrt", formats={"nu": ".2E", "nuFnu": ".2E", "nuFnu_err": ".2E"})
Table({"x": nu, "y": flux, "y_perr": 2 * err, "y_nerr": -err}).write("table.qdp", format="ascii.qdp", err_specs={"terr": [2]})
`;

const POINTS = [
  { nu: 2e9, nuFnu: 1e-14, errorLow: 1e-15, limit: null },
  { nu: 3e12, nuFnu: 2e-13, errorLow: 2e-14, limit: null },
  { nu: 4e15, nuFnu: 3e-12, limit: "upper" },
  { nu: 5e18, nuFnu: 4e-11, errorLow: 4e-12, limit: null },
];
const names = (text: string) => text.split(/\s+/);

describe.skipIf(lacksAstropy())("a file that astropy wrote", () => {
  beforeAll(() => void python(WRITE, folder), 60_000);

  it.each(
    names(`bits.fits byte.fits heap.fits long-heap.fits rows1.fits rows2.fits rows1.ecsv rows2.ecsv ragged.ecsv
      rows1-tabledata.xml rows2-tabledata.xml rows1-binary2.xml rows2-binary2.xml edges.fits
      TUCD.fits TCOMM.fits ucd.ecsv ucd.fits described.ecsv described.xml described.fits
      latex.txt aastex.txt rst.txt fixed_width.txt print.txt repr.txt mrt.txt`),
  )("gives its points from %s", (name) => {
    expectPoints(read(name).points, POINTS, 1e-6);
    expect(read(name).warnings.filter((warning) => !warning.includes("middle"))).toEqual([]);
  });

  it("keeps the numbers of the columns where one is left out", () => {
    expectPoints(readSed(bytes("complex.fits"), { axisColumn: 2, fluxColumn: 3 }).points, POINTS, 1e-6);
    expect(inspectSed(bytes("mask.fits")).tables[0].columns.map(({ number }) => number)).toEqual([
      1, 2, 4, 5,
    ]);
  });

  it("gives each point of a row its own text", () => {
    expect(read("names.fits").datasets).toEqual(["a", "bb", "c c", "d"]);
  });

  it.each(names("pairs.fits pairs.ecsv pairs.xml"))("gives pairs of errors and times from %s", (name) => {
    expectPoints(read(name).points.slice(0, 1), [
      { errorLow: 1e-15, errorHigh: 2e-15, start: 55000, stop: 55002 },
    ]);
  });

  it("shares the edges between the bins of one row", () => {
    expectPoints(
      read("fence.fits").points,
      [2, 8, 32].map((keV) => ({ nu: keV * 2.417989242e17 })),
    );
  });

  it.each(names("time.fits parts.ecsv jd.ecsv unix.ecsv decimalyear.ecsv isot.ecsv gps.ecsv"))(
    "gives dates from %s",
    (name) => {
      expectPoints(
        read(name).points,
        [55000.25, 55001.75, 55200, 56000.5].map((start) => ({ start })),
      );
    },
  );

  it("gives the quantities and times of its header", () => {
    expect(read("meta.ecsv")).toMatchObject({
      z: 0.2,
      points: Array(4).fill({ start: 55000.25, stop: 55003 }),
    });
  });

  it.each(names("mask.fits mask.ecsv"))("loses its masked rows in %s", (name) => {
    expectPoints(read(name).points, POINTS.toSpliced(1, 1));
    expect(read(name).warnings).toEqual([expect.stringContaining("1 row with no flux")]);
  });

  it("has its curves passed over, and the primary header inherited", () => {
    const sed = read("curve.fits");
    expectPoints(
      sed.points,
      POINTS.map((point) => ({ ...point, start: null })),
    );
    expect(sed).toMatchObject({
      z: 0.3,
      name: "Inner",
      warnings: [expect.stringContaining('"table 1", "BEST_FIT"')],
    });
  });

  it("gives a warning if it was printed in part", () => {
    expect(read("cut.txt").warnings[0]).toContain("left out");
  });

  it("gives both errors from QDP", () => {
    const { points } = readSed(bytes("table.qdp"), { axisUnit: "Hz", fluxUnit: "erg/cm2/s" });
    expectPoints(points.slice(0, 1), [{ nu: 2e9, nuFnu: 1e-14, errorLow: 1e-15, errorHigh: 2e-15 }]);
  });

  it("is refused if an array points outside its table", () => {
    const damaged = bytes("heap.fits");
    damaged.writeUInt32BE(1e9, 2 * 2880);
    expect(refusal(() => readSed(damaged)).code).toBe("bad-fits");
  });
});

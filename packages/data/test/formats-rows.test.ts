import { describe, expect, it } from "vitest";
import { openSources } from "../src/formats/open.ts";
import { readSed } from "../src/index.ts";
import { ecsv } from "./samples.ts";
import { ERG_PER_TEV, expectPoints, HZ_PER_EV, refusal } from "./support.ts";

const ROWS = "15 560 15\n37 480 30\n";
/** The two rows, in GHz and mJy. */
const RADIO = [
  { nu: 15e9, nuFnu: 8.4e-14, errorLow: 2.25e-15 },
  { nu: 37e9, nuFnu: 1.776e-13, errorLow: 1.11e-14 },
];
const limits = (text: string) => readSed(text).points.map(({ limit }) => limit);

describe("a header", () => {
  it.each([
    "nu_GHz flux_mJy err instrument\n3 15 560 15 VLA\n7 37 480 30 Big dish\n",
    "instrument nu_GHz flux_mJy err\n9 VLA 15 560 15\n2 SMA 37 480 30\n",
    "nu_GHz,flux_mJy,err,UL\n3,15,560,15,FALSE\n7,37,480,30,FALSE\n",
    "   nu_GHz  flux_mJy  err site\n0      15       560   15    A\n5      37       480   30    B\n",
    "nu_GHz flux_mJy err\n15 560 15 VLA\n37 480 30 SMA\n",
    "nu_GHz flux_mJy err site\n15 560 15 Big dish\n37 480 30 Small dish\n",
    '"Freq..GHz." "Flux..mJy." "Flux.error..mJy."\n"3" 15 560 15\n"7" 37 480 30\n',
    "Freq.GHz. nuFnu..erg.cm.2.s.1. err..erg.cm2.s.\n15 8.4e-14 2.25e-15\n37 1.776e-13 1.11e-14\n",
    "# seeing (arcsec), frequency (GHz), flux\n#  density (mJy), error (mJy)\n1 15 560 15\n1 37 480 30\n",
    "# 1 nu [GHz]\n# 2-3 bin edges [GHz]\n# 4 flux [mJy]\n# 5 error\n15 14 16 560 15\n37 36 38 480 30\n",
  ])("is matched with the cells of %j", (text) => expectPoints(readSed(text).points, RADIO));

  it.each([
    "nu_GHz flux_mJy err\n3 15 560 15\n7 37 480 30\n",
    "nu_GHz flux_mJy err site\n3 15 560 15 A\n7 37 480 30 B\n",
    "nu_GHz flux_mJy err instrument\n1.4 560 15 20 VLA\n4.8 480 30 20 VLA\n",
  ])("is refused where the missing name may be any, as in %j", (text) =>
    expect(refusal(() => readSed(text)).message).toContain("Add what is missing"),
  );

  it("is not a list of words in a comment", () =>
    expectPoints(readSed(`# VLA, SMA, ALMA,\n${ROWS}`, { axisUnit: "GHz", fluxUnit: "mJy" }).points, RADIO));

  it("is such a list where the options name its words", () => {
    const options = { axisUnit: "GHz", fluxUnit: "mJy", axisColumn: "a", fluxColumn: "b", errorColumn: "c" };
    expectPoints(readSed(`# a, b, c\n${ROWS}`, options).points, RADIO);
  });

  it("states spans and redshifts", () => {
    const text = `# mjd: {min: 55000, max: 55002}\n# z_src = 0.1\n# date: [unknown\nnu_GHz flux_mJy err\n${ROWS}`;
    expect(Object.fromEntries(openSources(text, {})[0].meta)).toEqual({
      mjd: { min: 55000, max: 55002 },
      z_src: "0.1",
      date: "[unknown",
    });
  });
});

describe("a mark at the end of a row", () => {
  const table = (a: string, b: string, more = "") =>
    `nu_GHz flux_mJy err${more}\n5 600 20${a}\n15 560 15${a}\n37 480 30${b}\n`;

  it.each([
    ...[" UL", " (UL)", " upper limit", " # 95% upper limit (VLA)", "; UPPER LIMIT", " ! U.L."].map((mark) =>
      table("", mark),
    ),
    table("", " UL").replaceAll(" ", ","),
    table(" VLA det", " SMA UL"),
    table(" UVOT U", " Big dish upper limit", " instrument"),
    table(" no", " no # upper limit", " is_ul"),
    table(" yes", " yes # upper limit", " detected"),
    table(" good", " poor # upper limit", " flag"),
  ])("makes a limit in %j", (text) => expect(limits(text)).toEqual([null, null, "upper"]));

  it("keeps the limits that a column marks", () => {
    const text = "nu_GHz flux_mJy err flag\n5 600 20 good\n15 560 15 UL\n37 480 30 poor # UL\n";
    expect(limits(text)).toEqual([null, "upper", "upper"]);
  });

  it("may be on most rows, or mark a lower limit", () =>
    expect(limits(table(" # lower limit", ""))).toEqual(["lower", "lower", null]));

  it.each([table(" V", " U"), table("", " # not an upper limit"), table("", " # above the UL of 2009")])(
    "is not seen in %j",
    (text) => expect(limits(text)).toEqual([null, null, null]),
  );
});

describe("Bjet", () => {
  const table = (name: string, no: string, yes: string) =>
    `!E(eV)\tF(ergcm-2s-1)\tdelta F(-)\tdelta F(+)\t${name}instrument\n2\t6e-12\t4e-13\t5e-13\t${no}\n3\t5e-12\t4e-13\t5e-13\t${yes}\n`;

  it.each([
    table("Upper limit\t", "N\tA", "Y\tB"),
    table("upper limit\t", "0\tA", "1\tB").replaceAll("\t", " "),
    table("U.L.\t", "no\tA", "yes\tB"),
    table("detected\t", "yes\tA", "no\tB"),
    table("F_UL\tUL\t", "9e-12\t0\tA", "5e-12\t1\tB"),
    table("", "no\tA", "yes\tB"),
    table("", "A", "B\tUL"),
    table("", "A", "B # upper limit"),
    "!E(eV)\tF(ergcm-2s-1)\tdelta F\tinstrument\n2\t6e-12\t4e-13\tA\n3\t5e-12\t0\tB\n",
  ])("has its limit found in %j", (text) =>
    expectPoints(readSed(text).points, [
      { limit: null, dataset: "A", errorLow: 4e-13 },
      { limit: "upper", dataset: "B", nuFnu: 5e-12 },
    ]),
  );
});

it.each([
  ["---99.0--", "99.00", 2],
  ["---99.0--", "-99.0", 2],
  ["    -99.0", "99.00", 3],
])("takes the null value %j of IPAC beside %s", (cell, value, length) => {
  const header = `|--nu--|---flux--|\n|--r---|----r----|\n|--GHz-|---mJy---|\n|-null-|${cell}|\n`;
  const sed = readSed(`${header}  15     560\n  22     ${value}\n  37     480\n`);
  expect(sed).toHaveLength(length);
  expect(sed.warnings.join().includes("no flux")).toBe(length === 2);
});

describe("QDP", () => {
  const table = (y: string, more = "") =>
    `READ SERR 2\nLABEL X Energy (keV)\nLAB Y ${y}\n2 4e-3 3e-4\n4 2e-3 2e-4\n${more}`;
  const UNFOLDED = "keV\\u2\\d (Photons cm\\u-2\\d s\\u-1\\d keV\\u-1\\d)";

  it.each([
    [UNFOLDED, 1],
    ["keV (Photons cm-2 s-1 keV-1)", 2],
    ["Photons cm\\u-2\\d s\\u-1\\d keV\\u-1\\d", 4],
    ["\\gnF\\d\\gn\\u (keV cm\\u-2\\d s\\u-1\\d)", 1],
  ])("takes its unit from the label %s", (label, factor) =>
    expectPoints(readSed(table(label)).points, [
      { nu: 2e3 * HZ_PER_EV, nuFnu: factor * 4e-12 * ERG_PER_TEV },
      {},
    ]),
  );

  it.each(["counts cm-2 s-1 keV-1", "log Flux (mJy)"])("asks for the unit under the label %s", (label) =>
    expect(refusal(() => readSed(table(label))).message).toContain("--flux-unit"),
  );

  it("tells a second spectrum with equal errors from a difference", () => {
    expect(readSed(table(UNFOLDED, "NO NO NO\n2 4.2e-3 3e-4\n4 1.9e-3 2e-4\n"))).toHaveLength(4);
    expect(readSed(table(UNFOLDED, "NO NO NO\n2 2e-4 3e-4\n4 -1e-4 2e-4\n"))).toHaveLength(2);
  });
});

describe("ECSV", () => {
  // As astropy writes MJD 55000.5.
  it.each([
    ["yday", "2009:169:12:00:00.000"],
    ["jyear_str", "J2009.462012"],
    ["byear_str", "B2009.463492"],
    ["plot_date", "14413.5"],
  ])("has times in the format %s", (format, time) => {
    const meta = [`__serialized_columns__: {time: {format: ${format}}}`];
    const [{ start }] = readSed(ecsv(["nu:GHz", "flux:mJy", "time"], [`15 560 ${time}`], meta)).points;
    expect(start).toBeCloseTo(55000.5, 3);
  });

  it("may repeat a key with its value, and give the redshift a unit", () => {
    const meta = ["mjd: {min: 55000, min: 55000, max: 55002}", "z: {unit: {unit: redshift}, value: 0.031}"];
    const sed = readSed(ecsv(["nu:GHz", "flux:mJy", "err"], ["15 560 15"], meta));
    expect(sed).toMatchObject({ z: 0.031, warnings: [], points: [{ start: 55000, stop: 55002 }] });
  });
});

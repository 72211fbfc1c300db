import { loadAnalysis } from "@jetts/analysis";
import { describe, expect, it } from "vitest";
import { columnChoices, hasFixedColumns, tablesOf } from "../src/files/columns.ts";
import { EXAMPLES, exampleSources } from "../src/files/examples.ts";
import { readLink, writeLink } from "../src/files/link.ts";
import { isSamePreparation } from "../src/state/results.ts";
import { AS_READ } from "../src/state/work.ts";
import { button, enter, field, fileOf, openFiles, reload, saveFile, showTab } from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const MARKUP = `<img src=x onerror=alert(1)>${"w".repeat(80)}`;
const EXTRAS = ["k1", "k2", "k3", "k4", "k5", "k6"];
const WIDE = fileOf(
  "wide.csv",
  [
    `Freq [GHz],Fnu [mJy],error,MJD,${MARKUP},${EXTRAS}`,
    ...["1,5,0.5,", "10,7,0.7,55001", "100,4,0.4,56000"].map((row) => `${row},a,${EXTRAS}`),
  ].join("\n"),
);

const rowsOf = (page) =>
  page
    .locator(".columns tbody tr")
    .evaluateAll((rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent)));
const savedRequest = async (page) => loadAnalysis((await saveFile(page, "Archive")).buffer).request;

it("reads a file once for its columns", () => {
  const origin = { bytes: new Uint8Array(WIDE.buffer), options: {} };
  expect(tablesOf(origin)[0].columns).toHaveLength(11);
  expect(tablesOf(origin)).toBe(tablesOf(origin));
});

it("offers columns by number, unless a number could mean another column", () => {
  const table = (...names) => ({ columns: names.map((name, i) => ({ name, number: i + 1 })) });
  const values = (...tables) => columnChoices(tables).map(([value]) => value);
  expect(values(table("a", "a"))).toEqual(["1", "2"]);
  expect(values(table("0", "1"))).toEqual(["0", "1"]);
  expect(values(table("a", "b"), table("b", "c"))).toEqual(["a", "b", "c"]);
});

it("offers no columns of a format that fixes them", () => {
  const bjet =
    "!E(eV) F(ergcm-2s-1) delta_E(-) delta_E(+) delta_F(-) delta_F(+) instrument\n1 1e-11 0 0 1e-12 1e-12 UVOT\n";
  const isFixed = (content) => hasFixedColumns(tablesOf({ bytes: Buffer.from(content), options: {} }));
  expect([bjet, WIDE.buffer, "1 2\n3 4\n", ""].map(isFixed)).toEqual([true, false, false, false]);
});

it("outdates results by the choice of undated points only where there is a span", () => {
  const timed = { ...AS_READ, time: [1, 2] };
  expect(isSamePreparation(AS_READ, { ...AS_READ, keepUndated: true })).toBe(true);
  expect(isSamePreparation(timed, { ...timed, keepUndated: false })).toBe(true);
  expect(isSamePreparation(timed, { ...timed, keepUndated: true })).toBe(false);
});

it("carries the choice of undated points in a link", () => {
  const preparation = { ...AS_READ, time: [1, 2], keepUndated: true };
  const spec = { components: { host: { type: "host" } } };
  const link = writeLink({ spec, sources: exampleSources(EXAMPLES[0]), preparation });
  expect(readLink(link).preparation).toMatchObject(preparation);
});

describe.skipIf(lacksChromium())("the card of a file", () => {
  const visit = useSite();

  it("shows its columns on a phone, and its undated points can be kept", async () => {
    const page = await visit({ viewport: { width: 360, height: 740 } });
    await openFiles(page, WIDE);
    await showTab(page, "Data");
    await button(page, "Show 3 unused columns").click();
    const rows = await rowsOf(page);
    expect(rows).toHaveLength(11);
    expect([rows[0], rows[1], rows[4]]).toEqual([
      ["1", "Freq [GHz]", "frequency", "GHz", expect.stringContaining("name")],
      ["2", "Fnu [mJy]", expect.stringContaining("flux"), "mJy", expect.stringContaining("name")],
      ["5", MARKUP, "not used", "", ""],
    ]);
    const { x, width } = await page.locator(".columns table").boundingBox();
    expect(x + width).toBeLessThan(360);

    await enter(page, "Time span from", "55000");
    await enter(page, "Time span to", "55010");
    await page.getByLabel("Keep undated points").check();
    await reload(page);
    await showTab(page, "Data");
    expect(await page.locator(".time .counts").innerText()).toBe(
      "1 point inside and 1 undated. Left out: 1 outside.",
    );
    expect(await rowsOf(page)).toHaveLength(8);
    expect(await savedRequest(page)).toMatchObject({ time: [55000, 55010], keepUndated: true });
  });

  it("asks for all that a file leaves out at once, and offers its columns", async () => {
    const page = await visit();
    await openFiles(page, fileOf("bare.csv", "energy,first,second\n1,5,0.5\n10,7,0\n100,4,0.4\n"));
    const card = page.locator(".file.refused");
    const alert = await card.getByRole("alert").innerText();
    for (const label of ["Axis unit", "Flux column", "Flux unit"]) expect(alert).toContain(`“${label}”`);
    expect((await rowsOf(page)).map(([, name]) => name)).toEqual(["energy", "first", "second"]);
    await field(card, "Axis unit").fill("keV");
    await field(card, "Flux column").selectOption("2: first");
    await field(card, "Flux unit").fill("mJy");

    await button(card, "All options").click();
    await field(card, "Error column").selectOption("3: second");
    await field(card, "Error of 0").selectOption("marks an upper limit");
    await field(card, "EBL-corrected").selectOption("yes, all fluxes");
    await enter(page, "Minimum TS", "nine");
    expect(await card.getByRole("alert").innerText()).toContain('“Minimum TS”: "nine" is not a number');
    await enter(page, "Minimum TS", "9");
    await page.getByText("Read 3 points from bare.csv").waitFor();
    expect((await rowsOf(page))[1]).toEqual(["2", "first", expect.stringContaining("flux"), "mJy", "option"]);
    const { points } = (await savedRequest(page)).data[0].sed;
    expect(points.map(({ limit, eblCorrected }) => [limit, eblCorrected])).toEqual([
      [null, true],
      ["upper", true],
      [null, true],
    ]);
  });
});

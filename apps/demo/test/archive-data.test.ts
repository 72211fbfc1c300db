import { readFileSync } from "node:fs";
import { readSed, Sed, writeSed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { button, enter, field, fileOf, openFiles, reload, saveFile, shownChi2, showTab } from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const SETS = 130;
const hbl = readSed(readFileSync(`${root}examples/seds/hbl.ecsv`));
const detections = hbl.points.filter(({ limit, nu }) => !limit && nu > 1e11);

/** Set i has 3 points of MJD 55000 + 10 i, but every tenth set has no dates. "Flare" is one point far above them. */
const archive = hbl.with({ simulated: false });
const points = Array.from({ length: 3 * SETS }, (_, index) => {
  const set = Math.floor(index / 3);
  const point = detections[index % detections.length];
  const date = set % 10 === 9 ? null : 55_000 + 10 * set;
  const dataset = `${set % 2 ? "Odd" : "Even"} ${set}`;
  return { ...point, nuFnu: point.nuFnu * (1 + 0.02 * Math.sin(index)), dataset, start: date, stop: date };
});
const flare = {
  ...detections[9],
  nuFnu: 5e-9,
  errorLow: 1e-9,
  errorHigh: 1e-9,
  dataset: "Flare",
  start: 55_005.25,
  stop: 55_005.5,
};
const sed = new Sed({ ...archive, points: [...points, flare] });
const FILE = fileOf("archive.csv", writeSed(sed, { format: "csv" }));

/** The paint and the outline of each marker, which is the same wherever and however large it is drawn. */
function stylesIn(page, selector, svg = undefined) {
  return page.evaluate(
    ([selector, svg]) => {
      const scope = svg ? new DOMParser().parseFromString(svg, "image/svg+xml") : document;
      return Array.from(scope.querySelectorAll(selector), (path) => {
        const outline = /m[^Mz]*z/.exec(path.getAttribute("d"))?.[0].replace(/[\d. ]/g, "");
        return [path.getAttribute("fill"), path.getAttribute("stroke"), outline].join(" ");
      });
    },
    [selector, svg],
  );
}

/** Which texts and buttons of the figure meet, or leave it, as the browser has set them. */
function clashes(page) {
  return page.locator(".sed-figure").evaluate((figure) => {
    const outer = figure.getBoundingClientRect();
    const boxes = Array.from(figure.querySelectorAll(".axes text, .zoom .icon"), (element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      // A line of text has room above and below its glyphs.
      const [across, down] = element.hasAttribute("transform") ? [2, 0] : [0, 2];
      const name = element.textContent || "a button";
      return { name, left: left + across, right: right - across, top: top + down, bottom: bottom - down };
    });
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return boxes.flatMap((box, index) => [
      ...(box.left < outer.left || box.right > outer.right || box.top < outer.top || box.bottom > outer.bottom
        ? [`${box.name} is clipped`]
        : []),
      ...boxes
        .slice(0, index)
        .flatMap((other) => (meet(box, other) ? `${box.name} meets ${other.name}` : [])),
    ]);
  });
}

describe.skipIf(lacksChromium())("data from an archive", () => {
  const visit = useSite();
  const open = async (options = {}) => {
    const page = await visit(options);
    await openFiles(page, FILE);
    await showTab(page, "Data");
    await page.getByText(`${SETS + 1} of ${SETS + 1} on`).waitFor();
    return page;
  };
  const fitted = async (page) => readSed((await saveFile(page, "CSV, as fitted")).buffer);
  const counts = (page) => page.locator(".time .counts").innerText();

  it("are chosen by dates, MJD or a drag, and a span that leaves nothing loses nothing", async () => {
    const page = await open();
    await enter(page, "Bin width", "none");
    const chi2 = await shownChi2(page);
    expect(await counts(page)).toBe("352 dated points, and 39 undated, which a span would leave out.");
    expect(await page.locator(".time .extent").textContent()).toBe(
      "2009-06-18 MJD 550002012-12-19 MJD 56280",
    );

    await enter(page, "Time span from", "55001");
    await enter(page, "Time span to", "2009-07-08");
    expect(await counts(page)).toBe("7 points inside. Left out: 345 outside and 39 undated.");
    expect((await fitted(page)).datasets).toEqual(["Odd 1", "Even 2", "Flare"]);

    await enter(page, "Time span from", "");
    expect(await counts(page)).toBe("10 points inside. Left out: 342 outside and 39 undated.");

    await enter(page, "Time span from", "2020");
    expect(await page.locator(".time [role=alert]").innerText()).toContain("cannot run from");
    await enter(page, "Time span to", "2021");
    expect(await field(page, "Time span from").inputValue()).toBe("58849");
    await reload(page);
    expect(await page.locator(".nothing-to-fit").innerText()).toContain("are from 2009-06-18 to 2012-12-19");
    await showTab(page, "Data");
    await button(page, "Clear the time span").click();
    expect(await shownChi2(page)).toBe(chi2);

    const strip = page.locator(".time-strip");
    const { width } = await strip.boundingBox();
    await strip.dragTo(strip, {
      sourcePosition: { x: width / 2, y: 20 },
      targetPosition: { x: width / 4, y: 20 },
    });
    for (const [end, mjd] of Object.entries({ from: 55_320, to: 55_640 })) {
      expect(Math.abs(Number(await field(page, `Time span ${end}`).inputValue()) - mjd)).toBeLessThan(8);
    }
  });

  it("are searched, and switched by None, All and Only this", async () => {
    const page = await open();
    const chi2 = await shownChi2(page);
    await enter(page, "Bin width", "0 dex");
    await button(page, "None").click();
    await reload(page);
    expect(await page.locator(".nothing-to-fit").innerText()).toContain("Every data set is switched off");
    expect(await page.locator("[data-chi2]").count()).toBe(0);
    await showTab(page, "Data");
    for (const name of ["Odd 3", "Even 4"]) await page.getByRole("checkbox", { name, exact: true }).check();
    expect((await fitted(page)).datasets).toEqual(["Odd 3", "Even 4"]);

    await field(page, "Search the data sets").fill("odd 12");
    await button(page, "All").click();
    expect((await fitted(page)).datasets).toEqual([
      "Odd 3",
      "Even 4",
      ...[121, 123, 125, 127, 129].map((set) => `Odd ${set}`),
    ]);
    await button(page, "None").click();
    expect((await fitted(page)).datasets).toEqual(["Odd 3", "Even 4"]);
    await button(page, "Only this: Odd 125").dblclick();
    expect((await fitted(page)).datasets).toEqual(["Odd 125"]);

    await enter(page, "Fitted frequencies from", "1e28 Hz");
    expect(await page.locator(".nothing-to-fit").innerText()).toContain(
      "No point lies in the fitted range, 1e28 to 1e29 Hz",
    );
    await enter(page, "Fitted frequencies from", "1e11");
    await field(page, "Search the data sets").fill("");
    await button(page, "All").click();
    await enter(page, "Bin width", "0.2 dex");
    await enter(page, "Systematics", "25%");
    expect(await field(page, "Systematics").inputValue()).toBe("25");
    expect(await shownChi2(page)).toBeLessThan(chi2);
    await enter(page, "Systematics", "10 %");
    expect(await shownChi2(page)).toBe(chi2);
  });

  it("tell of the raw point or the bin under the pointer", async () => {
    const page = await open();
    const readAt = async (path, marker) => {
      const places = Array.from((await path.getAttribute("d")).matchAll(/M([\d.]+) ([\d.]+)m/g));
      const [, x, y] = places[marker].map(Number);
      await page.locator(".surface").hover({ position: { x, y } });
      return (await page.locator(".reading").innerText()).replace(/\s+/g, " ");
    };
    const raw = await readAt(page.locator(".layer.unbinned path").last(), 0);
    expect(raw).toContain("Data set Flare (raw point) Flux (5.0 ± 1.0) × 10−9");
    expect(raw).toContain("Observed 2009-06-23 MJD 55005.25 to 55005.5");
    const { nu } = sed.bin(0.2).points[0];
    const members = points.filter((point) => Math.abs(Math.log10(point.nu / nu)) < 0.1);
    expect(await readAt(page.locator(".layer.data path").first(), 0)).toContain(
      `Bin Mean of ${members.length} points Data sets`,
    );
  });

  it("each have a marker of their own, and the same one in the exported figure", async () => {
    const page = await open();
    expect(new Set(await stylesIn(page, ".datasets path")).size).toBe(SETS + 1);
    for (const name of ["Even 0", "Odd 65"])
      await page.getByRole("checkbox", { name, exact: true }).uncheck();
    await page.mouse.move(0, 0);
    const svg = String((await saveFile(page, "Figure SVG")).buffer);
    const keys = await stylesIn(page, ".legend > :last-child path");
    expect(keys).toHaveLength(SETS);
    expect((await stylesIn(page, "g:has(> title) > path", svg)).slice(-SETS)).toEqual(keys);
    const behind = await stylesIn(page, ".layer.unbinned g[opacity] path");
    expect(behind).toHaveLength(SETS - 1);
    expect(await stylesIn(page, "g[opacity] path", svg)).toEqual(behind);
    expect(svg).toContain(">Odd 129</text>");
  });

  it("have labels that stay apart at 320 px, however deep the zoom", async () => {
    const page = await visit({ viewport: { width: 320, height: 568 }, hasTouch: true });
    for (let step = 0; step < 17; step++) {
      expect(await clashes(page)).toEqual([]);
      await page.locator(".surface").press("+");
      await page.locator(".surface").press(step % 2 ? "ArrowUp" : "ArrowRight");
    }
  });
});

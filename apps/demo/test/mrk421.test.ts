import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { commandLine } from "../../cli/test/jetts.ts";
import {
  button,
  chooseExample,
  control,
  enter,
  field,
  giveRedshift,
  openFiles,
  reload,
  runJob,
  saveFile,
  shownChi2,
  shownValue,
  showTab,
} from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const FORMULA = "B0 * (R0 / R_H) ^ m_B";

async function tieFieldToDistance(page) {
  await button(page, "Link or formula for jet.B").click();
  await field(page, "Formula for jet.B").fill(FORMULA);
  await button(page, "Add B0, R0, m_B as new parameters").click();
  await field(page, "New value of B0").fill("1000");
  await field(page, "New unit of B0").fill("G");
  await field(page, "New value of R0").fill("5e13");
  await field(page, "New unit of R0").fill("cm");
  await button(page, "Apply").click();
  await button(page, "Freeze jet.R_H").click();
  await enter(page, "Value of jet.R_H", "5e17");
}

describe.skipIf(lacksChromium() || lacksPublicData())("Mrk 421 in the page", () => {
  const visit = useSite();
  const jetts = commandLine();

  it("is fitted with B tied to R_H, saved, and opened again here and by the command line", async () => {
    const page = await visit();
    await openFiles(page, publicData("seds/SED_MW_Mrk421_EBL_DEABS.ecsv"));
    await page.getByText("ready to fit").waitFor();
    await tieFieldToDistance(page);
    expect(await shownValue(page, "jet.B")).toBeCloseTo(0.1, 6);

    await runJob(page, "Fit");
    const chi2 = await shownChi2(page);
    expect(chi2).toBeLessThanOrEqual(19);
    expect(await page.locator('[data-result="jet.B"]').innerText()).toMatch(
      /derived[\s\S]*\+0\.\d+\s−0\.\d+/,
    );
    const archive = await saveFile(page, "Archive");
    const spectrum = await saveFile(page, "Spectrum");

    await reload(page);
    expect(await shownChi2(page)).toBe(chi2);
    await chooseExample(page, "Quasar");
    await reload(page);
    await openFiles(page, archive);
    await page.getByText(`Opened ${archive.name}`).waitFor();
    expect(await shownChi2(page)).toBe(chi2);
    expect(await control(page, "jet.B").innerText()).toContain(FORMULA);
    await enter(page, "Value of jet.R_H", "1e18");
    expect(await shownValue(page, "jet.B")).toBeCloseTo(0.05, 6);

    jetts.write("saved.jetts", archive.buffer);
    expect(jetts.json("show", "saved.jetts").parameters["jet.B"].expression).toBe(FORMULA);
    const rows = String(spectrum.buffer)
      .split(/\r?\n/)
      .map((line) => line.split(",").map(Number))
      .filter(([nu, total]) => nu > 0 && total > 1e-20);
    const { total } = jetts.json("eval", "saved.jetts", "--nu", rows.map(([nu]) => nu).join());
    expect(rows.length).toBeGreaterThan(100);
    for (const [index, [, inPage]] of rows.entries()) expect(total[index] / inPage).toBeCloseTo(1, 5);
  });

  it("is fitted from 3,550 archival rows, without the strays that would pull the model down", async () => {
    const page = await visit();
    const file = publicData("seds/ssdc_lin_Mrk421.txt");
    await openFiles(page, file);
    await page.getByText(/Left out \d+ strays/).waitFor();
    await giveRedshift(page, 0.0308);
    await runJob(page, "Auto");
    const chi2 = await shownChi2(page);
    expect(chi2).toBeCloseTo(jetts.json("fit", file, "--z", "0.0308").chi2, 1);
    await showTab(page, "Data");
    await page.getByLabel("Leave out points").uncheck();
    expect(await shownChi2(page)).toBeGreaterThan(10 * chi2);
  });
});

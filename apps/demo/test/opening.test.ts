// Opening files beside work that is already there, and the redshift that they bring or lack.
import { loadAnalysis, runRequest } from "@jetts/analysis";
import { readSed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import {
  button,
  chooseExample,
  enter,
  field,
  fileOf,
  giveRedshift,
  openFiles,
  reload,
  runJob,
  saveFile,
  shownChi2,
  shownValue,
  showTab,
} from "./page.ts";
import { openSource, shownTitle, sourceFile } from "./seds.ts";
import { lacksChromium, useSite } from "./visit.ts";

const BARE = fileOf("bare.csv", "energy,flux,error\n1,5,0.5\n10,7,0.7\n100,4,0.4\n");
const analysisOf = async (page) => loadAnalysis((await saveFile(page, "Archive")).buffer);

async function expectFittedAt(page, z) {
  const { fit, sed } = await analysisOf(page);
  expect([fit.parameters["jet.z_cosm"].value, sed.z]).toEqual([z, z]);
  expect(await page.getByRole("tabpanel", { name: "Best fit" }).innerText()).toContain(`z = ${z} ·`);
}

describe.skipIf(lacksChromium())("the page", () => {
  const visit = useSite();

  it.skipIf(lacksPublicData())(
    "asks for the redshift of a file that has none, after another source",
    async () => {
      const page = await visit();
      await openSource(page, "Far", { z: 0.4 });
      await runJob(page, "Fit");
      await openFiles(page, publicData("seds/ssdc_lin_Mrk421.txt"));
      await page.getByText("These data give no redshift, and").waitFor();
      expect(await shownValue(page, "jet.z_cosm")).not.toBe(0.4);
      for (const name of ["Fit", "Auto", "Sample"]) {
        await button(page, name).click();
        expect(await page.getByRole("alert").innerText()).toMatch(/no redshift. Type it first/);
      }
      await giveRedshift(page, 0.0308);
      expect(await page.getByRole("alert").count()).toBe(0);
      await runJob(page, "Fit");
      await expectFittedAt(page, 0.0308);
      expect(await shownChi2(page)).toBeLessThan(500);
      expect(String((await saveFile(page, "Report")).buffer)).not.toMatch(/ \(?--(keep|bin|range|z|host)/);
    },
  );

  it.each([
    ["Data", "Redshift of the source", "Fit", null],
    ["Data", "Redshift of the source", "Fit", 0.2],
    ["Parameters", "Value of jet.z_cosm", "Auto", null],
    ["Parameters", "Value of jet.z_cosm", "Auto", 0.2],
  ])("takes a redshift under %s (%s) for %s, where the file gives %s", async (tab, label, job, z) => {
    const page = await visit();
    await openSource(page, "Mine", { z });
    await showTab(page, tab);
    await enter(page, label, "0.05");
    await runJob(page, job);
    await expectFittedAt(page, 0.05);
    expect(await page.getByText("where the files give 0.2").count()).toBe(z ? 1 : 0);
  });

  it("goes on warning of an assumed redshift, through edits, a reload and the report", async () => {
    const page = await visit();
    await openSource(page, "Mine", { z: null });
    await button(page, "Unknown: assume 0.1").click();
    await runJob(page, "Fit");
    expect((await analysisOf(page)).warnings.join()).toContain("z = 0.1 is assumed");
    await enter(page, "Value of jet.s", "2.3");
    await reload(page);
    expect(await page.locator(".redshift-note").innerText()).toContain("z = 0.1 is assumed");
    await showTab(page, "Best fit");
    expect(await page.locator(".origin").innerText()).toContain("z = 0.1 (assumed)");
    for (const item of ["Report", "LaTeX"])
      expect(String((await saveFile(page, item)).buffer)).toContain("z = 0.1 is assumed");
    const { warnings } = await runRequest((await analysisOf(page)).request);
    expect(warnings).toContain("The data give no redshift, so that of the model is used.");
  });

  it("converts luminosities again when the redshift changes", async () => {
    const text =
      "# z: 0.1\nnu [Hz],nuLnu [erg/s],error [erg/s]\n1e14,1e45,1e44\n1e16,2e45,2e44\n1e18,1e45,1e44\n";
    const page = await visit();
    await openFiles(page, fileOf("bright.csv", text));
    await page.getByText("from bright.csv").waitFor();
    await showTab(page, "Data");
    await enter(page, "Redshift of the source", "0.3");
    const [{ sed }] = (await analysisOf(page)).request.data;
    expect(sed.points[0].nuFnu / readSed(text, { z: 0.3 }).points[0].nuFnu).toBeCloseTo(1, 10);
    expect(sed.points[0].nuFnu).toBeLessThan(readSed(text).points[0].nuFnu / 5);

    // An archive holds the fluxes alone.
    await openFiles(page, await saveFile(page, "Archive"));
    await page.getByText(/^Opened /).waitFor();
    await enter(page, "Redshift of the source", "0.5");
    await page.getByText("The points of bright.csv stay as they were read, at z = 0.3").waitFor();
  });

  it("keeps a fitted model for more data of its source, and adapts one's own to another", async () => {
    const page = await visit();
    await openSource(page, "Quiet");
    await button(page, "Link or formula for jet.gmax").click();
    await enter(page, "Formula for jet.gmax", "100 * gamma0_log_parab");
    const density = await shownValue(page, "jet.N");
    await openSource(page, "Flare", { keep: (_, i) => i > 0 });
    expect(await shownValue(page, "jet.N")).toBe(density);
    await openSource(page, "Other", { z: 0.3 });
    const { model } = await analysisOf(page);
    expect(model.parameter("jet.z_cosm").value).toBe(0.3);
    expect(model.parameter("jet.gmax").expression).toBe("100 * gamma0_log_parab");
  });

  it("keeps the photon fields for a quasar's data on the Quasar example", async () => {
    const page = await visit();
    await chooseExample(page, "Quasar");
    await openSource(page, "Mine", { from: "quasar" });
    const { model } = await analysisOf(page);
    expect(model.component("jet").fields.map(({ name }) => name)).toEqual(["disk", "blr", "torus"]);
  });

  it("counts a file once that is added twice, and warns of one that repeats some points", async () => {
    const page = await visit();
    await openSource(page, "Mine");
    const chi2 = await shownChi2(page);
    await showTab(page, "Data");
    await openFiles(page, { ...sourceFile("Mine"), name: "copy.ecsv" }, "Add files");
    await page.getByText("copy.ecsv is left out, since its points are already here from Mine.ecsv").waitFor();
    expect(await shownChi2(page)).toBe(chi2);
    await openFiles(page, sourceFile("Part", { keep: (_, i) => i < 3 }), "Add files");
    await page.getByText("Part.ecsv repeats 3 points of Mine.ecsv").waitFor();
  });

  it("keeps a file that waits for its units while others come, and drops old errors", async () => {
    const page = await visit();
    await openSource(page, "Mine", { keep: (_, i) => i > 2 });
    await showTab(page, "Data");
    await openFiles(page, [BARE, fileOf("cut.jetts", "PK\x03\x04 and no more")], "Add files");
    await button(page, "All options").click();
    await field(page, "Axis unit").fill("keV");
    for (const tab of ["Parameters", "Data"]) await showTab(page, tab);
    await openFiles(page, sourceFile("Radio", { keep: (_, i) => i <= 2 }), "Add files");
    await button(page, "Remove Radio.ecsv").waitFor();
    expect(await page.locator(".file.refused strong").allInnerTexts()).toEqual(["bare.csv"]);
    await enter(page, "Flux unit", "mJy");
    await button(page, "Remove bare.csv").waitFor();
    expect((await analysisOf(page)).request.data).toHaveLength(3);
  });

  it("lets both ends of an empty range be typed with a click between them", async () => {
    const page = await visit();
    await showTab(page, "Data");
    await field(page, "Fitted frequencies from").fill("1e12");
    await field(page, "Fitted frequencies to").click();
    await page.keyboard.type("1e20\n");
    expect((await analysisOf(page)).request.range).toEqual([1e12, 1e20]);
  });

  it("keeps a half-typed distribution through a reload", async () => {
    const page = await visit();
    const openEditor = async () => {
      await showTab(page, "Model");
      await button(page, "Type your own distribution").click();
    };
    await openEditor();
    await field(page, "Formula of the distribution").fill("gamma ^ -q * (");
    await reload(page);
    await openEditor();
    expect(await field(page, "Formula of the distribution").inputValue()).toBe("gamma ^ -q * (");
  });

  it("shows no error or notice of one project over another", async () => {
    const page = await visit();
    await openSource(page, "Mine", { z: null });
    await button(page, "Fit").click();
    await openFiles(page, fileOf("notes.txt", "Nothing but words.\n"));
    await page.locator(".file.refused").waitFor();
    await button(page, "Share").click();
    await field(page, "Link").waitFor();
    await chooseExample(page, "Quasar");
    expect(await page.locator("[role=alert], .notice").count()).toBe(0);
  });

  it("gives a typed name of the source to the title and the files, and outdates nothing by it", async () => {
    const page = await visit();
    await showTab(page, "Data");
    await enter(page, "Name of the source", "OJ 287");
    await reload(page);
    const archive = await saveFile(page, "Archive");
    expect(archive.name).toBe("OJ-287.jetts");
    expect(loadAnalysis(archive.buffer)).toMatchObject({
      model: { name: "OJ 287" },
      fit: { converged: true },
    });
    expect(String((await saveFile(page, "Report")).buffer)).toContain("<title>OJ 287");
    const other = await visit();
    await openFiles(other, archive);
    await other.getByText("Opened OJ-287.jetts").waitFor();
    expect(await shownTitle(other)).toBe("OJ 287");
  });
});

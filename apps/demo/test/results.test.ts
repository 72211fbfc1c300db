// Results stay with the request that found them: on the screen, in the browser and in the archive.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadAnalysis } from "@jetts/analysis";
import { loadArchive, saveModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { commandLine } from "../../cli/test/jetts.ts";
import {
  button,
  enter,
  field,
  fileOf,
  openFiles,
  reload,
  runJob,
  saveFile,
  shownValue,
  showTab,
} from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const { cwd, run, json, write } = commandLine();
const read = (name) => readFileSync(join(cwd, name));

async function panelText(page, name) {
  await showTab(page, name);
  return page.getByRole("tabpanel", { name }).innerText();
}

async function openArchive(page, content, name = "saved.jetts") {
  await openFiles(page, fileOf(name, content));
  await page.getByText(`Opened ${name}`).waitFor();
}

const saved = async (page) => (await saveFile(page, "Archive")).buffer;

async function sampleBriefly(page) {
  await showTab(page, "Posterior");
  await enter(page, "Target size", "100");
  await runJob(page, "Sample");
}

describe.skipIf(lacksChromium())("results", () => {
  const visit = useSite();

  it("stay through a second fit and a lock, and are saved as outdated", async () => {
    const page = await visit();
    await runJob(page, "Fit");
    await sampleBriefly(page);
    const { posterior } = loadAnalysis(await saved(page));
    await enter(page, "Value of jet.s", "2.3");
    expect(await panelText(page, "Posterior")).toContain("Outdated");
    await runJob(page, "Fit");
    expect(await panelText(page, "Posterior")).toMatch(/^Converged/);
    const both = loadAnalysis(await saved(page));
    expect(both.posterior).toEqual(posterior);

    await button(page, "Freeze jet.s").click();
    const archive = await saved(page);
    expect(loadArchive(archive).attachments).toMatchObject({ fit: both.fit, posterior });
    // Nothing that reads an analysis takes them for results of the locked model.
    const locked = loadAnalysis(archive);
    expect([locked.fit, locked.posterior]).toEqual([undefined, undefined]);
    expect(locked.otherRuns.map(({ outdated, request }) => [outdated, request.task])).toEqual([
      [true, "fit"],
      [true, "sample"],
    ]);
    write("locked.jetts", archive);
    expect(json("run", "locked.jetts").dof).toBe(both.fit.dof + 1);
    expect((await saveFile(page, "Chain")).name).toMatch(/outdated-chain/);
    expect(String((await saveFile(page, "Report")).buffer)).toContain("The last fit is outdated");

    const other = await visit();
    await openArchive(other, archive);
    await reload(other);
    for (const name of ["Best fit", "Posterior"])
      expect(await panelText(other, name)).toMatch(/Outdated[\s\S]*before a change to the model\./);
    await button(other, "Return to them").click();
    expect(loadAnalysis(await saved(other))).toMatchObject({ fit: both.fit, posterior });
  });

  it("outlast the undoing of an edit that was made while they were found", async () => {
    const page = await visit();
    await showTab(page, "Posterior");
    await enter(page, "Target size", "3000");
    await button(page, "Sample").click();
    await enter(page, "Value of jet.s", "2.5");
    await page.getByText("Outdated", { exact: true }).waitFor({ timeout: 100_000 });
    await button(page, "Undo the change to jet.s").click();
    await reload(page);
    expect(await panelText(page, "Posterior")).toMatch(/^Converged/);
  });

  it("show their own selection and redshift, and outlast their files", async () => {
    const page = await visit();
    await showTab(page, "Data");
    await page.getByRole("checkbox", { name: "TeV" }).uncheck();
    await enter(page, "Systematics", "5");
    await runJob(page, "Fit");
    await enter(page, "Systematics", "20");
    await enter(page, "Redshift of the source", "0.08");
    await button(page, "Remove hbl.ecsv").click();
    await openArchive(page, await saved(page));
    const text = await panelText(page, "Best fit");
    expect(text).toMatch(/Outdated[\s\S]*z = 0.04 · hbl.ecsv · without TeV · no bins, 5% systematics/);
    await button(page, "Return to them").click();
    expect(await panelText(page, "Best fit")).not.toContain("Outdated");
    expect(await field(page, "Redshift of the source").inputValue()).toBe("0.04");
  });

  it("of the command keep their binning, systematics and profiles through an edit", async () => {
    run("fit", "hbl.ecsv", "--bin", "0.3", "--systematics", "7%", "--profile", "jet.s", "--out", "fit");
    const { fit, profiles, request } = loadAnalysis(read("fit/model.jetts"));
    const page = await visit();
    await openArchive(page, read("fit/model.jetts"));
    expect(await panelText(page, "Best fit")).toMatch(/bins of 0.3 dex, 7% systematics[\s\S]*profiles/i);
    await enter(page, "Value of jet.s", "2.3");
    const again = loadAnalysis(await saved(page));
    expect(again.request).toMatchObject({ bin: 0.3, systematics: 0.07 });
    expect(again.otherRuns).toMatchObject([{ fit, profiles, request }]);
  });

  it("of the command show a Gaussian prior, which the next posterior uses too", async () => {
    run(
      "sample",
      "hbl.ecsv",
      "--model",
      "hbl.yaml",
      "--prior",
      "jet.s=gaussian:2.1:0.02",
      "--min-ess",
      "100",
      "--out",
      "p",
    );
    const page = await visit();
    await openArchive(page, read("p/model.jetts"));
    await showTab(page, "Posterior");
    expect(await page.locator('[data-result="jet.s"]').innerText()).toContain("Prior: Gaussian 2.1 ± 0.02");
    expect(await page.locator('[data-result="jet.r"]').innerText()).toContain("Prior: flat, 0.1 to 2");
    expect(await field(page, "Target size").inputValue()).toBe("100");
    await runJob(page, "Sample");
    expect(loadAnalysis(await saved(page)).posterior.parameters["jet.s"].prior.type).toBe("gaussian");
    await button(page, "Freeze jet.s").click();
    expect(await panelText(page, "Posterior")).toContain("The prior of jet.s is not used");
    await button(page, "Freeze jet.s").click();
    await button(page, "Remove the prior of jet.s").click();
    await openArchive(page, await saved(page), "flat.jetts");
    expect(await panelText(page, "Posterior")).toMatch(/change to the priors[\s\S]*Gaussian 2.1/);
  });

  it("are outdated if a command or a script has changed the model beside them", async () => {
    run("fit", "hbl.ecsv", "--model", "hbl.yaml", "--out", "first");
    run("save", "first/model.jetts", "--set", "jet.N=3", "--out", "set.jetts");
    const { model, data, attachments } = loadArchive(read("first/model.jetts"));
    const best = model.parameter("jet.N").value;
    model.setValues({ "jet.N": 3 });
    const page = await visit();
    const archives = {
      "set.jetts": read("set.jetts"),
      "script.jetts": saveModel(model, { data, attachments }),
    };
    for (const [name, archive] of Object.entries(archives)) {
      await openArchive(page, archive, name);
      expect(await panelText(page, "Best fit")).toContain("Outdated");
      await button(page, "Return to them").click();
      expect(await shownValue(page, "jet.N")).toBeCloseTo(best, 3);
    }
    model.parameter("jet.B").derive("2 * B0 * R0 / R_H");
    await openArchive(page, saveModel(model, { data, attachments }), "formula.jetts");
    expect(await panelText(page, "Best fit")).toMatch(/Outdated[\s\S]*a model that does not give them/);
  });

  it("of a run go on after a stop and after a reload, as the chain that was never interrupted", async () => {
    const [page, unbroken] = [await visit(), await visit()];
    await showTab(page, "Posterior");
    await enter(page, "Target size", "100000");
    await button(page, "Sample").click();
    await expect
      .poll(async () => loadAnalysis(await saved(page)).checkpoint, { timeout: 60_000 })
      .toBeDefined();
    await reload(page);
    expect(await panelText(page, "Posterior")).toMatch(/An unfinished run has come to [\d,]+ spectra/);
    await button(page, "Continue").click();
    await page.getByText("Sampling: main run").waitFor();
    await button(page, "Stop").click();
    await button(page, "Continue").waitFor();
    expect(await panelText(page, "Posterior")).toMatch(/^Not converged/);
    const stopped = loadAnalysis(await saved(page));
    expect(stopped.checkpoint).toBeUndefined();

    // A target that lies beyond where the run was stopped, however fast this machine is.
    const reached = Math.min(...Object.values(stopped.posterior.parameters).map(({ ess }) => ess));
    const target = String(Math.ceil(1.5 * reached + 200));
    await enter(page, "Target size", target);
    await button(page, "Continue").click();
    await page.getByText("Converged", { exact: true }).waitFor({ timeout: 100_000 });
    await showTab(unbroken, "Posterior");
    await enter(unbroken, "Target size", target);
    await runJob(unbroken, "Sample");
    const [continued, whole] = [await saved(page), await saved(unbroken)].map((bytes) => loadAnalysis(bytes));
    expect(continued.posterior.chain).toEqual(whole.posterior.chain);
    expect(continued.fit).toBeDefined();
  }, 240_000);

  it("never count degrees of freedom below zero", async () => {
    const page = await visit();
    await showTab(page, "Data");
    await enter(page, "Fitted frequencies from", "1e26");
    expect(await page.locator(".score").innerText()).toMatch(/for \d points?, 8 free/);
  });
});

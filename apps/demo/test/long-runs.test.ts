import { loadAnalysis } from "@jetts/analysis";
import { describe, expect, it } from "vitest";
import { button, enter, runJob, saveFile, shownChi2, showTab } from "./page.ts";
import { countWorkers, jobStatus, stopAt, watchWorkers } from "./running.ts";
import { lacksChromium, useSite } from "./visit.ts";

describe.skipIf(lacksChromium())("long runs", () => {
  const visit = useSite();

  async function visitWith(cores, fault, options) {
    const page = await visit(options);
    await watchWorkers(page, cores, fault);
    await page.reload();
    await page.locator("main").waitFor();
    return page;
  }

  const saved = async (page) => loadAnalysis((await saveFile(page, "Archive")).buffer);

  it("draws the same chain on three workers as on one, and then lets the helpers go", async () => {
    const chains = [];
    for (const [cores, helpers] of [
      [1, 0],
      [3, 3],
    ]) {
      const page = await visitWith(cores);
      await runJob(page, "Sample");
      expect(await countWorkers(page)).toEqual({ started: helpers + 1, helpers, alive: 1 });
      chains.push((await saved(page)).posterior.chain);
    }
    expect(chains[0].length).toBeGreaterThan(100);
    expect(chains[1]).toEqual(chains[0]);
  });

  it("finds the same fit from many starts on one worker, on several, and when no helper starts", async () => {
    const fits = [];
    for (const [cores, fault, helpers] of [
      [1, undefined, 0],
      [2, undefined, 2],
      [2, "refused", 0],
      [64, "silent", 8],
    ]) {
      const page = await visitWith(cores, fault);
      await showTab(page, "Best fit");
      await enter(page, "Starts", "24");
      await runJob(page, "Fit");
      expect(await countWorkers(page)).toMatchObject({ helpers, alive: 1 });
      fits.push({ ...(await saved(page)).fit, seconds: 0 });
    }
    expect(fits[0].converged).toBe(true);
    for (const fit of fits) expect(fit).toEqual(fits[0]);
  });

  it("tells the time that a fit has left, and keeps its best point when it is stopped", async () => {
    const page = await visitWith(2);
    await enter(page, "Value of jet.R_H", "3e18");
    const before = await shownChi2(page);
    await showTab(page, "Best fit");
    await enter(page, "Starts", "100000");
    await button(page, "Fit").click();
    await stopAt(page, /start \d+ of 100000/, /about \d.* left/);
    const { fit } = await saved(page);
    expect(fit).toMatchObject({ converged: false, errorsValid: false, startChi2: before });
    expect(fit.chi2).toBeLessThan(50);
    expect(await shownChi2(page)).toBeCloseTo(fit.chi2, 8);
    expect(await page.getByRole("tabpanel", { name: "Best fit" }).innerText()).toContain("it was stopped");
    expect(await countWorkers(page)).toMatchObject({ alive: 1 });
  });

  it("shows all of its progress at 320 px, and keeps the posterior and the focus when it is stopped", async () => {
    const page = await visitWith(2, undefined, { viewport: { width: 320, height: 640 } });
    await showTab(page, "Posterior");
    await enter(page, "Target size", "100000");
    await button(page, "Sample").click();
    await jobStatus(page)
      .filter({ hasText: /main run.*about \d.* left.*effective size \d+, R-hat 1\.\d{3}/ })
      .waitFor();
    const isCut = (parts) =>
      parts.map((part) => part.scrollWidth > part.clientWidth || part.getBoundingClientRect().right > 320);
    expect(await jobStatus(page).locator("span").evaluateAll(isCut)).toEqual([false, false, false]);

    await button(page, "Stop").press("Enter");
    await page.getByText("since it was stopped").waitFor();
    expect(await page.locator(":focus").innerText()).toBe("Sample");
    const { posterior } = await saved(page);
    expect(posterior).toMatchObject({ converged: false, checkpoint: { steps: posterior.steps } });
    expect(posterior.steps).toBeGreaterThanOrEqual(2048);
  });

  it("frees every worker when it is cancelled", async () => {
    const page = await visitWith(2);
    await showTab(page, "Posterior");
    await enter(page, "Target size", "100000");
    await button(page, "Sample").click();
    await jobStatus(page).filter({ hasText: "R-hat" }).waitFor();
    await button(page, "Cancel").click();
    expect(await countWorkers(page)).toEqual({ started: 3, helpers: 2, alive: 0 });
  });
});

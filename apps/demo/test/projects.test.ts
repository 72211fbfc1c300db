import { loadAnalysis } from "@jetts/analysis";
import { describe, expect, it } from "vitest";
import {
  button,
  chooseExample,
  control,
  enter,
  field,
  openProject,
  projectNames,
  reload,
  saveFile,
  shownChi2,
  shownValue,
  showTab,
  waitUntilKept,
} from "./page.ts";
import { openSource, shownTitle } from "./seds.ts";
import { lacksChromium, useSite } from "./visit.ts";

const EXAMPLE = "Simulated high-peaked BL Lac";

async function linkOf(page) {
  await button(page, "Share").click();
  return new URL(await field(page, "Link").inputValue()).hash;
}

describe.skipIf(lacksChromium())("projects", () => {
  const visit = useSite();

  async function visitAndWork() {
    const page = await visit();
    await openSource(page, "Mine");
    await enter(page, "Value of jet.s", "2.25");
    await waitUntilKept(page);
    return page;
  }

  /** Two tabs on one project. The first has set jet.s to 2.3, and the other has not heard of it. */
  async function changeUnheard() {
    const first = await visitAndWork();
    const deaf = await visit({
      beside: first,
      script: "window.BroadcastChannel = class { postMessage() {} }",
    });
    await enter(first, "Value of jet.s", "2.3");
    await waitUntilKept(first);
    return { first, deaf };
  }

  it("keep one source in each of two tabs, through reloads", async () => {
    const first = await visitAndWork();
    const chi2 = await shownChi2(first);
    const second = await visit({ beside: first });
    await openSource(second, "Other", { from: "host" });
    await enter(second, "Value of jet.s", "2.5");
    await reload(second);
    await reload(first);
    expect([await shownTitle(first), await shownChi2(first)]).toEqual(["Mine", chi2]);
    expect([await shownTitle(second), await shownValue(second, "jet.s")]).toEqual(["Other", 2.5]);
    expect(await projectNames(first)).toEqual(["Other", "Mine", EXAMPLE]);
  });

  it("keep own work when a link is opened and changed, or an example is chosen", async () => {
    const sender = await visit();
    await enter(sender, "Value of jet.R_H", "2e18");
    const hash = await linkOf(sender);
    const page = await visitAndWork();
    const chi2 = await shownChi2(page);

    await page.goto(page.url() + hash);
    await page.getByText("This model came from a link").waitFor();
    await control(page, "jet.R_H").getByRole("slider").press("PageUp");
    const moved = await shownValue(page, "jet.R_H");
    await reload(page);
    expect(await shownValue(page, "jet.R_H")).toBe(moved);
    for (const name of ["Quasar", "host galaxy", "Quasar"]) await chooseExample(page, name);
    await reload(page);
    expect(await shownTitle(page)).toBe("Simulated quasar");
    // An example that was left untouched is not listed twice.
    expect(await projectNames(page)).toHaveLength(5);
    await openProject(page, "Mine");
    expect(await shownChi2(page)).toBe(chi2);
  });

  it("let a run go on while an example is on the screen, and keep its result", async () => {
    const page = await visit();
    await showTab(page, "Posterior");
    await enter(page, "Target size", "5000");
    await button(page, "Sample").click();
    await chooseExample(page, "Quasar");
    expect(await button(page, "Projects").innerText()).toMatch(/1\s+running/);
    await page.getByText(`The run in “${EXAMPLE}” has ended`).waitFor({ timeout: 100_000 });
    expect(await page.locator('[aria-label="Medians and 68% intervals"]').count()).toBe(0);
    await reload(page);
    await openProject(page, EXAMPLE);
    expect(loadAnalysis((await saveFile(page, "Archive")).buffer).posterior.converged).toBe(true);
  });

  it("show in one tab what another does to the same project, as a step that can be undone", async () => {
    const first = await visitAndWork();
    const second = await visit({ beside: first });
    await enter(second, "Value of jet.s", "2.4");
    await button(first, "Undo the change in another tab").waitFor();
    expect(await shownValue(first, "jet.s")).toBe(2.4);
    await button(first, "Undo the change in another tab").click();
    await expect.poll(() => shownValue(second, "jet.s"), { timeout: 20_000 }).toBe(2.25);
  });

  it("keep both versions when a tab changes a project without having heard of another's change", async () => {
    const { first, deaf } = await changeUnheard();
    await enter(deaf, "Value of jet.s", "2.4");
    await deaf.getByText("Both are kept, yours as “Mine (2)”").waitFor();
    for (const page of [first, deaf]) await reload(page);
    expect([await shownValue(first, "jet.s"), await shownValue(deaf, "jet.s")]).toEqual([2.3, 2.4]);
  });

  it("stay one when a tab that has not heard of another's change changes something else", async () => {
    const { first, deaf } = await changeUnheard();
    await showTab(deaf, "Data");
    await enter(deaf, "Systematics", "20");
    await reload(deaf);
    expect(await shownValue(deaf, "jet.s")).toBe(2.3);
    expect(await projectNames(deaf)).toEqual(["Mine", EXAMPLE]);
    await reload(first);
    expect(await shownChi2(first)).toBe(await shownChi2(deaf));
  });

  it("say that another tab has deleted them, and are kept again with the next change", async () => {
    const first = await visitAndWork();
    const second = await visit({ beside: first });
    for (const name of ["Projects", "Delete Mine", "Delete for good"]) await button(second, name).click();
    await first.getByText("Another tab has deleted this project").waitFor();
    await enter(first, "Value of jet.s", "2.3");
    await reload(first);
    expect([await shownTitle(first), await shownValue(first, "jet.s")]).toEqual(["Mine", 2.3]);
  });

  it("are renamed, copied and deleted", async () => {
    const page = await visitAndWork();
    await button(page, "Projects").click();
    await button(page, "Rename Mine").click();
    await enter(page, "Name of the project", "x".repeat(121));
    expect(await page.getByRole("alert").innerText()).toMatch(/120 characters, not 121/);
    await enter(page, "Name of the project", "<b>Flare</b>");
    await button(page, "Copy <b>Flare</b>").click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await enter(page, "Value of jet.s", "2.6");
    await reload(page);
    expect(await projectNames(page)).toEqual(["<b>Flare</b> (2)", "<b>Flare</b>", EXAMPLE]);

    await button(page, "Projects").click();
    await button(page, "Delete <b>Flare</b> (2)").click();
    await button(page, "Delete for good").click();
    await button(page, "Delete <b>Flare</b> (2)").waitFor({ state: "detached" });
    await reload(page);
    expect(await projectNames(page)).toEqual(["<b>Flare</b>", EXAMPLE]);
    expect([await shownTitle(page), await shownValue(page, "jet.s")]).toEqual(["Mine", 2.25]);
  });

  it("last as long as the tab where the browser forbids storage, and the page says so", async () => {
    const page = await visit({
      script: "IDBFactory.prototype.open = () => { throw new Error('forbidden'); }",
    });
    await page.getByText("This browser is not keeping your work").waitFor();
    await openSource(page, "Mine");
    await enter(page, "Value of jet.s", "2.25");
    await chooseExample(page, "Quasar");
    await openProject(page, "Mine");
    expect(await shownValue(page, "jet.s")).toBe(2.25);
  });

  it("give the recipient of a shared example the same choice of data", async () => {
    const page = await visit();
    await showTab(page, "Data");
    for (const name of ["GeV", "TeV"]) await page.getByRole("checkbox", { name }).uncheck();
    await enter(page, "Systematics", "20");
    await enter(page, "Name of the source", "Low state");
    const other = await visit({ hash: await linkOf(page) });
    expect([await shownTitle(other), await shownChi2(other)]).toEqual(["Low state", await shownChi2(page)]);
  });
});

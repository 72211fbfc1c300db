// A seeded random walk through the page. Wherever it stops, the screen, the stored project and the saved archive agree.
import { loadAnalysis } from "@jetts/analysis";
import { goodnessOfFit } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { observe } from "../src/state/observations.ts";
import { currentResults } from "../src/state/results.ts";
import { titleOf } from "../src/state/work.ts";
import { button, enter, field, reload, saveFile, shownChi2, showTab, waitUntilKept } from "./page.ts";
import { openSource, shownTitle } from "./seds.ts";
import { lacksChromium, useSite } from "./visit.ts";

/** `JETTS_WALKS=40` takes that many walks, in place of two. */
const SEEDS = Array.from({ length: Number(process.env.JETTS_WALKS ?? 2) }, (_, i) => i + 1);
const STEPS = 36;
const STEPS_BETWEEN_CHECKS = 6;

/** Gives `pick`, which draws from a list. */
function picker(seed) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1000 });
  return (list) => list[draws.pop() % list.length];
}

async function pickOn(page, tab, selector, pick) {
  await showTab(page, tab);
  const all = await page.locator(selector).all();
  return all.length > 0 ? pick(all) : undefined;
}

/** Each takes the page, `pick`, and the tabs. A step that the page refuses is a step too. */
const MOVES = {
  async slide(page, pick) {
    const slider = await pickOn(page, "Parameters", ".parameter [type=range]:enabled", pick);
    await slider.press(pick(["PageUp", "PageDown", "ArrowRight"]));
  },
  async type(page, pick) {
    const entry = await pickOn(page, "Parameters", ".parameter-head input:not([readonly])", pick);
    await entry.fill(String(Number(await entry.inputValue()) * pick([0.8, 1.1, -1])));
    await entry.press("Enter");
    await entry.press("Escape");
  },
  lock: async (page, pick) =>
    (await pickOn(page, "Parameters", "[aria-label^=Freeze]:enabled", pick)).click(),
  part: async (page, pick) => (await pickOn(page, "Model", ".inputs [type=checkbox]", pick)).click(),
  async structure(page, pick) {
    await showTab(page, "Model");
    const [label, values] = pick([
      ["Electrons", ["lppl", "bkn", "plc"]],
      ["Beaming", ["delta", "bulk_theta"]],
    ]);
    await field(page, label).first().selectOption(pick(values));
  },
  relation: async (page, pick) => (await pickOn(page, "Dependencies", ".dependencies .chip", pick))?.click(),
  dataset: async (page, pick) => (await pickOn(page, "Data", ".datasets [type=checkbox]", pick)).click(),
  async prepare(page, pick) {
    await showTab(page, "Data");
    const [label, texts] = pick([
      ["Systematics", ["", "5", "20"]],
      ["Bin width", ["", "0.3"]],
      ["Redshift of the source", ["0.06", "0.2", ""]],
      ["Name of the source", ["Quiet", "Flare"]],
    ]);
    await enter(page, label, pick(texts));
  },
  async state(page, pick) {
    const selector = "[aria-label='Add a state'], [aria-label^='Remove the state']";
    await (await pickOn(page, "Data", selector, pick)).click();
  },
  async inState(page, pick) {
    await (await pickOn(page, "Data", "[role=radio]", pick))?.click();
    if (await field(page, "Name of the state").isVisible())
      await enter(page, "Name of the state", pick(["low", "high", "2"]));
    await (await pickOn(page, "Parameters", ".sharing:enabled", pick))?.click();
  },
  async instrument(page, pick) {
    await showTab(page, "Data");
    await field(page, "Likelihood").selectOption(pick(["gaussian", "log-gaussian", "student-t"]));
    await field(page, "Set apart a data set or band").selectOption({ index: pick([1, 2]) });
    const entry = await pickOn(
      page,
      "Data",
      "[aria-label^='Calibration of'], [aria-label^='Systematics of']",
      pick,
    );
    await entry.fill(pick(["", "10"]));
    await entry.press("Enter");
    await (await pickOn(page, "Data", "[aria-label=Instruments] [type=checkbox]", pick)).click();
  },
  async prior(page, pick) {
    await (
      await pickOn(page, "Parameters", ".priors .icon-button:last-child, [aria-label='Add a prior']", pick)
    ).click();
    if (!(await field(page, "Prior of").isVisible())) return;
    await field(page, "Median of the prior").fill(pick(["0.5", "2"]));
    await enter(page, "Width of the prior", "1");
  },
  async fit(page) {
    await button(page, "Fit").click();
    await button(page, "Sample").waitFor();
  },
  undo: (page) => page.getByRole("button", { name: /^Undo/ }).click({ force: true }),
  redo: (page) => page.getByRole("button", { name: /^Redo/ }).click({ force: true }),
  reload,
  async example(page, pick) {
    await button(page, "Examples").click();
    await page.getByRole("menuitem", { name: pick(["High-peaked", "Quasar", "Flaring"]) }).click();
  },
  file: (page, pick) => openSource(page, `Source ${pick([1, 2, 3, 4, 5, 6, 7, 8, 9])}`),
  async project(page, pick) {
    await button(page, "Projects").click();
    await pick(await page.locator(".project-name").all()).click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
  },
};
const WEIGHTED = [...Object.keys(MOVES), "undo", "undo", "slide", "lock", "tab", "tab"];

/** Runs in the page: the parts of this tab's project, straight from the database. */
async function readStoredParts() {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await done(indexedDB.open("jetts"));
  const store = database.transaction("work-1").objectStore("work-1");
  const names = ["spec", "sources", "preparation", "priors", "name", "fit"];
  const id = sessionStorage.getItem("jetts-project");
  const values = await Promise.all(names.map((name) => done(store.get(`part/${id}/${name}`))));
  database.close();
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}

const rounded = (value, digits) => Number(value.toPrecision(digits));

function stateOf(title, model, sed, { range, priors = {} }, fit) {
  const parameters = model.parameterTable().map(({ name, value, role, frozen, expression, link }) => {
    const state = role === "independent" ? (frozen ? "frozen" : "free") : `= ${expression ?? link}`;
    return [name, [rounded(value, 5), state]];
  });
  const chi2 = sed?.length ? goodnessOfFit(model, sed, { range }).chi2 : undefined;
  return { title, parameters: Object.fromEntries(parameters), priors: Object.keys(priors), chi2, fit };
}

async function storedState(page) {
  const { fit, ...parts } = await page.evaluate(readStoredParts);
  const work = { ...parts, results: { fit } };
  const { prepared } = observe(work.sources, work.preparation, work.spec);
  const found = fit && { chi2: rounded(fit.fit.chi2, 4), isOutdated: !currentResults(work).fit };
  return stateOf(
    titleOf(work),
    buildModel(work.spec),
    prepared,
    { ...work.preparation, priors: work.priors },
    found,
  );
}

async function savedState(page) {
  const { model, sed, request, fit, otherRuns = [] } = loadAnalysis((await saveFile(page, "Archive")).buffer);
  const any = fit ?? otherRuns.find((run) => run.fit)?.fit;
  const found = any && { chi2: rounded(any.chi2, 4), isOutdated: !fit };
  return stateOf(request.name ?? request.data[0].sed.name, model, sed, request, found);
}

function shownParameters(page) {
  return page.locator("[data-parameter]").evaluateAll((rows) =>
    rows.map((row) => {
      const state =
        row.querySelector(".formula")?.textContent ?? (row.matches(".frozen") ? "frozen" : "free");
      return [row.dataset.parameter, [Number(row.querySelector("input").value), state]];
    }),
  );
}

async function shownState(page) {
  await showTab(page, "Parameters");
  const parameters = await shownParameters(page);
  for (const state of await page.getByRole("radio").all()) {
    await state.click();
    parameters.push(...(await shownParameters(page)));
  }
  const priors = await page.locator("[data-prior] > .row code").allInnerTexts();
  await showTab(page, "Best fit");
  const summary = await page.locator(".outputs .summary").innerText();
  const chi2 = /χ²(?: \/ dof)?\s+([\d.e]+)/.exec(summary)?.[1];
  return {
    title: await shownTitle(page),
    parameters: Object.fromEntries(parameters),
    priors,
    chi2: (await page.locator("[data-chi2]").count()) > 0 ? await shownChi2(page) : undefined,
    fit: chi2 && { chi2: Number(chi2), isOutdated: summary.includes("Outdated") },
  };
}

function expectAgreement(found, shown, message) {
  expect({ ...found, chi2: 0 }, message).toEqual({ ...shown, chi2: 0 });
  expect(found.chi2 === shown.chi2 ? 1 : found.chi2 / shown.chi2, message).toBeCloseTo(1, 5);
}

describe.skipIf(lacksChromium())("a random walk", () => {
  const visit = useSite();

  it.each(SEEDS)(
    "from the seed %i leaves screen, storage and archive in agreement",
    { timeout: 300_000 },
    async (seed) => {
      const pick = picker(seed);
      const tabs = [await visit()];
      const taken = [];
      for (let step = 1; step <= STEPS; step++) {
        const move = pick(WEIGHTED);
        taken.push(move);
        // A tab in the background draws once a second.
        await tabs[0].bringToFront();
        await waitUntilKept(tabs[0]);
        if (move !== "tab") await MOVES[move](tabs[0], pick);
        else if (tabs.length < 2) tabs.unshift(await visit({ beside: tabs[0] }));
        else tabs.reverse();
        if (step % STEPS_BETWEEN_CHECKS !== 0) continue;

        for (const page of tabs) {
          await page.bringToFront();
          // Leaving a slider ends its drag.
          await showTab(page, "Parameters");
          await waitUntilKept(page);
          const shown = await shownState(page);
          expectAgreement(await storedState(page), shown, `stored after ${taken}`);
          expectAgreement(await savedState(page), shown, `saved after ${taken}`);
        }
      }
      for (const page of tabs) {
        await page.bringToFront();
        const before = await shownState(page);
        await reload(page);
        expectAgreement(await shownState(page), before, `reloaded after ${taken}`);
      }
    },
  );
});

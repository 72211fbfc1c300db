// A newcomer compares two states in the page, and the command gives the same.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadAnalysis } from "@jetts/analysis";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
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
  shownChi2,
  shownValue,
  showTab,
} from "./page.ts";
import { stopAt } from "./running.ts";
import { lacksChromium, useSite } from "./visit.ts";

const { json, write } = commandLine();
const example = (name) => join(root, "examples/states", name);
const showState = (page, name) => page.getByRole("radio", { name }).click();

describe.skipIf(lacksChromium())("several states", () => {
  const visit = useSite();

  it("are made from two files, tied, fitted with a factor and a prior, and repeated by the command", async () => {
    const page = await visit();
    await openFiles(page, ["model.yaml", "quiet.ecsv"].map(example));
    await page.getByText("Opened model.yaml").waitFor();
    await showTab(page, "Data");
    await button(page, "Add a state").click();
    await openFiles(page, example("flare.ecsv"), "Add files");
    await page.getByText("They are in the state flare").waitFor();
    await page.getByRole("checkbox", { name: "quiet.ecsv" }).click();
    await field(page, "Set apart a data set or band").selectOption({ label: "X-ray" });
    await enter(page, "Calibration of X_ray", "15%");
    await showTab(page, "Parameters");
    await button(page, "Link or formula for flare.jet.B").click();
    await enter(page, "Formula for flare.jet.B", "quiet.jet.B");
    await button(page, "Add a prior").click();
    await field(page, "Median of the prior").fill("0.6");
    await enter(page, "Width of the prior", "0.01");
    await runJob(page, "Fit");
    expect(await page.locator('[data-result="jet.t_var"]').innerText()).toMatch(/0\.(59|60)/);
    expect(await page.locator('td[data-result="flare.jet.P_B"]').innerText()).toContain("erg/s");

    const [chi2, strength] = [await shownChi2(page), await shownValue(page, "flare.jet.B")];
    await reload(page);
    expect([await shownChi2(page), await shownValue(page, "quiet.jet.B")]).toEqual([chi2, strength]);
    write("saved.jetts", (await saveFile(page, "Archive")).buffer);
    const repeated = json("run", "saved.jetts");
    expect(repeated.chi2 / chi2).toBeCloseTo(1, 3);
    expect(Object.keys(repeated.priors).toSorted()).toEqual(["X_ray.calibration", "jet.t_var"]);
  });

  it("come from a request, which is saved as it was run, and is sampled, stopped and continued", async () => {
    const page = await visit();
    const text = readFileSync(example("request.yaml"), "utf8").replace(
      "[flare.ecsv]",
      "[flare.ecsv], systematics: 5%, scatter: 0.01",
    );
    const files = ["model.yaml", "quiet.ecsv", "flare.ecsv"].map((name) =>
      fileOf(name, readFileSync(example(name))),
    );
    await openFiles(page, [fileOf("request.yaml", text), ...files]);
    await button(page, "Undo the request").waitFor();
    const { request, fit } = loadAnalysis((await saveFile(page, "Archive")).buffer);
    expect(request.states.flare).toEqual({ data: ["flare.ecsv"], systematics: 0.05, scatter: 0.01 });
    expect((await shownChi2(page)) / fit.chi2).toBeCloseTo(1, 6);
    await showTab(page, "Data");
    await showState(page, "flare");
    await page.getByText("prepared in its own way: 5% systematics").waitFor();

    await button(page, "Sample").click();
    await stopAt(page, /warm-up/);
    await reload(page);
    await showTab(page, "Posterior");
    await button(page, "Continue").click();
    await stopAt(page, /warm-up|main run/);
    expect(await page.getByRole("tabpanel", { name: "Posterior" }).innerText()).not.toContain("Outdated");
    expect(loadAnalysis((await saveFile(page, "Archive")).buffer).fit).toEqual(fit);
  });
});

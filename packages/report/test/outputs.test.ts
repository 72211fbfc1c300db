import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeSed } from "@jetts/data";
import { writeChain } from "@jetts/fit";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { findProgram, lacks } from "../../../testing/resources.ts";
import { textsOf } from "../../plot/test/read-svg.ts";
import {
  formatMeasurement,
  renderOutputs,
  summariseFit,
  summariseParameters,
  summarisePosterior,
  summariseProfiles,
  writeLatexTable,
} from "../src/index.ts";
import { analyse } from "./analysis.ts";

const MARKUP = `=1+1</pre><i id="x">&amp;'\\emph{$}%`;
const analysis = analyse(MARKUP);
const before = analysis.model.toSpec();
const files = renderOutputs(analysis);
const folder = mkdtempSync(join(tmpdir(), "jetts-report-"));
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
afterAll(() => rmSync(folder, { recursive: true }));

it("writes every figure and table, the same each time, and leaves the model as it was", () => {
  expect(Object.keys(files).sort().join(" ")).toBe(
    "contour-1.svg corner.svg covariance.ecsv electrons.ecsv electrons.svg parameters.tex profiles.svg " +
      "quantities.ecsv report.html sed.svg shape.svg spectrum.csv spectrum.ecsv traces.svg",
  );
  expect(analysis.model.toSpec()).toEqual(before);
  expect(renderOutputs(analysis)).toEqual(files);
});

describe("two zones with a B each", () => {
  const { model, fit, posterior, profiles } = analysis;
  const rowOf = (text, name) => text.split("\n").find((line) => line.includes(name));

  it.each([
    ["parameters", summariseParameters(model)],
    ["fit", summariseFit(fit)],
    ["profiles", summariseProfiles(profiles)],
    ["posterior", summarisePosterior(posterior).replace(/^[\s\S]*?\nParameter/, "")],
    ["LaTeX", files["parameters.tex"]],
  ])("have their own rows and values in the table of %s", (_, text) => {
    expect(rowOf(text, "core.B")).toMatch(/\b0\.0[45]\d/);
    expect(rowOf(text, "knot.B")).toMatch(/\b0\.[34]\d/);
  });

  it.each(["corner.svg", "traces.svg", "profiles.svg", "contour-1.svg"])(
    "have their own axes in %s",
    (name) => {
      const labels = textsOf(files[name]).map((text) => text.replace("log10 ", ""));
      expect(labels).toEqual(expect.arrayContaining(["core.B (G)", "knot.B (G)"]));
    },
  );

  it("have their own curves and columns", () => {
    expect(textsOf(files["sed.svg"])).toEqual(
      expect.arrayContaining(["core.Sync", "knot.Sync", "68% credible band"]),
    );
    expect(textsOf(files["electrons.svg"])).toEqual(expect.arrayContaining(["core (lppl)", "knot (lppl)"]));
    expect(writeChain(posterior, { format: "csv" })).toMatch(/core\.B.*,knot\.B/);
    expect(files["covariance.ecsv"]).toMatch(/^core\.B knot\.B -?\d/m);
  });

  it("have the fit's errors", () => {
    const { value, error } = fit.parameters["knot.B"];
    expect(rowOf(summariseFit(fit), "knot.B")).toContain(formatMeasurement(value, error));
  });
});

describe("markup in a name", () => {
  it("stays text in SVG", () => {
    for (const name of ["sed.svg", "shape.svg"]) expect(textsOf(files[name])[0]).toBe(MARKUP);
    expect(textsOf(files["sed.svg"]).at(-1)).toBe(MARKUP);
  });

  it("stays text in LaTeX", () => {
    const escaped = String.raw`=1+1\textless{}/pre\textgreater{}\textless{}i id=''x''\textgreater{}\&amp;'\textbackslash{}emph\{\$\}\%`;
    expect(files["parameters.tex"].split(escaped)).toHaveLength(3);
    const title = "Núñez ν² ^~#_\n[é] 星";
    expect(writeLatexTable({ model: analysis.model, title })).toContain(
      String.raw`for N\'{u}\~{n}ez $\nu$$^{2}$ \textasciicircum{}\textasciitilde{}\#\_ {[}\'{e}{]} ?.`,
    );
  });

  it("is no formula in CSV", () => {
    const cells = [files["spectrum.csv"], writeSed(analysis.sed, { format: "csv" })]
      .join("\n")
      .split(/[,\n]/);
    expect(cells.filter((cell) => cell.includes("=1+1")).length).toBeGreaterThan(10);
    expect(cells.filter((cell) => /^"?=/.test(cell))).toEqual([]);
  });

  it("cannot steer a terminal", () => {
    const fit = { ...analysis.fit, warnings: ["a\u001b[2J\rb"] };
    expect(summariseFit(fit).endsWith("\n- a [2J b")).toBe(true);
  });
});

const python = (code) => spawnSync("/usr/bin/python3", ["-c", code], { cwd: folder, encoding: "utf8" });

it.skipIf(lacks("astropy", python("import astropy").status === 0))("writes tables that astropy reads", () => {
  const { stdout, stderr } = python(`
import json
from astropy.table import QTable
s, e, c, q = (QTable.read(name + ".ecsv") for name in ["spectrum", "electrons", "covariance", "quantities"])
print(json.dumps([s.meta["name"], s["nu"][200].to_value("Hz"), s["total"][200].to_value("W/m2"), s["knot.Sync"][200].to_value("W/m2"),
  e["density"][0].to_value("m-3"), e["gamma"][0], c["covariance"][0] ** 0.5, q[q["name"] == "knot.P_B"]["value"][0]]))`);
  expect(stderr).toBe("");
  const [name, nu, total, knot, density, gamma, sigma, power] = JSON.parse(stdout);
  const { model, fit } = analysis;
  const ratios = [
    (1e3 * total) / model.evaluate([nu])[0],
    (1e3 * knot) / model.evaluateComponents([nu])["knot.Sync"][0],
    (1e-6 * density) / model.component("core").electronDensity([gamma])[0],
    sigma / fit.parameters["core.B"].error,
    power / fit.quantities["knot.P_B"].value,
  ];
  expect([name, ...ratios]).toEqual([MARKUP, ...ratios.map(() => expect.closeTo(1, 8))]);
});

describe.skipIf(lacks("Chromium", findProgram("chromium")))("the report in a browser", () => {
  const url = pathToFileURL(join(folder, "report.html")).href;
  const [requests, messages] = [[], []];
  const open = {};
  beforeAll(async () => {
    open.browser = await chromium.launch({ executablePath: findProgram("chromium") });
    open.page = await open.browser.newPage({ viewport: { width: 380, height: 800 } });
    open.page.on("request", (request) => requests.push(request.url()));
    open.page.on("console", (message) => messages.push(message.text()));
    await open.page.goto(url);
  });
  afterAll(() => open.browser?.close());

  it("is self-contained", async () => {
    expect([requests, messages]).toEqual([[url], []]);
    expect(await open.page.locator('script, [src], [href]:not([href^="#"], [href^="data:"])').count()).toBe(
      0,
    );
    expect(files["report.html"]).not.toMatch(/url\(|@import/);
  });

  it("shows markup in names as text", async () => {
    expect(await open.page.title()).toBe(MARKUP);
    expect(await open.page.locator("i, #x").count()).toBe(0);
    for (const place of [
      "h1",
      "#suggestions li",
      "#data .warnings li",
      "#data td",
      "#model td",
      "#shape li",
    ]) {
      expect(await open.page.locator(place).allTextContents(), place).toContain(MARKUP);
    }
  });

  it("has every section, with both zones, and fits a phone", async () => {
    expect((await open.page.locator("h2").allTextContents()).join(", ")).toBe(
      "Spectrum, What to try, Fit, Profiles, Posterior, Energetics, Shape and pre-fit, Data, Model",
    );
    expect(await open.page.locator("#energetics h3").allTextContents()).toEqual(["core", "knot"]);
    for (const section of ["fit", "profiles", "posterior", "model"]) {
      const names = await open.page.locator(`#${section} td:first-child`).allTextContents();
      expect(names, section).toEqual(expect.arrayContaining(["core.B", "knot.B"]));
    }
    expect(await open.page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  });
});

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { CHROMIUM, openSite } from "../../../../apps/demo/test/browser.ts";
import { chooseExample, enter, openFiles, showTab } from "../../../../apps/demo/test/page.ts";
import { publicData, root } from "../../../../testing/resources.ts";
import { timeLongRuns } from "../page-runs.ts";
import type { Row } from "../row.ts";

const MOVES = 150;
const FRAME_MILLISECONDS = 16;
const LOAD_KILOBYTES = 400;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Moves a slider once in each frame. A move is timed from its input event until the browser has run the scripts,
 * styles, layout and painting of that frame. The time between frames also takes in rasterising and display.
 */
async function timeSlider(page: Page, name: string, label: string): Promise<Row[]> {
  const { redraws, starts } = await page
    .locator(`[data-parameter="${name}"] [type=range]`)
    .evaluate(async (slider: HTMLInputElement, moves) => {
      const first = slider.valueAsNumber;
      const times = { redraws: [] as number[], starts: [] as number[] };
      const channel = new MessageChannel();
      channel.port1.start();
      for (let move = 0; move < moves; move++) {
        const before = document.querySelector(".layer.model")?.innerHTML;
        await new Promise((resolve) => {
          channel.port1.addEventListener("message", resolve, { once: true });
          requestAnimationFrame(() => {
            times.starts.push(performance.now());
            slider.value = String(first - 20 + Math.abs((move % 80) - 40));
            slider.dispatchEvent(new Event("input", { bubbles: true }));
            // A message that is posted here arrives once the frame is painted.
            channel.port2.postMessage(null);
          });
        });
        times.redraws.push(performance.now() - times.starts[move]);
        if (document.querySelector(".layer.model")?.innerHTML === before)
          throw new Error("The plot was not redrawn.");
      }
      return times;
    }, MOVES);
  const value = median(redraws);
  return [
    {
      label: `Slider to redrawn plot, median: ${label}`,
      value,
      unit: "ms",
      target: { text: `under ${FRAME_MILLISECONDS} ms`, met: value < FRAME_MILLISECONDS },
    },
    {
      label: "  from frame to frame in that drag (16.7 keeps up with the screen)",
      value: median(starts.slice(1).map((start, index) => start - starts[index])),
      unit: "ms",
    },
  ];
}

/** All that the browser fetches until the fitted example is on the screen, gzipped. */
async function weighFirstLoad(page: Page, url: string): Promise<Row> {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => bodies.push(response.body()));
  await page.goto(url, { waitUntil: "networkidle" });
  await page.locator("[data-chi2]").waitFor();
  const value = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
  page.removeAllListeners("response");
  return {
    label: "First load, gzipped",
    value,
    unit: "kB",
    target: { text: `under ${LOAD_KILOBYTES} kB`, met: value < LOAD_KILOBYTES },
  };
}

async function timeArchivalData(page: Page): Promise<Row[]> {
  const file = publicData("seds/ssdc_lin_Mrk421.txt");
  if (!existsSync(file)) {
    console.error("Skipping the SSDC file: set JETTS_DATA to the folder of the public data.");
    return [];
  }
  await chooseExample(page, "High-peaked");
  await openFiles(page, file);
  await page.getByText("ready to fit").waitFor();
  const binned = await timeSlider(page, "jet.B", "3,550-row SSDC file, binned as it opens");
  await showTab(page, "Data");
  await enter(page, "Bin width", "");
  await enter(page, "Fitted frequencies from", "");
  await showTab(page, "Parameters");
  return [...binned, ...(await timeSlider(page, "jet.B", "the same file, every point fitted"))];
}

export async function run(): Promise<Row[]> {
  if (!CHROMIUM) {
    console.error("Skipping the page: chromium is not on PATH.");
    return [];
  }
  execFileSync("npm", ["run", "build"], { cwd: join(root, "apps/demo"), stdio: "pipe" });
  const site = await openSite();
  try {
    const page = await site.newPage();
    const rows = [await weighFirstLoad(page, site.url)];
    rows.push(...(await timeSlider(page, "jet.R_H", "BL Lac example, with B following R_H")));
    await chooseExample(page, "Quasar");
    rows.push(...(await timeSlider(page, "jet.R_H", "quasar example, with three photon fields")));
    return [...rows, ...(await timeArchivalData(page)), ...(await timeLongRuns(site))];
  } finally {
    await site.close();
  }
}

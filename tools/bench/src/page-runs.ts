import { availableParallelism } from "node:os";
import type { Page } from "playwright-core";
import type { Site } from "../../../apps/demo/test/browser.ts";
import { button, enter, showTab } from "../../../apps/demo/test/page.ts";
import { jobStatus, watchWorkers } from "../../../apps/demo/test/running.ts";
import type { Row } from "./row.ts";

const REPEATS = 2;

/** A long job on the first example: the button that starts it, and the field that makes it long. */
interface LongJob {
  label: string;
  name: string;
  tab: string;
  field: string;
  value: number;
}

const SAMPLING: LongJob = {
  label: "Sample to an effective size of 10,000",
  name: "Sample",
  tab: "Posterior",
  field: "Target size",
  value: 10_000,
};
const FITTING: LongJob = {
  label: "Fit from 1,000 starts",
  name: "Fit",
  tab: "Best fit",
  field: "Starts",
  value: 1000,
};

async function withJob<T>(
  site: Site,
  cores: number,
  job: LongJob,
  use: (page: Page) => Promise<T>,
): Promise<T> {
  const page = await site.newPage();
  await watchWorkers(page, cores);
  await page.goto(site.url);
  await showTab(page, job.tab);
  await enter(page, job.field, String(job.value));
  return use(page).finally(() => page.context().close());
}

/** The seconds from a click until the page has taken in the job's outcome. */
function timeClick(page: Page, name: string): Promise<number> {
  return button(page, name).evaluate(async (element: HTMLElement) => {
    const began = performance.now();
    element.click();
    do await new Promise((resolve) => setTimeout(resolve, 20));
    while (document.querySelector(".job-status"));
    return (performance.now() - began) / 1000;
  });
}

/** The best times on one core and on all, taken in turns, and their ratio. */
async function timeGain(site: Site, job: LongJob): Promise<Row[]> {
  const cores = [1, availableParallelism()];
  const best = [Infinity, Infinity];
  for (let turn = 0; turn < 2 * REPEATS; turn++) {
    const seconds = await withJob(site, cores[turn % 2], job, (page) => timeClick(page, job.name));
    best[turn % 2] = Math.min(best[turn % 2], seconds);
  }
  return [
    { label: `${job.label}, one worker`, value: best[0], unit: "s" },
    { label: `  on ${cores[1]} cores`, value: best[1], unit: "s" },
    { label: "  gain", value: best[0] / best[1], unit: "×" },
  ];
}

async function timeStop(site: Site, job: LongJob): Promise<Row> {
  const value = await withJob(site, availableParallelism(), { ...job, value: 100_000 }, async (page) => {
    await button(page, job.name).click();
    await jobStatus(page).filter({ hasText: "about" }).waitFor();
    return timeClick(page, "Stop");
  });
  return {
    label: "  from Stop to the result",
    value,
    unit: "s",
    target: { text: "under 1 s", met: value < 1 },
  };
}

/** What the page's workers gain, and how soon they stop. */
export async function timeLongRuns(site: Site): Promise<Row[]> {
  const rows: Row[] = [];
  for (const job of [SAMPLING, FITTING]) rows.push(...(await timeGain(site, job)), await timeStop(site, job));
  return rows;
}

import type { Locator, Page } from "playwright-core";
import { button } from "./page.ts";

// The steps that a user takes around a long run, and what a test sees of its workers.

/** What the page has done with its workers. */
export interface Workers {
  started: number;
  alive: number;
  /** Those that were given a port to help through. */
  helpers: number;
}

/**
 * Makes the pages that are loaded from now on see so many `cores`, and count their workers. Beyond the first, each
 * worker can be `refused` by the browser, or be `silent`, as one is whose script never loads.
 */
export async function watchWorkers(page: Page, cores: number, fault?: "refused" | "silent"): Promise<void> {
  await page.addInitScript(`
    Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} });
    globalThis.workers = { started: 0, alive: 0, helpers: 0 };
    globalThis.Worker = class extends Worker {
      constructor(...options) {
        if (${fault === "refused"} && workers.alive > 0) throw new DOMException("No more workers", "SecurityError");
        super(...options);
        workers.started++;
        workers.alive++;
      }
      postMessage(message, ports) {
        if (message.help) workers.helpers++;
        if (!(message.help && ${fault === "silent"})) super.postMessage(message, ports);
      }
      terminate() {
        workers.alive--;
        super.terminate();
      }
    };`);
}

export function countWorkers(page: Page): Promise<Workers> {
  return page.evaluate("workers");
}

/** What the page says of the job under way. */
export function jobStatus(page: Page): Locator {
  return page.locator(".job-status");
}

/** Presses Stop once the status says all of `texts`, and waits for the job to end. */
export async function stopAt(page: Page, ...texts: RegExp[]): Promise<void> {
  await texts
    .reduce((status, hasText) => status.filter({ hasText }), jobStatus(page))
    .waitFor({ timeout: 240_000 });
  await button(page, "Stop").click();
  await jobStatus(page).waitFor({ state: "detached" });
}

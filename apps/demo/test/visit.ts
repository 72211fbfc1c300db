import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { lacks } from "../../../testing/resources.ts";
import { CHROMIUM, openSite } from "./browser.ts";

export const lacksChromium = () => lacks("Chromium (the command chromium)", CHROMIUM);

/**
 * Gives `visit`, which opens the page in a fresh profile, or in a second tab `beside` another page. Its test fails on
 * any console error or outside request.
 */
export function useSite(browser = "chromium-shell") {
  let site = null;
  beforeAll(async () => {
    site = await openSite(browser);
  });
  afterAll(() => site?.close());
  return async ({ hash = "", beside = null, script = null, ...options } = {}) => {
    const page = await (beside ? beside.context().newPage() : site.newPage(options));
    if (script) await page.addInitScript(script);
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(site.url))
        faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.context().close();
      expect(faults).toEqual([]);
    });
    await page.goto(site.url + hash);
    await page.locator("main").waitFor();
    return page;
  };
}

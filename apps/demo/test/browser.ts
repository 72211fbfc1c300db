import { join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { preview } from "vite";
import { findProgram, root } from "../../../testing/resources.ts";

/** The path of Chromium, if it is installed. */
export const CHROMIUM: string | undefined = findProgram("chromium");

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** The built page on loopback, and a browser to visit it with. */
export interface Site {
  url: string;
  browser: Browser;
  /** A page with storage of its own, not yet at any address. */
  newPage(options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

/** Serves the build from a folder of the site, as most hosts would, and starts Chromium. */
export async function openSite(): Promise<Site> {
  const server = await preview({
    configFile: false,
    root: join(root, "apps/demo"),
    base: "/some/folder/",
    logLevel: "silent",
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: QUIET });
  return {
    url: server.resolvedUrls?.local[0] as string,
    browser,
    async newPage(options) {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
      context.setDefaultTimeout(60_000);
      return context.newPage();
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, firefox, type Page } from "playwright-core";
import { preview } from "vite";
import { findProgram, root } from "../../../testing/resources.ts";

/** The path of Chromium, if it is installed. */
export const CHROMIUM: string | undefined = findProgram("chromium");

/** Chromium without its window, whose toolbar costs as much to start as the page does. Else the whole of Chromium. */
const CHROMIUM_SHELL = findProgram("chromium-headless-shell") ?? CHROMIUM;

/** The path of Firefox, if it is installed. */
export const FIREFOX: string | undefined = findProgram("firefox-esr") ?? findProgram("firefox");

const QUIET_CHROMIUM = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** Firefox looks up no name, uses no proxy, and runs none of its own services. */
const QUIET_FIREFOX = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

const LAUNCHERS = {
  chromium: (downloadsPath: string) =>
    chromium.launch({ executablePath: CHROMIUM, args: QUIET_CHROMIUM, downloadsPath }),
  "chromium-shell": (downloadsPath: string) =>
    chromium.launch({ executablePath: CHROMIUM_SHELL, args: QUIET_CHROMIUM, downloadsPath }),
  // This channel drives a stock Firefox, over WebDriver BiDi. From 1.65 on, Playwright needs a command that 153 lacks.
  firefox: (downloadsPath: string) =>
    firefox.launch({
      channel: "moz-firefox",
      executablePath: FIREFOX,
      downloadsPath,
      firefoxUserPrefs: QUIET_FIREFOX,
      // Firefox refuses a home that is another user's, as in a CI container, and needs leave to change its settings server.
      env: { ...process.env, HOME: userInfo().homedir, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    }),
};

/** The built page on loopback, and a browser to visit it with. */
export interface Site {
  url: string;
  browser: Browser;
  /** The folder that the browser saves files in. */
  downloads: string;
  /** A page with storage of its own, not yet at any address. */
  newPage(options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

/** Serves the build from a folder of the site, as most hosts would, and starts a browser. */
export async function openSite(name: keyof typeof LAUNCHERS = "chromium"): Promise<Site> {
  const server = await preview({
    configFile: false,
    root: join(root, "apps/demo"),
    base: "/some/folder/",
    logLevel: "silent",
    preview: { host: "127.0.0.1", port: 0 },
  });
  const downloads = await mkdtemp(join(tmpdir(), "jetts-downloads-"));
  const browser = await LAUNCHERS[name](downloads);
  return {
    url: server.resolvedUrls?.local[0] as string,
    browser,
    downloads,
    async newPage(options) {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
      context.setDefaultTimeout(60_000);
      return context.newPage();
    },
    async close() {
      await browser.close();
      await server.close();
      await rm(downloads, { recursive: true, force: true });
    },
  };
}

import { readFile } from "node:fs/promises";
import type { FileChooser, Locator, Page } from "playwright-core";

// The steps that a user takes on the page, by the names that the page gives its controls.

export function button(page: Page | Locator, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

export function field(page: Page | Locator, label: string): Locator {
  return page.getByLabel(label, { exact: true });
}

/** All the controls of one parameter. */
export function control(page: Page, name: string): Locator {
  return page.locator(`[data-parameter="${name}"]`);
}

export async function showTab(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name }).click();
  await page.locator("[aria-busy=true]").waitFor({ state: "detached" });
}

/** Types into a field, and presses Enter. */
export async function enter(page: Page, label: string, text: string): Promise<void> {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

export async function shownValue(page: Page, name: string): Promise<number> {
  return Number(await field(page, `Value of ${name}`).inputValue());
}

export async function shownChi2(page: Page): Promise<number> {
  return Number(await page.locator("[data-chi2]").getAttribute("data-chi2"));
}

export async function chooseExample(page: Page, name: string): Promise<void> {
  await button(page, "Examples").click();
  await page.getByRole("menuitem", { name }).click();
  await page.getByRole("heading", { level: 1, name }).waitFor();
}

/** The names in the list of projects. */
export async function projectNames(page: Page): Promise<string[]> {
  await button(page, "Projects").click();
  const names = await page.locator(".project-name strong").allInnerTexts();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  return names;
}

export async function openProject(page: Page, name: string): Promise<void> {
  await button(page, "Projects").click();
  await page.locator(".project-name").getByText(name, { exact: true }).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

/** Answers the page's question for a redshift. */
export async function giveRedshift(page: Page, z: number): Promise<void> {
  await enter(page, "Redshift of these data", String(z));
}

export async function openFiles(
  page: Page,
  files: Parameters<FileChooser["setFiles"]>[0],
  by = "Open",
): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, by).click()]);
  await chooser.setFiles(files);
}

/** A file to open that is not on disk. */
export function fileOf(
  name: string,
  content: string | Uint8Array,
): { name: string; mimeType: string; buffer: Buffer } {
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
}

/** Saves through the Save menu, and gives the file. */
export async function saveFile(page: Page, item: string): Promise<ReturnType<typeof fileOf>> {
  await button(page, "Save").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: item }).click(),
  ]);
  return fileOf(download.suggestedFilename(), await readFile(await download.path()));
}

/** Presses a job's button, and waits until the job is over and undo offers to take it back. */
export async function runJob(page: Page, name: "Auto" | "Pre-fit" | "Fit" | "Sample"): Promise<void> {
  const step = { Auto: "automatic fit", "Pre-fit": "pre-fit", Fit: "fit", Sample: "sampling" }[name];
  await button(page, name).click();
  await button(page, "Sample").waitFor({ timeout: 240_000 });
  await button(page, `Undo the ${step}`).waitFor();
}

export async function waitUntilKept(page: Page): Promise<void> {
  await page.locator("[data-keeping=kept]").waitFor({ state: "attached" });
}

/** Reloads once the page has stored its work. */
export async function reload(page: Page): Promise<void> {
  await waitUntilKept(page);
  await page.reload();
  await page.locator("main").waitFor();
}

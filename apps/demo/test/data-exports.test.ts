import { readSed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { saveFile } from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

describe.skipIf(lacksChromium())("the exports of data", () => {
  const visit = useSite();

  it("serve JetSeT and Gammapy, and say what those will not see", async () => {
    const page = await visit();
    const { points } = readSed((await saveFile(page, "CSV, as fitted")).buffer);
    for (const [program, loss] of [
      ["JetSeT", "no mark for simulated data"],
      ["Gammapy", "no data sets"],
    ]) {
      const { name, buffer } = await saveFile(page, program);
      expect(name).toContain(`-${program.toLowerCase()}.ecsv`);
      expect(readSed(buffer)).toMatchObject({ simulated: true, points });
      expect(await page.locator(".notices").innerText()).toContain(loss);
    }
  });
});

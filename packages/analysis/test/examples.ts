import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readSed, Sed, writeSed } from "@jetts/data";
import { root } from "../../../testing/resources.ts";

const text = (path) => readFileSync(join(root, "examples", path), "utf8");

const hbl = readSed(text("seds/hbl.ecsv"));

/** The simulated BL Lac with all that a selection acts on: dates, a flare, and one detection that is far too faint. */
export const campaign = new Sed({
  ...hbl.toData(),
  points: hbl.points.flatMap((point, i) => {
    const quiet = { ...point, start: 55000 + i, stop: 55001 + i };
    const flare = { ...point, nuFnu: 3 * point.nuFnu, start: 56000, stop: 56001 };
    const stray = { ...quiet, nu: 1.01 * point.nu, nuFnu: 1e-4 * point.nuFnu };
    const faint = { ...stray, errorLow: 0.1 * stray.nuFnu, errorHigh: 0.1 * stray.nuFnu };
    return [quiet, ...(point.dataset === "infrared" ? [flare] : []), ...(i === 12 ? [faint] : [])];
  }),
});

export const files = {
  "hbl.ecsv": text("seds/hbl.ecsv"),
  "quasar.ecsv": text("seds/quasar.ecsv"),
  "campaign.ecsv": writeSed(campaign),
  "hbl.yaml": text("models/hbl.yaml"),
};

/** A result without what depends on the clock. */
export const timeless = (result) => ({ ...result, seconds: 0 });

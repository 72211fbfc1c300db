import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RELEASED } from "../files.ts";
import { importRelease, inRelease } from "./release.ts";

const BANDS = [
  { dataset: "millimetre", range: [1.1e11, 3.45e11], points: 2, relativeError: 0.1 },
  { dataset: "optical", range: [1.4e13, 1.5e15], points: 4, relativeError: 0.05 },
  { dataset: "X-ray", range: [8e16, 1e19], points: 5, relativeError: 0.05 },
  { dataset: "GeV", range: [3e22, 3e25], points: 4, relativeError: 0.12 },
  { dataset: "TeV", range: [5e25, 8e27], points: 4, relativeError: 0.15, sensitivity: 3e-13 },
];

/** Simulates the example BL Lac: on two nights with dates, and once without. */
export async function recordSeds(): Promise<void> {
  const { loadModel, Sed, simulateSed, writeSed } = await importRelease("dist/index.js");
  const model = loadModel(readFileSync(inRelease("examples/models/hbl.yaml")));
  const observe = (seed: number) => simulateSed(model, { seed, bands: BANDS, name: "Invented BL Lac β" });
  const points = [60_000, 60_100].flatMap((start, night) =>
    observe(night + 1).points.map((point: object) => ({ ...point, start, stop: start + 0.5 })),
  );
  const folder = join(RELEASED, "inputs/seds");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "campaign.ecsv"), writeSed(new Sed({ ...observe(1).toData(), points })));
  writeFileSync(join(folder, "survey.ecsv"), writeSed(observe(3), { format: "gammapy" }));
}

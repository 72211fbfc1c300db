import { FREQUENCIES, listArchives, RELEASED } from "../files.ts";
import { releasedJson, writeRecord } from "./release.ts";

/** Records the spectrum that the release computes from each of its archives. */
export function recordSpectra(): void {
  const spectra = listArchives().map((path) => [
    path,
    releasedJson(RELEASED, ["eval", path, "--nu", FREQUENCIES.join()]).json.total,
  ]);
  writeRecord("spectra.json", Object.fromEntries(spectra));
}

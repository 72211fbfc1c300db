import { JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { option } from "./messages.ts";
import { Sed } from "./sed.ts";
import { SHARED_KEYS } from "./shared-keys.ts";

/**
 * Joins SEDs of one source. Every point keeps its data set, times, limit and errors. The name and the redshift
 * are the first that are known, unless given; the result is simulated if any part is.
 */
export function mergeSeds(seds: readonly Sed[], options: { name?: string; z?: number | null } = {}): Sed {
  if (!Array.isArray(seds))
    throw new JettsError("bad-type", "Give the SEDs as one list, as in mergeSeds([a, b]).");
  checkOptions(options, "the options of a merge", {
    keys: { name: "text", z: "any" },
    beside: SHARED_KEYS,
    misnomers: { redshift: "z" },
  });
  if (seds.length === 0)
    throw new JettsError("no-points", "There is nothing to merge: give at least one SED.");
  const warnings = seds.flatMap((sed) => sed.warnings);
  const redshifts = [...new Set(seds.map((sed) => sed.z).filter((z) => z !== null))];
  if (redshifts.length > 1 && typeof options.z !== "number") {
    warnings.push(
      `The files give different redshifts (${redshifts.join(", ")}); the first is used. Set ${option("z")} to choose.`,
    );
  }
  const simulated = seds.some((sed) => sed.simulated);
  if (simulated && !seds.every((sed) => sed.simulated)) {
    warnings.push("Simulated and observed data are mixed, so the whole SED is marked as simulated.");
  }
  return new Sed({
    name: options.name ?? seds.find((sed) => sed.name !== "")?.name,
    z: options.z ?? redshifts[0],
    simulated,
    warnings,
    points: seds.flatMap((sed) => sed.points),
  });
}

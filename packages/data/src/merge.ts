import { JettsError } from "@jetts/astro";
import { checkOptions, isMapping } from "@jetts/astro/guards";
import { option, quote, quoteList } from "./messages.ts";
import { Sed } from "./sed.ts";
import { SHARED_KEYS } from "./shared-keys.ts";

const MOST_NAMED = 10;

/**
 * Joins SEDs of one source. Every point keeps its data set, state, times, limit and errors. The name and the redshift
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

function tagState([state, sed]: [string, Sed]): Sed {
  if (!(sed?.points?.length > 0))
    throw new JettsError("no-points", `The state ${quote(state)} needs an SED with at least one point.`);
  if (sed.states?.length > 1) {
    throw new JettsError(
      "mixed-states",
      `The data of the state ${quote(state)} already hold the states ${quoteList(sed.states, MOST_NAMED)}. Give it the points of one of them, as filterState does.`,
    );
  }
  return new Sed({ ...sed, warnings: [], points: sed.points.map((point) => ({ ...point, state })) });
}

/**
 * Joins the SEDs of several states of one source, as in `mergeStates({ quiet, flare })`, and tags each point with its
 * state. A warning appears once, and names its states unless it holds for all. The rest is as in `mergeSeds`.
 */
export function mergeStates(
  seds: Readonly<Record<string, Sed>>,
  options: { name?: string; z?: number | null } = {},
): Sed {
  if (!isMapping(seds) || Array.isArray(seds.points))
    throw new JettsError(
      "bad-type",
      "Give the SEDs by the names of their states, as in mergeStates({ quiet, flare }).",
    );
  const entries = Object.entries(seds);
  const merged = mergeSeds(entries.map(tagState), options);
  const warnings = [...new Set(entries.flatMap(([, sed]) => sed.warnings))].map((warning) => {
    const states = entries.filter(([, sed]) => sed.warnings.includes(warning)).map(([state]) => state);
    if (states.length === entries.length) return warning;
    return `In the state${states.length > 1 ? "s" : ""} ${quoteList(states, MOST_NAMED)}: ${warning}`;
  });
  return new Sed({ ...merged, warnings: [...warnings, ...merged.warnings] });
}

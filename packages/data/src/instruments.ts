// The systematics and upper limits that hold for each point.
import { checkOptions } from "@jetts/astro/guards";
import { checkNames, checkShare, checkSpan } from "./checks.ts";
import type { SedPoint } from "./point.ts";
import type { Sed } from "./sed.ts";

/** How to prepare the points that match all of `datasets`, `range` and `states`. One that is absent matches every point. */
export interface InstrumentRule {
  /** These data sets are also binned apart, each by itself. */
  readonly datasets?: readonly string[];
  /** In Hz. A bin is matched by its own frequency. */
  readonly range?: readonly [low: number, high: number];
  readonly states?: readonly string[];
  /** The share of the flux to add to each error, in place of the general one. */
  readonly systematics?: number;
  /** Whether the detections count as upper limits, whatever the general band says. */
  readonly upperLimits?: boolean;
}

/** Refuses a rule that is unsound, or that names what `sed` lacks. */
export function checkRule(rule: InstrumentRule, sed: Sed): void {
  checkOptions(rule, "an instrument", {
    keys: { datasets: "list", range: "range", states: "list", systematics: "any", upperLimits: "switch" },
    beside: ["name", "likelihood", "dof", "scatter", "calibration"],
    misnomers: { band: "range", nuRange: "range", UL: "upperLimits" },
  });
  if (rule.datasets) checkNames(rule.datasets, sed.datasets, "data set");
  if (rule.states) checkNames(rule.states, sed.states, "state");
  if (rule.range) checkSpan(rule.range, "frequency range");
  checkShare(rule.systematics ?? 0);
}

function isWithin(nu: number, [low, high]: readonly [number, number]): boolean {
  return nu >= low && nu <= high;
}

/** What the options ask for one point. Of the rules that match it, the later wins, setting by setting. */
export function treatmentOf(
  { nu, dataset, state = "" }: SedPoint,
  options: {
    systematics?: number;
    upperLimits?: readonly [number, number];
    instruments?: readonly InstrumentRule[];
  },
): { systematics: number; upperLimit: boolean } {
  let systematics = options.systematics ?? 0;
  let upperLimit = !!options.upperLimits && isWithin(nu, options.upperLimits);
  for (const rule of options.instruments ?? []) {
    if (rule.datasets?.includes(dataset) === false || rule.states?.includes(state) === false) continue;
    if (rule.range && !isWithin(nu, rule.range)) continue;
    systematics = rule.systematics ?? systematics;
    upperLimit = rule.upperLimits ?? upperLimit;
  }
  return { systematics, upperLimit };
}

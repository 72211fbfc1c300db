import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { jetQuantities } from "@jetts/radiative/unstable";
import { findParameter } from "../prefit/assign.ts";
import { upstreamOf } from "../quantities.ts";
import { countFrequencies, toLogPoints, within } from "../shape/log-points.ts";
import { formatLogRange } from "../shape/shape-sed.ts";
import type { SedShape } from "../shape/types.ts";
import type { FrequencyRange } from "../statistic/statistic.ts";
import { listNames } from "../wording.ts";

const FEWEST_DETECTIONS = 3;
/** The order in which parameters are given up when there are too few points; those of the shape come after. */
const EXPENDABLE = ["beam_obj", "theta_open", "T_Disk", "gmin", "gmax", "L_Disk", "R", "R_H"];

/** The quantities that follow from any of the `guesses`. The points show the peaks of a hump, whatever model is behind it. */
function listAssumed(jet: Jet, guesses: readonly Parameter[], showsCompton: boolean): string[] {
  const seen = showsCompton ? /^nu_peak|^compton/ : /^nu_peak_sync/;
  return jetQuantities(jet)
    .filter(({ name, inputs }) => !seen.test(name) && guesses.some((each) => upstreamOf(inputs).has(each)))
    .map(({ name }) => `${jet.name}.${name}`);
}

/**
 * Freezes, at their pre-fit values, the parameters that the points in `range` cannot fit. It says which, and lists the
 * quantities that are thereby `assumed`. The `spared` stay free.
 */
export function holdUnmeasured(
  model: Model,
  jet: Jet,
  sed: Sed,
  range: FrequencyRange,
  shape: SedShape,
  spared: readonly Parameter[],
): { fallbacks: string[]; assumed: string[] } {
  const logRange = [Math.log10(range[0]), Math.log10(range[1])] as const;
  const points = within(toLogPoints(sed), logRange);
  const detections = countFrequencies(points);
  if (detections < FEWEST_DETECTIONS) {
    throw new JettsError(
      "too-few-points",
      `The automatic fit needs detections at ${FEWEST_DETECTIONS} or more frequencies from ${formatLogRange(logRange)}, but there are ${detections}. Widen the range, use finer bins, or add data.`,
    );
  }
  const fallbacks: string[] = [];
  const guesses: Parameter[] = [];
  const hold = (parameters: readonly (Parameter | undefined)[], reason: string): void => {
    const held = parameters.filter(
      (parameter): parameter is Parameter => parameter?.free === true && !spared.includes(parameter),
    );
    if (held.length === 0) return;
    for (const parameter of held) parameter.frozen = true;
    // The temperature of a disk that does not show hardly moves any quantity.
    guesses.push(...held.filter(({ name }) => name !== "T_Disk"));
    const names = listNames(held.map(({ fullName }) => fullName));
    fallbacks.push(
      `${reason}, so the fit holds ${names} at the pre-fit's ${held.length > 1 ? "values" : "value"}.`,
    );
  };
  const named = (names: readonly string[]): (Parameter | undefined)[] =>
    names.map((name) => findParameter(jet, name));

  const valley = shape.synchrotronPeak?.logRange[1] ?? Infinity;
  const showsCompton = points.some(({ x }) => x > valley);
  if (!showsCompton) {
    // The size of the blob is what lets a model keep under a limit there.
    const hasLimit = sed.points.some(({ nu }) => nu > Math.max(10 ** valley, range[0]) && nu <= range[1]);
    const size = hasLimit ? [] : ["R", "R_H"];
    hold(
      named(["B", ...size, "theta_open", "beam_obj"]),
      "No detection in the range lies on the Compton hump",
    );
  }
  if (!shape.disk) hold(named(["T_Disk"]), "No points show the disk");
  const galaxy = model.components.find(({ type }) => type === "host");
  if (galaxy && !shape.host) hold(galaxy.listParameters(), "No points show the host galaxy");

  // Each calibration factor is measured by its own prior.
  const free = model.freeParameters().filter(({ name }) => name !== "calibration");
  const order = [...named(EXPENDABLE), ...named(Object.keys(jet.emitters.parameters).reverse()), ...free];
  const spare = [...new Set(order)].filter(
    (parameter) => parameter?.free && parameter !== jet.parameters.N && !spared.includes(parameter),
  );
  hold(
    spare.slice(0, Math.max(0, free.length - (detections - 1))),
    `There are only ${detections} detections in the range`,
  );
  return { fallbacks, assumed: listAssumed(jet, guesses, showsCompton) };
}

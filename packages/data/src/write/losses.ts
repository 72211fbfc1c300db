// What the program that a file is written for will not see of the SED.
import { count, quote } from "../messages.ts";
import type { SedPoint } from "../point.ts";
import type { Sed } from "../sed.ts";
import { STATE_COLUMN, shownDataset, shownText, toElectronVolts } from "./extras.ts";
import { gammapyRows, isAsymmetric, isLowerLimit } from "./layouts.ts";
import { chosenFormat, type SedFormat } from "./sed.ts";

type Loss = string | false;

/** The sentence for the number of items that pass a test, if any does. */
function counted<T>(
  items: readonly T[],
  test: (item: T) => unknown,
  sentence: (points: string) => string,
): Loss {
  const { length } = items.filter(test);
  return length > 0 && sentence(count(length, "point"));
}

function peerLosses({ points, states }: Sed, peer: string): Loss[] {
  return [
    counted(points, isLowerLimit, (some) =>
      points.every(isLowerLimit)
        ? `${peer} has no lower limits, and the SED holds nothing else, so the file is of no use to it.`
        : `${peer} has no lower limits, so it does not see ${some}. The file keeps each in a comment line, which jetts reads.`,
    ),
    counted(
      points,
      (point) => point.eblCorrected,
      (some) =>
        `${peer} does not see the mark on ${some} already corrected for the EBL. Leave such points out of a fit with absorption.`,
    ),
    states.length > 1 &&
      `${peer} has no states, so it sees the points of all ${states.length} as one SED. The file keeps them in the column ${STATE_COLUMN}, which jetts reads.`,
  ];
}

function jetsetLosses(sed: Sed): Loss[] {
  const detections = sed.points.filter((point) => !point.limit);
  return [
    ...peerLosses(sed, "JetSeT"),
    sed.z === null &&
      "The redshift is unknown, and is written as null. JetSeT opens the file, but needs a redshift for luminosities and for its first guess of a model.",
    counted(
      detections,
      isAsymmetric,
      (some) =>
        `JetSeT has one error for each point, so it gets the mean of the lower and the upper error of ${some}.`,
    ),
    sed.simulated &&
      "JetSeT has no mark for simulated data, and shows these points as it would observed ones.",
  ];
}

function gammapyLosses(sed: Sed): Loss[] {
  const shifts = gammapyRows(sed).map(({ point, energy }) => energy / toElectronVolts(point.nu) - 1);
  const most = shifts.reduce((a, b) => Math.max(a, b), 0).toExponential(0);
  const isDated = ({ start, stop }: SedPoint): boolean => (start ?? stop) !== null;
  const unseen = [sed.datasets.length > 1 && "data sets", sed.points.some(isDated) && "times"].filter(
    Boolean,
  );
  return [
    ...peerLosses(sed, "Gammapy"),
    counted(
      shifts,
      Boolean,
      (some) =>
        `Gammapy refuses repeated energies, so the energy of ${some} is raised, by a share of about ${most} at most. jetts reads the original frequencies.`,
    ),
    unseen.length > 0 &&
      `Gammapy's flux points have no ${unseen.join(" or ")}. The file keeps them in columns that astropy and jetts read.`,
  ];
}

function renamings(sed: Sed, format: SedFormat): Loss[] {
  const shown = (name: string): string => shownDataset(name, format === "jetset");
  const [first, ...others] = sed.datasets.filter((name) => shown(name) !== name);
  const more = others.length > 0 ? `, and ${count(others.length, "other")} under a changed name too` : "";
  return [
    first !== undefined &&
      `Other programs see the data set ${quote(first)} as ${quote(shown(first))}${more}. jetts reads the original.`,
    format === "csv" &&
      shownText(sed.name) !== sed.name &&
      `Other programs see the name of the source as ${quote(shownText(sed.name))}, on one line and without outer blanks. jetts reads the original.`,
  ];
}

/**
 * Tells, in sentences for the user, what JetSeT, Gammapy or a spreadsheet will not see in the text that `writeSed`
 * gives with the same options. The list is empty if everything carries over.
 */
export function describeLosses(sed: Sed, options: { format?: SedFormat } = {}): string[] {
  const format = chosenFormat(options);
  if (sed.length === 0) return ["The SED has no points, so the file holds only a header."];
  const own = { jetset: jetsetLosses, gammapy: gammapyLosses, csv: () => [] }[format](sed);
  return [...own, ...renamings(sed, format)].filter((loss) => loss !== false);
}

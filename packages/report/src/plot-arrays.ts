import type { Sed } from "@jetts/data";
import type { Goodness } from "@jetts/fit";
import type { Model } from "@jetts/model";
import type { PlotCurve, PlotDataset } from "@jetts/plot";
import { countCorrected } from "./analysis.ts";
import { breakDown, emits } from "./spectra.ts";
import { inEachState } from "./states.ts";

/** A limit that the model clears by this much in σ has no residual worth drawing. */
const QUIET_LIMIT = 0.5;
const WITHOUT_EBL = "Total, without EBL";

/** Splits a list that has one entry for each point of the SED into one list for each data set. */
function byDataset<T>(sed: Sed, entries: readonly T[]): T[][] {
  const lists = new Map<string, T[]>(sed.datasets.map((name) => [name, []]));
  for (const [index, { dataset }] of sed.points.entries()) lists.get(dataset)?.push(entries[index]);
  return [...lists.values()];
}

/** The data sets of an SED as @jetts/plot takes them, in the order of `sed.datasets`. */
export function toPlotDatasets(sed: Sed): PlotDataset[] {
  const names = sed.datasets;
  return byDataset(sed, sed.points).map((points, index) => ({
    name: names[index],
    nu: points.map(({ nu }) => nu),
    nuFnu: points.map(({ nuFnu }) => nuFnu),
    errorLow: points.map(({ errorLow }) => errorLow),
    errorHigh: points.map(({ errorHigh }) => errorHigh),
    limit: points.map(({ limit }) => limit),
    ...(countCorrected({ points }) > 0 && { eblCorrected: points.map(({ eblCorrected }) => !!eblCorrected) }),
    ...(points.some(({ state }) => state) && { state: points.map(({ state }) => state) }),
  }));
}

/** Each data set has the style of its place in `order`, or the neutral one if it has none there. */
export function styledDatasets(sed: Sed, order: readonly string[] | undefined): PlotDataset[] {
  const datasets = toPlotDatasets(sed);
  return order ? datasets.map((dataset) => ({ ...dataset, style: order.indexOf(dataset.name) })) : datasets;
}

/**
 * The total and each component at `nu` (Hz) as they reach the observer, and the unabsorbed total if there is
 * absorption. Where the model expression is no weighted sum, the components are intrinsic and are named so.
 * Parts that are zero throughout are left out. If `sed` has points that are corrected for the EBL, the total that they
 * are compared with takes the place of the unabsorbed one. With states, the curves are those of `model.state`.
 */
export function toPlotCurves(model: Model, nu: ArrayLike<number>, sed?: Sed): PlotCurve[] {
  if (!emits(model)) return [];
  const { total, parts, isObserved, unabsorbed } = breakDown(model, nu);
  const shining = parts.filter(({ nuFnu }) => nuFnu.some((flux) => flux > 0));
  const curves: PlotCurve[] = [{ name: "Total", nu, nuFnu: total, role: "total" }];
  for (const { name, nuFnu } of parts.length > 1 ? shining : []) {
    curves.push({ name: isObserved ? name : `${name} (intrinsic)`, nu, nuFnu, role: "component" });
  }
  if (countCorrected(sed) > 0 && model.components.some(({ isEbl }) => isEbl))
    curves.push({ name: WITHOUT_EBL, nu, nuFnu: model.evaluateWithoutEbl(nu), role: "reference" });
  else if (unabsorbed) curves.push({ name: "Total, unabsorbed", nu, nuFnu: unabsorbed, role: "reference" });
  return curves;
}

/**
 * The total of each state at `nu` (Hz), for a figure that has `states`. Where `sed` has points that are corrected for
 * the EBL, their state also has the total that they are compared with. Without states, this is `toPlotCurves`.
 */
export function toStateCurves(model: Model, nu: ArrayLike<number>, sed?: Sed): PlotCurve[] {
  if (model.states.length < 2 || !emits(model)) return toPlotCurves(model, nu, sed);
  const hasEbl = model.components.some(({ isEbl }) => isEbl);
  return inEachState(model, (state) => {
    const curves: PlotCurve[] = [{ name: `${state}`, nu, nuFnu: model.evaluate(nu), role: "total", state }];
    if (hasEbl && sed?.points.some((point) => point.eblCorrected && point.state === state))
      curves.push({ name: WITHOUT_EBL, nu, nuFnu: model.evaluateWithoutEbl(nu), role: "reference", state });
    return curves;
  }).flat();
}

/**
 * (data − model)/σ from a fit of `sed` or from `goodnessOfFit`, matching `toPlotDatasets(sed)`. A point outside
 * their frequency range gives NaN, and so do a limit that is well kept and a duplicate that is corrected for the EBL.
 */
export function toPlotResiduals({ residuals }: Pick<Goodness, "residuals">, sed: Sed): Float64Array[] {
  let next = 0;
  const values = sed.points.map(({ nu, nuFnu, eblCorrected, dataset, state }) => {
    const fitted = residuals[next];
    if (fitted?.nu !== nu || (fitted.state ?? state) !== state) return Number.NaN;
    // A duplicate that was left out has the frequency of its original.
    if (eblCorrected && !(fitted.eblCorrected && fitted.nuFnu === nuFnu && fitted.dataset === dataset))
      return Number.NaN;
    const { residual, limit } = residuals[next++];
    return limit && Math.abs(residual) < QUIET_LIMIT ? Number.NaN : residual;
  });
  return byDataset(sed, values).map((list) => Float64Array.from(list));
}

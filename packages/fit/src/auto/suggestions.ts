import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Residual } from "../result.ts";
import type { LogRange } from "../shape/log-points.ts";
import { formatNumber, shapeSed } from "../shape/shape-sed.ts";
import type { SedShape } from "../shape/types.ts";
import { checkSharedOptions } from "../shared-options.ts";
import { goodnessOfFit } from "../statistic/goodness.ts";
import { jetsOf } from "../statistic/jets.ts";
import type { FrequencyRange } from "../statistic/statistic.ts";
import { listNames } from "../wording.ts";
import { describeStrays, findStrays } from "./strays.ts";

/** A fit is poor when its null-hypothesis probability is below this. */
const POOR = 0.01;
/** A sign counts from this many σ. */
const CLEAR = 2.5;
/** Scatter is worth naming from this share of χ². */
const ROUGH = 0.3;
const NAMED_POINTS = 3;
/** Beyond this redshift a host galaxy seldom shows. */
const FARTHEST_HOST = 0.7;

/** In log₁₀ Hz. */
const RADIO: LogRange = [0, 11];
const VERY_HIGH: LogRange = [25.4, Infinity];

function inBand(residuals: readonly Residual[], [low, high]: LogRange): Residual[] {
  return residuals.filter(({ nu }) => nu >= 10 ** low && nu < 10 ** high);
}

/** The share of χ² that is scatter between neighbouring points, which no smooth model removes. */
function roughness(residuals: readonly Residual[], chi2: number): number {
  const sorted = residuals.toSorted((a, b) => (a.state ?? "").localeCompare(b.state ?? "") || a.nu - b.nu);
  const jumps = sorted.map((point, i) =>
    i > 0 && point.state === sorted[i - 1].state && point.nu < 2 * sorted[i - 1].nu
      ? (point.residual - sorted[i - 1].residual) ** 2 / 2
      : 0,
  );
  return jumps.reduce((sum, jump) => sum + jump, 0) / chi2;
}

function describeWorst(residuals: readonly Residual[], chi2: number): string {
  const worst = residuals
    .toSorted((a, b) => Math.abs(b.residual) - Math.abs(a.residual))
    .slice(0, NAMED_POINTS);
  const share = worst.reduce((sum, { residual }) => sum + residual ** 2, 0) / chi2;
  const places = worst.map(
    ({ nu, residual, state }) =>
      `${formatNumber(nu)} Hz${state ? ` in ${state}` : ""} (${formatNumber(Math.abs(residual))}σ ${residual > 0 ? "above" : "below"})`,
  );
  return `Check the points furthest from the model, which give ${Math.round(100 * share)}% of χ²: ${listNames(places)}.`;
}

/** Whether a host galaxy would take away most of the misfit of the synchrotron hump. */
function showsHost(sed: Sed, { synchrotronPeak }: SedShape): boolean {
  const withHost = shapeSed(sed, { host: true }).synchrotronPeak;
  if (!synchrotronPeak || !withHost) return false;
  return synchrotronPeak.chi2 - withHost.chi2 > Math.max(CLEAR ** 2, synchrotronPeak.chi2 / 3);
}

/** The light or the absorption that a jet model lacks, and that the data hint at. */
function suggestPhysics(model: Model, sed: Sed, residuals: readonly Residual[]): string[] {
  const lacksHost = model.components.every(({ type }) => type !== "host");
  const shape = shapeSed(sed);
  const { sourceClass, synchrotronPeak, comptonPeak } = shape;
  const dominance =
    synchrotronPeak && comptonPeak ? 10 ** (comptonPeak.Sp.value - synchrotronPeak.Sp.value) : 0;
  const isQuasarLike = sourceClass === "LSP" || dominance > (sourceClass === "ISP" ? 1 : 3);
  const suggestions: string[] = [];
  if (isQuasarLike && jetsOf(model).every(({ fields }) => fields.length === 0)) {
    const sign =
      sourceClass === "LSP" ? "The synchrotron peak is low" : "The Compton hump is the brighter one";
    suggestions.push(
      `${sign}, as in a quasar, where light from outside the jet is scattered too. Add a disk, a broad-line region and a torus (--external).`,
    );
  }
  if (lacksHost && !isQuasarLike && (sed.z ?? 0) < FARTHEST_HOST && showsHost(sed, shape)) {
    suggestions.push(
      "The near-infrared and optical points form a bump, as starlight does. Add a host galaxy (--host).",
    );
  }
  const veryHigh = inBand(residuals, VERY_HIGH).filter(({ eblCorrected }) => !eblCorrected);
  const lacksEbl = !model.components.some(({ isEbl }) => isEbl);
  if (lacksEbl && veryHigh.reduce((sum, { residual }) => sum + residual ** 2 - 1, 0) > CLEAR ** 2) {
    suggestions.push(
      "The points above 100 GeV fit badly. Unless they are corrected for EBL absorption, add it (--ebl Franceschini_2008).",
    );
  }
  const radio = inBand(residuals, RADIO);
  if (radio.reduce((sum, { residual }) => sum + residual, 0) > CLEAR * Math.sqrt(radio.length)) {
    suggestions.push(
      "The radio points lie above the model. They come from further down the jet than one compact zone, so leave them out (--range 1e11:1e29).",
    );
  }
  return suggestions;
}

/**
 * What to try when a model, as it stands, fits the points in `range` (Hz) poorly: sentences that follow from the
 * shape of the data, the residuals and what the model lacks. Empty if the fit is good.
 */
export function suggestImprovements(
  model: Model,
  sed: Sed,
  options: { range?: FrequencyRange } = {},
): string[] {
  checkSharedOptions(options, "the options of suggestImprovements", ["range"], sed);
  const { range } = options;
  const { chi2, probability, residuals } = goodnessOfFit(model, sed, { range });
  if (probability === null || probability >= POOR) return [];
  const [jet] = jetsOf(model);
  const distinct = sed.dropEblDuplicates();
  const fitted = range ? distinct.filterFrequency(range) : distinct;
  const strays = findStrays(fitted);
  const hints = (sed.states.length > 1 ? sed.states : [undefined]).flatMap((state) => {
    const misfits = residuals.filter((each) => !state || each.state === state);
    // A state that is fitted well asks for no more physics, whatever shape its few points suggest.
    const isFitted = state && misfits.reduce((sum, { residual }) => sum + residual ** 2 - 1, 0) <= 0;
    if (!jet || isFitted) return [];
    const own = (state ? sed.filterState(state) : sed).with({ z: sed.z ?? jet.parameters.z_cosm.value });
    return suggestPhysics(model, own, misfits);
  });
  const suggestions = [...new Set(hints)];
  if (strays.length > 0) {
    suggestions.unshift(
      `The data hold ${describeStrays(strays)}. Such points pull a model down, so leave them out (--drop-strays), or the data sets that hold them (--exclude-dataset).`,
    );
  }
  if (roughness(residuals, chi2) > ROUGH) {
    suggestions.push(
      "Neighbouring points disagree by more than their errors, as data of different dates do. Choose one period (--time), or allow for variability (--systematics 30%).",
    );
  }
  if (
    sed.states.length > 1 &&
    model.freeParameters().some(({ fullName }) => fullName.split(".").length === 2)
  ) {
    suggestions.push(
      "The states may differ in more than the model allows. Let further parameters differ between them (more --per-state, or fewer --shared).",
    );
  }
  if (jet && suggestions.length === 0) {
    const other = jet.emitters.name === "bkn" ? "lppl" : "bkn";
    suggestions.push(
      `Try another distribution of electrons (--emitters ${other}), more starts (--starts 10), or a second zone.`,
    );
  }
  return [...suggestions, describeWorst(residuals, chi2)];
}

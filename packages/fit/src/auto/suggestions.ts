import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { jetsOf } from "../prefit/prefit-model.ts";
import type { Residual } from "../result.ts";
import type { LogRange } from "../shape/log-points.ts";
import { formatNumber, shapeSed } from "../shape/shape-sed.ts";
import { goodnessOfFit } from "../statistic/goodness.ts";
import type { FrequencyRange } from "../statistic/statistic.ts";
import { listNames } from "../wording.ts";

/** A fit is poor when its null-hypothesis probability is below this. */
const POOR = 0.01;
/** A band stands out when its points together lie this many σ to one side of the model. */
const CLEAR = 2.5;
const NAMED_POINTS = 3;
/** Beyond this redshift a host galaxy seldom shows. */
const FARTHEST_HOST = 0.7;

/** In log₁₀ Hz. */
const RADIO: LogRange = [0, 11];
const STARLIGHT: LogRange = [14, 14.7];
const VERY_HIGH: LogRange = [25.4, Infinity];

/** How many σ the points of a band lie above the model, taken together. */
function excess(residuals: readonly Residual[], [low, high]: LogRange): number {
  const inside = residuals.filter(({ nu }) => nu >= 10 ** low && nu < 10 ** high);
  return inside.reduce((sum, { residual }) => sum + residual, 0) / Math.sqrt(inside.length || 1);
}

/** The share of χ² that is scatter between neighbouring points, which no smooth model removes. */
function roughness(residuals: readonly Residual[], chi2: number): number {
  const sorted = residuals.toSorted((a, b) => a.nu - b.nu);
  const jumps = sorted.map((point, i) =>
    i > 0 && point.nu < 2 * sorted[i - 1].nu ? (point.residual - sorted[i - 1].residual) ** 2 / 2 : 0,
  );
  return jumps.reduce((sum, jump) => sum + jump, 0) / chi2;
}

function describeWorst(residuals: readonly Residual[], chi2: number): string {
  const worst = residuals
    .toSorted((a, b) => Math.abs(b.residual) - Math.abs(a.residual))
    .slice(0, NAMED_POINTS);
  const share = worst.reduce((sum, { residual }) => sum + residual ** 2, 0) / chi2;
  const places = worst.map(
    ({ nu, residual }) =>
      `${formatNumber(nu)} Hz (${formatNumber(Math.abs(residual))}σ ${residual > 0 ? "above" : "below"})`,
  );
  return `Check the points furthest from the model, which give ${Math.round(100 * share)}% of χ²: ${listNames(places)}.`;
}

/**
 * What to try when a model, as it stands, fits the points in `range` (Hz) poorly: sentences that follow from where
 * the residuals lie and what the model lacks. Empty if the fit is good.
 */
export function suggestImprovements(model: Model, sed: Sed, range?: FrequencyRange): string[] {
  const { chi2, probability, residuals } = goodnessOfFit(model, sed, { range });
  if (probability === null || probability >= POOR) return [];
  const has = (type: string): boolean => model.components.some((component) => component.type === type);
  const jets = jetsOf(model);
  const z = sed.z ?? jets[0]?.parameters.z_cosm.value ?? null;
  const suggestions: string[] = [];

  if (jets.length > 0) {
    const plain = shapeSed(sed.with({ z }));
    const { sourceClass, synchrotronPeak, comptonPeak } = plain;
    const dominance =
      synchrotronPeak && comptonPeak ? 10 ** (comptonPeak.Sp.value - synchrotronPeak.Sp.value) : 0;
    const isQuasarLike = sourceClass === "LSP" || (sourceClass === "ISP" && dominance > 1) || dominance > 3;
    if (isQuasarLike && jets.every(({ fields }) => fields.length === 0)) {
      const sign =
        sourceClass === "LSP"
          ? "The synchrotron peak is low"
          : "The Compton hump outshines the synchrotron hump";
      suggestions.push(
        `${sign}, as in a quasar, where light from outside the jet is scattered too. Add a disk, a broad-line region and a torus (--external).`,
      );
    }
    if (!has("host") && (z ?? 0) < FARTHEST_HOST && excess(residuals, STARLIGHT) > CLEAR) {
      suggestions.push(
        "The near-infrared and optical points lie above the model, as starlight would. Add a host galaxy (--host).",
      );
    }
    if (!has("ebl") && residuals.some(({ nu }) => nu >= 10 ** VERY_HIGH[0])) {
      suggestions.push(
        "The model has no EBL absorption. Unless the points above 100 GeV are corrected for it, add it (--ebl Franceschini_2008).",
      );
    }
    if (excess(residuals, RADIO) > CLEAR) {
      suggestions.push(
        "The radio points lie above the model. They come from further down the jet than one compact zone, so leave them out (--range 1e11:1e29).",
      );
    }
  }
  if (roughness(residuals, chi2) > 0.4) {
    suggestions.push(
      "Neighbouring points disagree by more than their errors, as data of different dates do. Choose one period (--time), or allow for variability (--systematics 30%).",
    );
  }
  if (suggestions.length === 0 && jets.length > 0) {
    const other = jets[0].emitters.name === "bkn" ? "lppl" : "bkn";
    suggestions.push(
      `Try another distribution of electrons (--emitters ${other}), more starts (--starts 10), or a second zone.`,
    );
  }
  return [...suggestions, describeWorst(residuals, chi2)];
}

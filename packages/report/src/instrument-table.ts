import { bestDraw, type Goodness, goodnessOfFit, type Residual } from "@jetts/fit";
import { covers, instrumentOf, type Place, USUAL_DOF } from "@jetts/fit/unstable";
import type { Instrument, Model } from "@jetts/model";
import type { Analysis } from "./analysis.ts";
import { type Cell, type CellTable, dropEmptyColumns, exact } from "./cells.ts";
import { bestValue, medianValue } from "./result-tables.ts";
import { emits } from "./spectra.ts";
import { formatChi2, formatRange } from "./tables.ts";

/** That of a posterior's best draw, or else of the fit, or else of the model as it stands. The model is left as it was. */
export function goodnessOf({
  model,
  sed,
  fit,
  posterior,
  range = fit?.range,
}: Analysis): Goodness | undefined {
  if ((fit && !posterior) || !model || !emits(model) || !sed?.length) return fit;
  const best = posterior ? bestDraw(posterior) : {};
  const before = Object.fromEntries(Object.keys(best).map((name) => [name, model.parameter(name).value]));
  try {
    model.setValues(best);
    return goodnessOfFit(model, sed, { range });
  } finally {
    model.setValues(before);
  }
}

function nameLikelihood(likelihood = "gaussian", dof = USUAL_DOF): string {
  return likelihood === "student-t" ? `student-t (${dof} dof)` : likelihood;
}

function likelihoodOf(model: Model, point: Place): string {
  const { likelihood, dof } = instrumentOf(model, point, "likelihood")?.options ?? {};
  return nameLikelihood(likelihood, dof);
}

function describeChoice({ options: { datasets, range, states } }: Instrument): string {
  const parts = [
    datasets?.join(", "),
    range && `${formatRange(range)} Hz`,
    states && `in ${states.join(", ")}`,
  ];
  return parts.filter(Boolean).join("; ") || "all points";
}

/** Each instrument's points, likelihood, scatter and calibration factor, and a last row for the points of none. */
export function instrumentTable(analysis: Analysis): CellTable {
  const { model, fit, posterior } = analysis;
  if (!model?.instruments.length) return { header: [], rows: [] };
  const residuals = goodnessOf(analysis)?.residuals;

  const settingOf = (instrument: Instrument, points: Place[], setting: "scatter" | "calibration"): Cell => {
    if (instrument.options[setting] === undefined) {
      const others = new Set(points.map((point) => instrumentOf(model, point, setting)?.name));
      const share = others.delete(undefined) ? "partly " : "";
      return others.size > 0 ? `${share}that of ${[...others].join(", ")}` : "";
    }
    const [{ fullName, value }, ...copies] = model.matchParameters(`${instrument.name}.${setting}`);
    if (copies.length > 0) return "by state";
    const [draws, best] = [posterior?.parameters[fullName], fit?.parameters[fullName]];
    if (draws) return medianValue(draws);
    return best?.unconstrained ? "unconstrained" : best ? bestValue(best) : exact(value);
  };
  const tally = (points: Residual[]): Cell[] =>
    residuals
      ? [String(points.length), formatChi2(points.reduce((sum, { residual }) => sum + residual ** 2, 0))]
      : ["", ""];

  const rows = model.instruments.map((instrument): Cell[] => {
    const points = residuals?.filter((point) => covers(instrument, point)) ?? [];
    const { likelihood, dof, calibration } = instrument.options;
    const likelihoods = new Set(points.map((point) => likelihoodOf(model, point)));
    return [
      { code: instrument.name },
      describeChoice(instrument),
      ...tally(points),
      [...likelihoods].join(", ") || nameLikelihood(likelihood, dof),
      settingOf(instrument, points, "scatter"),
      settingOf(instrument, points, "calibration"),
      calibration ? `${Number((100 * calibration).toPrecision(3))}%` : "",
    ];
  });
  const rest = residuals?.filter((point) => !model.instruments.some((each) => covers(each, point))) ?? [];
  if (rest.length > 0) rows.push(["(none)", "the rest", ...tally(rest), nameLikelihood(), "", "", ""]);
  return dropEmptyColumns({
    header: [
      "Instrument",
      "Covers",
      "Points",
      "χ²",
      "Likelihood",
      "Scatter (dex)",
      "Calibration",
      "Prior width",
    ],
    rows,
  });
}

import { JettsError } from "@jetts/astro";
import { type OutputColumn, type TableFormat, writeTable } from "@jetts/data";
import type { FitResult } from "@jetts/fit";
import { frequencyGrid, type Model } from "@jetts/model";
import type { Jet } from "@jetts/radiative";
import type { Analysis } from "./analysis.ts";
import { checkAnalysis, checkTableOptions } from "./check.ts";
import { fitQuantities, posteriorQuantities } from "./quantities.ts";
import { WHOLE_RANGE } from "./sed-figure.ts";
import { electronSpectra, emits } from "./spectra.ts";
import { inEachState, splitState, withState } from "./states.ts";

const FLUX_UNIT = "erg / (cm2 s)";
/** Twenty to a decade. */
const SPECTRUM_POINTS = 481;

function spectrumColumns(model: Model, nu: ArrayLike<number>): OutputColumn[] {
  const total = model.evaluate(nu);
  const components = Object.entries(model.evaluateComponents(nu)).map(([name, values]): OutputColumn => {
    // A component may itself be called `nu` or `total`.
    const column = { name: name === "nu" || name === "total" ? `${name}.component` : name, values };
    return model.component(name.split(".")[0]).effect === "emission"
      ? { ...column, unit: FLUX_UNIT, description: "Intrinsic nuFnu, before the model expression applies" }
      : { ...column, description: "Transmission, from 0 to 1" };
  });
  return [
    emits(model)
      ? { name: "total", unit: FLUX_UNIT, description: "nuFnu at the observer", values: total }
      : { name: "total", description: "Transmission, from 0 to 1", values: total },
    ...components,
  ];
}

/**
 * A table of the total, each component and each of its parts at `nu` (Hz; by default 1e6 to 1e30), as ECSV (the
 * default) or CSV. The total is what the observer sees, in erg/(cm² s). Emitting components are intrinsic, as
 * `evaluateComponents` gives them, and absorbing ones are transmissions. Each state has its own columns, such as `flare.total`.
 */
export function writeSpectrum(
  model: Model,
  options: { format?: TableFormat; nu?: ArrayLike<number> } = {},
): string {
  checkTableOptions(options, { nu: "any" });
  const { format = "ecsv", nu = frequencyGrid(...WHOLE_RANGE, SPECTRUM_POINTS) } = options;
  const columns: OutputColumn[] = [
    { name: "nu", unit: "Hz", description: "Observed frequency", values: nu },
    ...inEachState(model, (state) =>
      spectrumColumns(model, nu).map((column) => ({ ...column, name: withState(state, column.name) })),
    ).flat(),
  ];
  return writeTable({ columns, meta: { name: model.name, expression: model.expression } }, { format });
}

/**
 * A table of n(γ) in cm⁻³ for one jet or several, in the frame of the blob, as ECSV (the default) or CSV. Given a model,
 * it holds each of its jets in each of its states, which the column `state` names.
 */
export function writeElectrons(
  jets: Jet | readonly Jet[] | Model,
  options: { format?: TableFormat } = {},
): string {
  checkTableOptions(options);
  const { format = "ecsv" } = options;
  const spectra = electronSpectra(jets);
  const states = spectra.flatMap(({ state, gamma }) => (state ? Array.from(gamma, () => state) : []));
  const columns: OutputColumn[] = [
    ...(states.length > 0 ? [{ name: "state", values: states }] : []),
    { name: "component", values: spectra.flatMap(({ jet, gamma }) => Array.from(gamma, () => jet.name)) },
    { name: "gamma", description: "Lorentz factor", values: spectra.flatMap(({ gamma }) => [...gamma]) },
    {
      name: "density",
      unit: "1 / cm3",
      description: "Electrons per unit volume and Lorentz factor",
      values: spectra.flatMap(({ density }) => [...density]),
    },
  ];
  return writeTable({ columns }, { format });
}

/**
 * The quantities of a fit and of a posterior, one a row, as ECSV (the default) or CSV. Errors are 1σ, or reach to the
 * ends of the central 68%. The numbers of a quantity whose `status` is `unconstrained` or `undetermined` are empty.
 */
export function writeQuantities(analysis: Analysis, options: { format?: TableFormat } = {}): string {
  checkAnalysis(analysis);
  checkTableOptions(options);
  const { fit, posterior, sed } = analysis;
  const rows = [
    ...(fit ? fitQuantities(fit) : []).map((row) => ({ ...row, source: "fit" })),
    ...(posterior ? posteriorQuantities(posterior) : []).map((row) => ({ ...row, source: "posterior" })),
  ];
  if (rows.length === 0) {
    const message =
      "There are no quantities to tabulate. Fit or sample a model that has a jet; a result of release 0.1.0 has none.";
    throw new JettsError("no-quantities", message);
  }
  const column = (
    name: string,
    read: (row: (typeof rows)[number]) => string | number | null | undefined,
  ): OutputColumn => ({
    name,
    values: rows.map((row) => read(row) ?? null),
  });
  const columns = [
    column("name", ({ name }) => name),
    ...(rows.some(({ name }) => splitState(name)[0])
      ? [column("state", ({ name }) => splitState(name)[0])]
      : []),
    column("source", ({ source }) => source),
    column("status", ({ status }) => status),
    column("value", ({ value }) => value),
    column("error_low", ({ low }) => low),
    column("error_high", ({ high }) => high),
    ...(posterior ? ["q025", "q975"] : []).map((name, end) =>
      column(name, ({ interval }) => interval?.[end]),
    ),
    column("unit", ({ unit }) => unit),
    column("description", ({ description }) => description),
  ];
  const meta = {
    converged: (posterior ?? fit)?.converged === true,
    ...(sed?.simulated && { simulated: true }),
  };
  return writeTable({ columns, meta }, { format: options.format ?? "ecsv" });
}

/**
 * The covariance and correlation of each pair of free parameters, one pair a row, as ECSV (the default) or CSV.
 * A covariance is in the product of the two parameters' units. The cells of unconstrained parameters are empty.
 */
export function writeCovariance({ covariance }: FitResult, options: { format?: TableFormat } = {}): string {
  checkTableOptions(options);
  const { format = "ecsv" } = options;
  if (!covariance) {
    throw new JettsError(
      "no-errors",
      "This fit has no valid errors, and so no covariance. Fit again until it converges.",
    );
  }
  const { names, matrix, correlation, source } = covariance;
  const columns: OutputColumn[] = [
    { name: "first", values: names.flatMap((name) => names.map(() => name)) },
    { name: "second", values: names.flatMap(() => names) },
    { name: "covariance", description: "In the product of the two parameters' units", values: matrix.flat() },
    { name: "correlation", values: correlation.flat() },
  ];
  return writeTable({ columns, meta: { source } }, { format });
}

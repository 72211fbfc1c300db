import { readFileSync } from "node:fs";
import { readSed } from "@jetts/data";
import * as fitting from "@jetts/fit";
import { loadArchive, loadModel, type ModelArchive, saveModel } from "@jetts/io";
import type { Analysis } from "@jetts/report";
import * as unions from "./unions.js";

const NU = [1e12, 1e17, 1e25];
const RANGE: fitting.FrequencyRange = [1e11, 1e29];
const openModel = () => loadModel(readFileSync("inputs/start.yaml"));
const campaign = () => readSed(readFileSync("inputs/seds/campaign.ecsv"));

function figuresOf(result: fitting.FitResult) {
  const { chi2, dof, points, probability, converged, errorsValid, degenerate, covariance } = result;
  const parameters = Object.entries(result.parameters).map(([name, { value, error, status }]) => [
    name,
    [value, error, unions.nameFitted(status)],
  ]);
  return {
    ...{ chi2, dof, points, probability, converged, errorsValid, degenerate },
    method: unions.nameMethod(result.method),
    parameters: Object.fromEntries(parameters),
    covariance: covariance && [unions.nameSource(covariance.source), covariance.names, covariance.matrix],
  };
}

export function useFits() {
  const model = openModel();
  const sed = campaign().bin(0.2).addSystematics(0.05);
  const stages = new Set<string>();
  const options: fitting.FitOptions = {
    ...{ range: RANGE, repeats: 1, starts: 2, seed: 3, maxEvaluations: 5000 },
    signal: new AbortController().signal,
    onProgress: ({ stage }) => stages.add(unions.nameFitStage(stage)),
  };
  const migrad = fitting.fit(openModel(), sed, { method: "migrad", simplex: true });
  const fit = fitting.fit(model, sed, options);
  const profile = fitting.profileParameter(model, sed, fit, "jet.s", { sigma: 2, points: 7 });
  const contours = fitting.contourParameters(model, sed, fit, ["jet.s", "jet.N"], {
    levels: [0.68],
    points: 12,
  });

  const checkpoints: fitting.SampleCheckpoint[] = [];
  const sampling: fitting.SampleOptions = {
    ...{ range: RANGE, seed: 2, walkers: 8, minEss: 100, maxRhat: 1.05, maxEvaluations: 2500 },
    priors: {
      "jet.s": { type: "gaussian", mean: 2.2, sigma: 0.1 },
      "jet.N": fitting.parsePrior("log-flat:0.1:10"),
    },
    onProgress: (progress) => stages.add(unions.nameSampleStage(progress)),
  };
  const onCheckpoint = (checkpoint: fitting.SampleCheckpoint) => checkpoints.push(checkpoint);
  const posterior = fitting.sample(model, sed, { ...sampling, onCheckpoint, checkpointSeconds: 0 });
  const resumed = fitting.sample(model, sed, { ...sampling, resume: checkpoints[1] });
  const archive: ModelArchive = loadArchive(saveModel(model, { data: sed, attachments: { fit, posterior } }));
  const { walkers, length, thin, firstStep, values } = posterior.chain;

  const shape = fitting.shapeSed(sed);
  const analysis: Analysis = { model, sed, fit, posterior, shape, profiles: [profile], contours: [contours] };
  const figures = {
    fit: figuresOf(fit),
    migrad: figuresOf(migrad),
    goodness: fitting.goodnessOfFit(model, sed, { range: [1e14, 1e20] }),
    profile: [profile.low, profile.high],
    contour: contours.contours[0],
    band: fitting.errorBand(model, fit, NU),
    suggestions: fitting.suggestImprovements(model, sed, { range: RANGE }),
    stages: [...stages],
    posterior: Object.entries(posterior.parameters).map(([name, { q16, q50, q84, status, prior }]) => [
      ...[name, q16, q50, q84, unions.nameDrawn(status)],
      prior && unions.describePrior(prior),
    ]),
    chain: [
      walkers,
      length,
      thin,
      firstStep,
      values["jet.s"].slice(-3),
      resumed.chain.values["jet.s"].slice(-3),
    ],
    best: fitting.bestDraw(posterior),
    credible: fitting.credibleBand(model, posterior, NU, { level: 0.9, draws: 50 }),
    chainHeader: fitting.writeChain(posterior, { format: "csv" }).split(/\r?\n/)[0],
    archive: [archive.data?.length, (archive.attachments.fit as fitting.FitResult).chi2],
  };
  return { analysis, figures };
}

export function useAutomaticFits() {
  const options: fitting.AutoFitOptions = {
    ebl: "Franceschini_2008",
    emitters: "lppl",
    delta: 25,
    bin: 0.25,
  };
  const automatic = fitting.autoFit(campaign(), options);
  const { sourceClass, indices, synchrotronPeak, comptonPeak } = fitting.shapeSed(campaign(), {
    host: false,
  });
  const model = openModel();
  const band: fitting.InstrumentBand = { dataset: "X", range: [1e17, 1e19], points: 3, relativeError: 0.1 };
  return {
    defaults: fitting.AUTO_DEFAULTS,
    automatic: [automatic.settings, automatic.result.chi2, automatic.result.dof, automatic.sed.length],
    start: fitting.autoModel(campaign(), { keepStrays: true, B: [0.01, 1] }).prefit.values,
    shape: [
      sourceClass && unions.nameClass(sourceClass),
      synchrotronPeak?.Ep,
      comptonPeak?.Sp,
      indices.X?.value,
    ],
    bands: (Object.keys(indices) as fitting.IndexBand[]).map(unions.nameBand),
    kept: fitting.dropStrays(campaign()).length,
    simulated: fitting.simulateSed(model, { seed: 9, bands: [band] }).points,
    prefit: fitting.prefitModel(model, campaign(), { delta: 20, variabilityDays: 1 }).values,
  };
}

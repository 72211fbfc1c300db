import { JettsError } from "@jetts/astro";
import type { PrepareSedOptions, Sed, SedPoint } from "@jetts/data";
import { treatmentOf } from "@jetts/data/text";
import { checkKeys, checkValues } from "./check-options.ts";

/**
 * The keys of the public types that TypeScript accepts in place of `{ range }` or of the options of sampling, by the
 * type that brings them. Programs pass one such object to several calls, and each call reads its own keys.
 */
const SHARED_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */ Object.values({
    FitOptions: "range method simplex repeats starts seed maxEvaluations signal onProgress",
    SampleOptions: "priors walkers minEss maxRhat resume onCheckpoint checkpointSeconds threads plugins",
    PrepareSedOptions:
      "z datasets excludeDatasets time keepUndated bin binBy binApart systematics upperLimits instruments",
    AutoModelOptions: "emitters ebl host external keepStrays perState shared",
    PrefitOptions: "delta B variabilityDays cutoff syncRange comptonRange",
    AutoSettings: "zAssumed",
    ProfileOptions: "sigma points levels",
    SimulateOptions: "name bands nu relativeError noise",
    InstrumentBand: "dataset sensitivity",
    Prior: "type mean",
    PlotAxis: "label scale",
    Analysis:
      "model sed fit posterior shape profiles contours title preparation notes suggestions warnings modelText",
    BatchOptions: "out reports force timeout set freeze free sample shard tasks sbatch command",
    ReadSedOptions:
      "axisColumn axisUnit axisScale fluxColumn fluxUnit fluxScale decimal encoding frame photonIndex " +
      "errorColumn errorLowColumn errorHighColumn limitColumn datasetColumn startColumn stopColumn " +
      "fluxLowColumn fluxHighColumn zeroError filler minTs eblCorrected",
  }).flatMap((keys) => keys.split(" ")),
);

/** The data set of a bin that mixes several. */
const COMBINED = "combined";

/** Whether three detections that may share a bin lie within `width` dex, which binning never leaves. */
function isFinerThan({ points }: Sed, width: number, apart: boolean): boolean {
  const kinds = new Map<string, number[]>();
  for (const { nu, limit, eblCorrected, state, dataset } of points) {
    const kind = [eblCorrected, state, apart && dataset].join("\0");
    if (!limit && !kinds.get(kind)?.push(nu)) kinds.set(kind, [nu]);
  }
  return [...kinds.values()].some((nu) =>
    nu.sort((a, b) => a - b).some((each, i) => i >= 2 && each < nu[i - 2] * 10 ** width),
  );
}

/** A step of preparation that the options ask for, and that the data have evidently not been through. */
function findMissedStep(sed: Sed, options: PrepareSedOptions): string | undefined {
  const { time, keepUndated, bin, binApart, systematics, upperLimits, instruments } = options;
  const { points } = sed;
  const [chosen, excluded] = [options.datasets, options.excludeDatasets].map((names) =>
    [names ?? []].flat().map(String),
  );
  const isUnchosen = ({ dataset }: SedPoint): boolean => dataset !== COMBINED && !chosen.includes(dataset);
  if (chosen.length > 0 && points.some(isUnchosen)) return "datasets";
  if (excluded.length > 0 && points.some(({ dataset }) => excluded.includes(dataset)))
    return "excludeDatasets";
  if (time && sed.filterTime(time, { keepUndated }).length < sed.length) return "time";
  if (bin && isFinerThan(sed, bin, !!(binApart || instruments))) return "bin";
  if (instruments && !Array.isArray(instruments)) return "instruments";
  for (const point of systematics || upperLimits || instruments ? points : []) {
    const asked = treatmentOf(point, options);
    if (point.errorHigh < 0.999 * asked.systematics * point.nuFnu)
      return asked.systematics === systematics ? "systematics" : "instruments";
    if (asked.upperLimit && !point.limit) return upperLimits ? "upperLimits" : "instruments";
  }
  return undefined;
}

/**
 * `checkOptions` for a call on `sed` that also takes the options of other calls, or a whole `FitResult` for its
 * range. It prepares no data, so it refuses options that ask for a step which `sed` has missed.
 */
export function checkSharedOptions(options: object, what: string, keys: readonly string[], sed: Sed): void {
  checkValues(options, what, keys);
  if ("startChi2" in options) return;
  checkKeys(options, what, keys, SHARED_KEYS);
  const step = findMissedStep(sed, options);
  if (step === undefined) return;
  throw new JettsError(
    "bad-option",
    `"${step}" has no effect among ${what}, and the data have not been through that step. Pass prepareSed(sed, { ${step}: … }) as the data, or leave the option out.`,
    { path: [step] },
  );
}

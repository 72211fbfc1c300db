import { atPath } from "@jetts/astro";
import type { AutoModelOptions, FitOptions } from "@jetts/fit";
import type { Fitter, TailoredOptions } from "@jetts/fit/unstable";
import { buildModel } from "@jetts/io";
import type { Model, Plugins } from "@jetts/model";
import type { Jet } from "@jetts/radiative";
import type { Ebl } from "@jetts/templates";
import { redshiftWarnings } from "./adjust.ts";
import { describePreparation } from "./describe.ts";
import { equipModel } from "./equip.ts";
import { instrumentsOf, matchInstruments } from "./instruments.ts";
import { fittedRange, prepareData } from "./prepare.ts";
import { optionsOf } from "./request/schema.ts";
import type { AnalysisResult, CompleteRequest, SavedAnalysis } from "./result.ts";

/** The name of a file marks no points, but it is reason enough to ask. */
function absorptionWarnings({ data, eblCorrected }: CompleteRequest, model: Model): string[] {
  if (eblCorrected !== undefined || !model.components.some(({ isEbl }) => isEbl)) return [];
  return data
    .filter(({ file }) => /(?:debl|de.?abs|ebl.?corr)[^/\\]*$/i.test(file))
    .filter(
      ({ sed: { points } }) =>
        points.some(({ nu }) => nu > 1e24) && !points.some((point) => point.eblCorrected),
    )
    .map(
      ({ file }) =>
        `By its name, ${file} is already corrected for the EBL, but the model absorbs its points. If it is, set the option eblCorrected (--ebl-corrected).`,
    );
}

/** The user's model, adjusted as the request says, with the prepared data. */
export function setUpGiven(request: CompleteRequest, start: SavedAnalysis, plugins: Plugins): AnalysisResult {
  const replaced = instrumentsOf(request);
  const kept = start.model.instruments.flatMap(({ name, options }) =>
    Object.hasOwn(replaced, name) ? [] : options,
  );
  const sed = prepareData(request.data, request, kept).prepared.dropEblDuplicates();
  const { model, warnings } = equipModel(start.model, request, { sed, plugins });
  return {
    ...{ request, model, sed, range: fittedRange(request) },
    preparation: describePreparation(request),
    warnings: [
      ...sed.warnings,
      ...warnings,
      ...redshiftWarnings(model, sed.z, request),
      ...absorptionWarnings(request, model),
    ],
  };
}

/** A distribution or an EBL table that is written out is read as a model file would read it. */
function ingredientsOf({ emitters, ebl }: CompleteRequest, plugins: Plugins): AutoModelOptions {
  const build = <Built>(key: string, component: object): Built =>
    atPath([key], () =>
      buildModel({ components: { [key]: component, other: { type: "host" } } }, { plugins }),
    ).components[0] as Built;
  return {
    emitters:
      typeof emitters === "object" ? build<Jet>("emitters", { type: "jet", emitters }).emitters : emitters,
    ebl: typeof ebl === "object" ? build<Ebl>("ebl", { type: "ebl", table: ebl }).table : ebl,
  };
}

/** An analysis that is ready for its task, with the quantities that rest on the automatic model's guesses. */
export interface SetUp extends AnalysisResult {
  assumed?: readonly string[];
}

/** Makes a model for the data, and fits it: the search for start values and the fit are one. */
export async function setUpAutomatic(
  request: CompleteRequest,
  fitting: FitOptions,
  plugins: Plugins,
  autoFit: Fitter["autoFit"],
): Promise<SetUp> {
  const { bin, systematics, perState, shared, set, freeze, free, ties, ebv, blackHoleMass } = request;
  const range = fittedRange(request);
  const prepared = prepareData(request.data, request).prepared.dropEblDuplicates();
  const { instruments, warnings: unmatched } = matchInstruments(request, prepared, range);
  const automatic = await autoFit(prepared, {
    ...{ ...optionsOf(request, "choose"), ...ingredientsOf(request, plugins), ...fitting },
    ...{ bin, systematics, range, plugins, perState, shared },
    tailoring: { set, freeze, free, ties, ebv, blackHoleMass, instruments },
  } as TailoredOptions);
  const { model, sed, shape, prefit, settings, result, suggestions, warnings, assumed } = automatic;
  const isHeld = model.matchParameters("jet.z_cosm").every(({ frozen }) => frozen);
  const { z, zAssumed, emitters, ebl } = settings;
  return {
    ...{ request, model, sed, range, suggestions, assumed },
    // The shape of one state would pass for that of all.
    shape: model.states.length > 1 ? undefined : shape,
    fit: result,
    notes: prefit.fallbacks,
    preparation: [
      ...describePreparation(request),
      `z ${isHeld ? "held at" : "fitted from"} ${zAssumed ? "an assumed " : ""}${z} (--z)`,
      `${emitters} electrons (--emitters), ${ebl ?? "no"} EBL absorption (--ebl)`,
    ],
    warnings: [
      ...sed.warnings,
      ...unmatched,
      ...warnings,
      ...redshiftWarnings(model, sed.z || null, {}),
      ...absorptionWarnings(request, model),
    ],
  };
}

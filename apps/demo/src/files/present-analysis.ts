import { describePreparation } from "@jetts/analysis/steps";
import { Sed } from "@jetts/data";
import { saveModel } from "@jetts/io";
import type { Analysis } from "@jetts/report";
import { store, title } from "../state/app.ts";
import { usedPriors } from "../state/priors.ts";
import { redshiftCaveats } from "../state/redshift.ts";
import { stepsOf } from "../state/request.ts";
import { forPage } from "../text.ts";
import { namedData } from "./archive.ts";
import { namedModel } from "./named-model.ts";

/** A result whose messages name the controls of the page, in place of the options of the command. */
function worded<Part extends { warnings: readonly string[]; message?: string } | undefined>(
  part: Part,
): Part {
  return (
    part && {
      ...part,
      warnings: part.warnings.map(forPage),
      ...(part.message && { message: forPage(part.message) }),
    }
  );
}

/** What a report of the work as it stands must warn of, beyond the warnings of its results. */
function ownWarnings(): string[] {
  const work = store.work.value;
  const { model } = store;
  const outdated = (["fit", "posterior"] as const).filter(
    (kind) => work.results?.[kind] && !store.currentResults.value[kind],
  );
  return [
    ...redshiftCaveats(work, model),
    ...outdated.map(
      (kind) => `The last ${kind} is outdated, since it is of another model or other data, and is left out.`,
    ),
    ...model.warnings(),
  ];
}

/** Outdated results stay out of whatever shows the present model. */
export function presentAnalysis(): Analysis {
  const work = store.work.value;
  const { sources, preparation } = work;
  const { prefit, fit: fitted, posterior: sampled } = store.currentResults.value;
  const { fit, profiles, contours, shape, notes, suggestions } = fitted ?? prefit ?? {};
  const sed = namedData(store.data.value, work.name);
  const warnings = [fitted, sampled].flatMap((result) => result?.warnings ?? []);
  return {
    contours,
    fit: worded(fit),
    profiles: profiles?.map(worded),
    shape: worded(shape),
    posterior: worded(sampled?.posterior),
    notes: notes?.map(forPage),
    suggestions: suggestions?.map(forPage),
    warnings: [...new Set([...warnings, ...ownWarnings()])].map(forPage),
    model: store.model,
    sed: sed && new Sed(worded(sed.toData())),
    range: store.data.value?.range,
    title: title.value,
    preparation:
      sources.length > 0
        ? describePreparation({
            ...stepsOf(sources, preparation),
            priors: usedPriors(work, store.model),
          }).map(forPage)
        : [],
    modelText: saveModel(namedModel(work), { format: "yaml" }),
  };
}

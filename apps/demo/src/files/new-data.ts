import { SAME_REDSHIFT } from "@jetts/analysis/steps";
import { AUTO_DEFAULTS } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import { instrumentsOf, setInstrument } from "../editing/instruments.ts";
import { Shelf } from "../editing/shelf.ts";
import { aligned, joinStates } from "../editing/states.ts";
import { setBlackHoleMass, setExtinction } from "../editing/structure.ts";
import { selectionOf, sourcesOf, statesOf, withSelection } from "../selection/selection.ts";
import { ingredientsOf, withAdaptedModel, withAutomaticModel } from "../state/first-guess.ts";
import { type Observations, observe } from "../state/observations.ts";
import { ASSUMED_Z, heldRedshift, knownRedshift } from "../state/redshift.ts";
import { AS_READ, type Source, type Work } from "../state/work.ts";
import { countOf, outcomeOf } from "../text.ts";
import { isMereExample } from "./examples.ts";

/** Work that is ready to start as a project, and a few sentences on how it was made. */
export interface Start {
  readonly work: Work;
  readonly summary: string;
}

function isAt(z: number | undefined, other: number | undefined): boolean {
  return z !== undefined && other !== undefined && Math.abs(z - other) <= SAME_REDSHIFT * other;
}

/** `work` with these data in place of its own, prepared as the automatic fit would. */
export function withData(work: Work, sources: readonly Source[]): Start {
  const { bin, systematics, range } = AUTO_DEFAULTS;
  const usual = { ...AS_READ, dropsStrays: true, bin, systematics };
  const { all, selected, prepared } = observe(sources, usual) as Observations;
  const isInRange = prepared.filterFrequency(range).length > 0;
  const dropped = all.dropEblDuplicates().length - selected.length;
  const strays = dropped > 0 ? `Left out ${countOf(dropped, "stray")}. ` : "";
  return {
    work: aligned({ ...work, sources, preparation: isInRange ? { ...usual, range } : usual }),
    summary: `${strays}Binned at ${bin} dex, with ${100 * systematics}% systematics.`,
  };
}

/** `work` with further files, which go to `state` alone if it has states. */
export function withMoreData(
  work: Work,
  added: readonly Source[],
  state: string | undefined,
): { work: Work; summary?: string } {
  const preparation = statesOf(work.preparation).reduce((changed, name) => {
    const own = [...sourcesOf(work.sources, selectionOf(changed, name)), ...(name === state ? added : [])];
    return withSelection(changed, name, { files: own.map(({ file }) => file) });
  }, work.preparation);
  return {
    work: { ...work, sources: [...work.sources, ...added], preparation },
    summary: state && `They are in the state ${state}. Choose the files of each state under Data.`,
  };
}

/** The work without what belongs to its own data: its states, and the instruments that stand for data sets. */
function withoutOwnData(work: Work): Work {
  if (work.sources.length === 0) return work;
  let rest = work.spec.states ? joinStates(work) : work;
  for (const [name, { datasets }] of instrumentsOf(rest))
    if (datasets) rest = { ...rest, ...setInstrument(rest, name, undefined) };
  return rest;
}

/** A model for new data that is made of what the model of `before` is made of; undefined if that can stay as it is. */
function guessModel(work: Work, before: Work, isExample: boolean): Start | undefined {
  const model = buildModel(before.spec);
  if (isExample) {
    const guess = outcomeOf(() =>
      withAutomaticModel(work, { ...ingredientsOf(model), ebl: undefined }),
    ).value;
    // Whether the data are already corrected for the EBL is for the user to say.
    if (guess)
      return {
        work: guess,
        summary: "It has no EBL absorption: choose one under Model if the data need it.",
      };
  }
  const z = heldRedshift(model);
  const isOfOtherData = before.sources.length > 0 && isAt(z, knownRedshift(before) ?? ASSUMED_Z);
  if (!isOfOtherData || isAt(z, knownRedshift(work))) return undefined;
  // The dust in front of a source, and the mass of its black hole, are its own.
  const bare = buildModel(setExtinction(model, new Shelf(), undefined).spec);
  outcomeOf(() => setBlackHoleMass(bare, undefined));
  const adapted = outcomeOf(() => withAdaptedModel({ ...work, spec: bare.toSpec() })).value;
  return adapted && { work: adapted, summary: "" };
}

/**
 * The start of a project for new data. It takes a copy of the model that was on the screen. One that was made for
 * another source, or is still an example's, is moved to the redshift and the peaks of these data.
 */
export function startFrom(sources: readonly Source[], shown: Work): Start {
  const before = withoutOwnData(shown);
  // A model that goes by the name of its source must not pass that name on to another.
  const isNamedAfterSource = before.sources.some(({ sed }) => sed.name === before.spec.name);
  const spec = isNamedAfterSource ? { ...before.spec, name: sources[0].sed.name || undefined } : before.spec;
  const { work, summary } = withData({ spec, sources, preparation: AS_READ }, sources);
  const guess = guessModel(work, before, isMereExample(shown));
  if (!guess)
    return { work: { ...work, priors: before.priors }, summary: `${summary} The model is as it was.` };
  const state = knownRedshift(work) ? "ready to fit" : "ready to fit once it has a redshift";
  const model = guess.work.results?.prefit
    ? `The model is a first guess, ${state}.`
    : "The model keeps its values but the redshift.";
  return { work: guess.work, summary: `${summary} ${model} ${guess.summary}`.trim() };
}

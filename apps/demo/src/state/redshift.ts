import { masterOf, redshiftWarnings, SAME_REDSHIFT } from "@jetts/analysis/steps";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { outcomeOf } from "../text.ts";
import { hasSamePoints, readSource } from "./sources.ts";
import type { Setup, Source, Work } from "./work.ts";

// A source has one redshift. Whether it is typed under Data or under Parameters, both the data and the model take it.

/** What the automatic fit assumes for data that give none. */
export const ASSUMED_Z = 0.1;

/** The parameters that set the redshifts of the components, those of jets first. A formula cannot be set. */
function redshiftsIn(model: Model): Parameter[] {
  const ordered = [...model.components].sort((a, b) => Number(b.type === "jet") - Number(a.type === "jet"));
  const masters = ordered.flatMap(({ name, parameters }) =>
    "z_cosm" in parameters ? model.matchParameters(`${name}.z_cosm`).map(masterOf) : [],
  );
  return [...new Set(masters)].filter(({ role }) => role === "independent");
}

/** The redshift at which a model is held; undefined if a fit or a formula gives it. */
export function heldRedshift(model: Model): number | undefined {
  const [main] = redshiftsIn(model);
  return main?.frozen ? main.value : undefined;
}

/** Moves the components that stand at the redshift `from`, by default that of the first jet. */
export function setModelRedshift(model: Model, z: number, from?: number): void {
  const all = redshiftsIn(model);
  const moved = all.filter(({ value }) => value === (from ?? all[0].value));
  model.setValues(Object.fromEntries(moved.map(({ fullName }) => [fullName, z])));
}

export function redshiftOfFiles(sources: readonly Source[]): number | undefined {
  return sources.find(({ sed }) => sed.z)?.sed.z ?? undefined;
}

/** The redshift that the user or the files give. */
export function knownRedshift({ sources, preparation }: Setup): number | undefined {
  return preparation.z || redshiftOfFiles(sources);
}

/** Whether the model is held at a redshift that neither the user nor the files vouch for. */
export function lacksRedshift(setup: Setup, model: Model): boolean {
  return setup.sources.length > 0 && !knownRedshift(setup) && heldRedshift(model) !== undefined;
}

export function describeAssumption(z: number): string {
  return `The data have no redshift, so z = ${z} is assumed, and sizes, densities and powers are only as good as that.`;
}

/** Luminosities and rest-frame frequencies were converted with the redshift, so such a file is read again. */
function readAt(source: Source, z: number | undefined): Source {
  if (!source.origin) return source;
  const { bytes, options } = source.origin;
  const again = outcomeOf(() => readSource(source.file, bytes, { ...options, z })).value;
  return again && !hasSamePoints(again.sed, source.sed) ? again : source;
}

/** The work with its data at `z`, or without one at the redshift of the files. The model is left as it is. */
export function withDataRedshift(work: Work, z: number | undefined): Work {
  if (work.sources.length === 0) return work;
  const read = work.sources.map((source) => readAt(source, z));
  const sources = read.every((source, i) => source === work.sources[i]) ? work.sources : read;
  const isInFiles = sources.every(({ sed }) => (sed.z ?? z) === z) && redshiftOfFiles(sources) === z;
  return {
    ...work,
    sources,
    preparation: { ...work.preparation, z: isInFiles ? undefined : z },
    assumesZ: undefined,
  };
}

/** The work with both its data and its model at `z`, or without one at the redshift of the files. */
export function withRedshift(work: Work, z: number | undefined): Work {
  const changed = withDataRedshift(work, z);
  const known = knownRedshift(changed);
  if (known === undefined) return changed;
  const model = buildModel(work.spec);
  setModelRedshift(model, known);
  return { ...changed, spec: model.toSpec() };
}

/** A sentence for each file that was read at another redshift than the present one, and cannot be read again. */
export function describeUnconverted(setup: Setup): string[] {
  const z = knownRedshift(setup);
  return setup.sources.flatMap(({ file, sed, origin, example }) =>
    !origin && !example && sed.z && z && Math.abs(sed.z / z - 1) > SAME_REDSHIFT
      ? `The points of ${file} stay as they were read, at z = ${sed.z}. If that file gave luminosities or rest-frame values, they are wrong for z = ${z}: remove it, and add the original file.`
      : [],
  );
}

/** All that a reader of numbers from this setup must know of their redshift. */
export function redshiftCaveats(setup: Setup, model: Model): string[] {
  const z = knownRedshift(setup) ?? null;
  return [
    ...(lacksRedshift(setup, model) ? [describeAssumption(heldRedshift(model) as number)] : []),
    ...redshiftWarnings(model, z, {}),
    ...describeUnconverted(setup),
  ];
}

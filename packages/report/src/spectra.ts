import type { Model } from "@jetts/model";
import { compileExpression } from "@jetts/params";
import { electronSpectrum, type Jet } from "@jetts/radiative";
import { jetsOf } from "./analysis.ts";
import { inEachState } from "./states.ts";

/** The shares of the total must add up to it this closely, or the model expression is not linear in them. */
const LINEARITY = 1e-6;

/** A model's spectrum taken apart. Fluxes are νFν in erg/(cm² s). */
export interface Breakdown {
  total: Float64Array;
  /** Each part of each emitting component, or the component itself if it has no parts. */
  parts: { name: string; nuFnu: Float64Array }[];
  /** True if `parts` are as they reach the observer. Otherwise they are intrinsic. */
  isObserved: boolean;
  /** The total with every transmission set to 1, if the model has any. */
  unabsorbed: Float64Array | undefined;
}

/** Puts each part through the model expression alone, so that it is absorbed and scaled as it is in the total. */
export function breakDown(model: Model, nu: ArrayLike<number>): Breakdown {
  const total = model.evaluate(nu);
  const { names, evaluate } = compileExpression(
    model.expression,
    model.components.map(({ name }) => name),
  );
  const operands = names.map((name) => model.component(name));
  const spectra = operands.map((component) => component.evaluate(nu));
  const absorbs = operands.map(({ effect }) => effect === "absorption");
  const values = new Float64Array(names.length);
  const combine = (pick: (operand: number, index: number) => number): Float64Array =>
    total.map((_, index) => {
      for (let operand = 0; operand < values.length; operand++) values[operand] = pick(operand, index);
      return evaluate(values);
    });
  const alone = (emitter: number, flux: Float64Array): Float64Array =>
    combine((operand, index) =>
      operand === emitter ? flux[index] : absorbs[operand] ? spectra[operand][index] : 0,
    );

  const emitters = [...operands.keys()].filter((operand) => !absorbs[operand]);
  const shares = emitters.map((emitter) => alone(emitter, spectra[emitter]));
  const isObserved = total.every((flux, index) => {
    const sum = shares.reduce((partial, share) => partial + share[index], 0);
    return Math.abs(sum - flux) <= LINEARITY * Math.abs(flux) + 1e-300;
  });
  const parts = emitters.flatMap((emitter) => {
    const { name } = operands[emitter];
    const own = Object.entries(operands[emitter].evaluateParts(nu)).map(([part, nuFnu]) => ({
      name: `${name}.${part}`,
      nuFnu,
    }));
    return (own.length > 0 ? own : [{ name, nuFnu: spectra[emitter] }]).map((part) =>
      isObserved ? { name: part.name, nuFnu: alone(emitter, part.nuFnu) } : part,
    );
  });
  const unabsorbed = absorbs.includes(true)
    ? combine((operand, index) => (absorbs[operand] ? 1 : spectra[operand][index]))
    : undefined;
  return { total, parts, isObserved, unabsorbed };
}

/** n(γ) of each jet, and for a model, of each jet in each state. */
export function electronSpectra(
  source: Jet | readonly Jet[] | Model,
): { jet: Jet; state?: string; gamma: Float64Array; density: Float64Array }[] {
  if (!("components" in source)) return [source].flat().map((jet) => ({ jet, ...electronSpectrum(jet) }));
  return inEachState(source, (state) =>
    electronSpectra(jetsOf(source)).map((each) => ({ ...each, state })),
  ).flat();
}

/** Whether the model gives a flux at all: one of absorbing components alone gives a transmission. */
export function emits(model: Model): boolean {
  return model.components.some(({ effect }) => effect === "emission");
}

import { checkFields, describeValue, JettsError } from "@jetts/astro";
import type { Parameter } from "@jetts/params";
import { electronEnergyDensity } from "./energetics.ts";
import type { Jet } from "./jet.ts";
import { findRisingRoot } from "./root.ts";

/** A flux that one part of a jet must have. */
export interface ObservedFlux {
  /** The observed frequency, in Hz. */
  nu: number;
  /** In erg/(cm² s). */
  nuFnu: number;
  /** Default: "Sync". */
  part?: string;
}

/** The values searched, far beyond those of any jet: N in cm⁻³ and B in G. */
const DENSITY_RANGE = [1e-30, 1e30] as const;
const FIELD_RANGE = [1e-9, 1e9] as const;

function checkPositive(name: string, value: unknown): void {
  if (typeof value === "number" && value > 0 && value < Infinity) return;
  throw new JettsError("bad-value", `${name} must be a number above 0, not ${describeValue(value)}.`);
}

/** Sets `parameter` to eˣ, which rounding must not carry past a bound. */
function setLog(parameter: Parameter, x: number): void {
  parameter.value = Math.min(parameter.max, Math.max(parameter.min, Math.exp(x)));
}

/** Moves `parameter` until the logarithmic `mismatch` is 0. Gives false if no value in range does that. */
function solveFor(
  parameter: Parameter,
  mismatch: () => number,
  start: number,
  range: readonly [number, number],
  longestStep: number,
): boolean {
  const at = (x: number): number => {
    setLog(parameter, x);
    return mismatch();
  };
  const least = Math.log(Math.max(range[0], parameter.min));
  const most = Math.log(Math.min(range[1], parameter.max));
  const root = findRisingRoot(at, Math.log(start), [least, most], longestStep);
  if (root !== undefined) at(root);
  return root !== undefined;
}

/** Runs `action`. If it throws, the independent ones among `parameters` get their values back. */
function undoOnError(jet: Jet, parameters: Parameter[], action: () => void): void {
  const independent = parameters.filter(({ role }) => role === "independent");
  const before = Object.fromEntries(independent.map(({ name, value }) => [name, value]));
  try {
    action();
  } catch (error) {
    jet.setValues(before);
    throw error;
  }
}

/** ln(model/observed), as a function of the jet's current state. */
function fluxMismatch(jet: Jet, { nu, nuFnu, part = "Sync" }: ObservedFlux): () => number {
  checkPositive("nu", nu);
  checkPositive("nuFnu", nuFnu);
  if (!jet.isEnabled(part)) {
    throw new JettsError(
      "unreachable",
      `${jet.name}.${part} is switched off, so it has no flux. Switch it on first.`,
    );
  }
  return () => Math.log(jet.evaluatePart(part, [nu])[0] / nuFnu);
}

function describeFlux(jet: Jet, { nu, nuFnu, part = "Sync" }: ObservedFlux): string {
  return `${jet.name}.${part} a flux of ${nuFnu.toExponential(2)} erg/(cm² s) at ${nu.toExponential(2)} Hz`;
}

/**
 * Sets N so that the jet has the observed flux, allowing for self-absorption, and returns it in cm⁻³.
 * If no density gives that flux, it throws and leaves N as it was.
 */
export function setDensityFromFlux(jet: Jet, flux: ObservedFlux): number {
  checkFields(flux, "a flux", ["nu", "nuFnu", "part"]);
  const { N } = jet.parameters;
  const mismatch = fluxMismatch(jet, flux);
  undoOnError(jet, [N], () => {
    if (solveFor(N, mismatch, N.value || 1, DENSITY_RANGE, 20)) return;
    const nearest = flux.nuFnu * Math.exp(mismatch());
    const reached = `The nearest is ${nearest.toExponential(2)}`;
    let cause = `${reached}, where self-absorption caps it. Choose a higher frequency, or raise R or the Doppler factor.`;
    if (nearest === 0) cause = "It emits nothing there. Choose another frequency, or change B, gmin or gmax.";
    else if (N.value <= N.min * 1.001 || N.value >= N.max * 0.999)
      cause = `${reached}, at a bound of N. Widen its bounds.`;
    else if (flux.part !== undefined && flux.part !== "Sync")
      cause = `${reached}. Choose another frequency or part.`;
    throw new JettsError("unreachable", `No N gives ${describeFlux(jet, flux)}. ${cause}`);
  });
  return N.value;
}

/**
 * Sets B so that U_B = `ratio` × U_e (default 1), and returns it in G. Given a flux too, it sets both B and N so
 * that the jet has that flux, taking the optically thin solution. On failure it changes nothing.
 */
export function setEquipartitionField(
  jet: Jet,
  options: { ratio?: number } & Partial<ObservedFlux> = {},
): number {
  checkFields(options, "the options of equipartition", ["ratio", "nu", "nuFnu", "part"]);
  const { ratio = 1, ...flux } = options;
  checkPositive("ratio", ratio);
  const { B, N } = jet.parameters;
  const imbalance = (): number => B.value ** 2 / (8 * Math.PI * ratio * electronEnergyDensity(jet));

  undoOnError(jet, [B, N], () => {
    if (Object.values(flux).every((value) => value === undefined)) {
      if (N.value > 0 && solveFor(B, () => Math.log(imbalance()) / 2, B.value || 1, FIELD_RANGE, 20)) return;
      const message = `No B within its bounds gives U_B/U_e = ${ratio} at N = ${N.value} cm⁻³. Change N, or widen the bounds of B.`;
      throw new JettsError("unreachable", message);
    }
    const mismatch = fluxMismatch(jet, flux as ObservedFlux);
    const balanced = (): number => {
      N.value ||= 1;
      N.value *= imbalance();
      return mismatch();
    };
    // The flux rises with B until self-absorption turns it over, so the search starts low and takes short steps.
    if (solveFor(B, balanced, FIELD_RANGE[0], FIELD_RANGE, 0.5)) return;
    const message = `No B at U_B/U_e = ${ratio} gives ${describeFlux(jet, flux as ObservedFlux)}. Choose a frequency above the self-absorption, or raise R or the Doppler factor.`;
    throw new JettsError("unreachable", message);
  });
  return B.value;
}

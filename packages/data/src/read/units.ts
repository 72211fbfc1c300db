// What a unit says about a column: which quantity it holds, and how that becomes ν or νFν.
import { conversionFactor, JettsError, PLANCK, SPEED_OF_LIGHT } from "@jetts/astro";
import { cached } from "./cached.ts";

/** A flux or luminosity is `factor * value * nu ** power` as νFν in erg/(cm² s), or as νLν in erg/s. */
export interface FluxKind {
  factor: number;
  power: number;
  luminosity: boolean;
  /** Photons in a band, which mean nothing without its edges. */
  counts: boolean;
}

const PER_AREA_AND_TIME = "cm-2 s-1";

function fluxKinds(): [unit: string, factor: number, power: number][] {
  return [
    ["erg", 1, 0],
    ["erg Hz-1", 1, 1],
    ["erg cm-1", SPEED_OF_LIGHT, -1],
    ["erg erg-1", PLANCK, 1],
    ["erg-1", PLANCK ** 2, 2],
    ["Hz-1", PLANCK, 2],
    ["cm-1", PLANCK * SPEED_OF_LIGHT, 0],
  ];
}

/** `conversionFactor`, or undefined if the unit is unknown or measures something else. */
export function tryFactor(from: string, to: string): number | undefined {
  try {
    return conversionFactor(from, to);
  } catch (error) {
    if (error instanceof JettsError) return undefined;
    throw error;
  }
}

export function isUnit(text: string): boolean {
  return /[a-zµμÅ%]/i.test(text) && tryFactor(text, text) !== undefined;
}

type ToHertz = (value: number) => number;

function findAxisKind(unit: string): ToHertz | undefined {
  if (!isUnit(unit)) return undefined;
  const hertz = tryFactor(unit, "Hz");
  if (hertz) return (value) => value * hertz;
  const ergs = tryFactor(unit, "erg");
  if (ergs) return (value) => (value * ergs) / PLANCK;
  const centimetres = tryFactor(unit, "cm");
  return centimetres ? (value) => SPEED_OF_LIGHT / (value * centimetres) : undefined;
}

function findFluxKind(unit: string): FluxKind | undefined {
  if (!isUnit(unit)) return undefined;
  // Dimensions alone cannot tell keV/(cm² s keV) from photons/(cm² s), nor erg/(s Hz) from an energy.
  const namesEnergy = /ev|erg|W|J/i.test(unit);
  for (const [index, [numerator, factor, power]] of fluxKinds().entries()) {
    const flux = tryFactor(unit, `${numerator} ${PER_AREA_AND_TIME}`);
    if (flux) return { factor: flux * factor, power, luminosity: false, counts: index === 3 && !namesEnergy };
    const luminosity = index < 3 && (index !== 1 || /hz/i.test(unit)) && tryFactor(unit, `${numerator} s-1`);
    if (luminosity) return { factor: luminosity * factor, power, luminosity: true, counts: false };
  }
  return undefined;
}

/** From a frequency, energy or wavelength in this unit to Hz; undefined for other units. */
export const axisKind: (unit: string) => ToHertz | undefined = /* @__PURE__ */ cached(findAxisKind);

/** Undefined for a unit that is no flux and no luminosity. */
export const fluxKind: (unit: string) => FluxKind | undefined = /* @__PURE__ */ cached(findFluxKind);

import { parseUnit } from "@jetts/astro";

/** A unit, as the check of formulas sees it. An angle is a pure number, of size 1 in radians. */
export interface Measure {
  /** The logarithm of its size in CGS units. */
  readonly lnSize: number;
  /** The powers of length, mass, time and temperature; NaN where they are unknown. */
  readonly powers: readonly number[];
  /** The power of angle. */
  readonly angle: number;
}

/** A pure number. */
export const PURE: Measure = { lnSize: 0, powers: [0, 0, 0, 0], angle: 0 };
/** Whatever has a unit that cannot be worked out. It is like no other, and not like itself. */
export const UNKNOWN: Measure = { lnSize: 0, powers: [Number.NaN, 0, 0, 0], angle: 0 };
/** What trigonometric functions take, and their inverses give. */
export const RADIAN: Measure = { lnSize: 0, powers: [0, 0, 0, 0], angle: 1 };
/** What `radians` takes, and `degrees` gives. */
export const DEGREE: Measure = {
  lnSize: /* @__PURE__ */ Math.log(Math.PI / 180),
  powers: [0, 0, 0, 0],
  angle: 1,
};

/** Whether two powers, or the logarithms of two sizes, are equal but for rounding. */
export function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) < 1e-6;
}

/** Whether two measures are of one dimension, angles aside. */
export function areAlike(a: Measure, b: Measure): boolean {
  return a.powers.every((power, i) => isSame(power, b.powers[i]));
}

/** The measure of a unit. A parameter's unit may be any text, and one that cannot be read is unknown. */
export function measureOf(unit: string): Measure {
  try {
    const { size, powers } = parseUnit(unit);
    const [length, mass, time, angle, temperature, field] = powers;
    // In Gaussian units, 1 G² is 1 erg/cm³.
    return {
      lnSize: Math.log(size),
      powers: [length - field / 2, mass + field / 2, time - field, temperature],
      angle,
    };
  } catch {
    return UNKNOWN;
  }
}

/** The measure of a product of powers. */
export function combine(parts: readonly { measure: Measure; power: number }[]): Measure {
  const sum = (pick: (measure: Measure) => number): number =>
    parts.reduce((total, { measure, power }) => total + power * pick(measure), 0);
  return {
    lnSize: sum(({ lnSize }) => lnSize),
    powers: PURE.powers.map((_, i) => sum(({ powers }) => powers[i])),
    angle: sum(({ angle }) => angle),
  };
}

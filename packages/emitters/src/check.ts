import { JettsError } from "@jetts/astro";
import type { ParameterDeclaration } from "@jetts/params";
import type { Emitters, ShapeValues } from "./emitters.ts";

const STEP = 0.01;
/** Features this far below the peak of both γf and γ³f, in e-folds, do not show in a spectrum. */
const DEPTH = 20;
/** Steps around a declared kink whose differences straddle it. */
const REACH = 3;

function fail(emitters: Emitters, problem: string): never {
  throw new JettsError("bad-emitters", `The distribution "${emitters.name}" ${problem}`);
}

/** Values on either side of the default, as far as a fit would readily go. */
function neighbours({ value, scale, min, max, fitRange }: ParameterDeclaration): number[] {
  const reach = Math.max(0.5 * Math.abs(value), 0.5);
  const near = scale === "log" ? [value / 10, value * 10] : [value - reach, value + reach];
  return (fitRange ?? near).map((x) => Math.min(max ?? Infinity, Math.max(min ?? -Infinity, x)));
}

/** The first node where the second difference stands far above those a little way off: a corner or a jump. */
function findCorner(lnGamma: number[], lnF: number[], kinks: number[]): number | undefined {
  const bend = (i: number): number => Math.abs(lnF[i - 1] - 2 * lnF[i] + lnF[i + 1]);
  const peaks = [1, 3].map((power) => Math.max(...lnF.map((y, i) => y + power * lnGamma[i])));
  return lnGamma.find((x, i) => {
    if (i <= REACH || i >= lnF.length - 1 - REACH) return false;
    if (lnF[i] + x < peaks[0] - DEPTH && lnF[i] + 3 * x < peaks[1] - DEPTH) return false;
    if (kinks.some((kink) => Math.abs(kink - x) < REACH * STEP)) return false;
    const background = Math.max(bend(i - REACH), bend(i + REACH));
    return bend(i) === Infinity || bend(i) > 0.15 * STEP + 10 * background;
  });
}

function checkSetting(emitters: Emitters, values: ShapeValues): void {
  const setting = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  const where = setting.length > 0 ? ` with ${setting.join(", ")}` : "";
  const { gmin = 1, gmax = 1e8 } = emitters.defaults;
  const lnGamma = Array.from(
    { length: Math.log(gmax / gmin) / STEP },
    (_, i) => Math.log(gmin) + (i + 0.5) * STEP,
  );
  const sample = (x: number): number => emitters.logShape(values)(x, Math.exp(x));

  const lnF = lnGamma.map(sample);
  if (lnF.every((y) => y === -Infinity)) fail(emitters, `is 0 from gamma = ${gmin} to ${gmax}${where}.`);
  const again = lnGamma.toReversed().map(sample).reverse();
  if (again.some((y, i) => y !== lnF[i])) {
    fail(emitters, "gives different values for the same input. Its shape must not keep state.");
  }

  const kinks = emitters.kinks(values);
  if (!Array.isArray(kinks) || !kinks.every((kink) => Number.isFinite(kink) && kink > 0)) {
    fail(emitters, `has the kinks [${kinks}]${where}. Return a list of Lorentz factors.`);
  }
  const corner = findCorner(lnGamma, lnF, kinks.map(Math.log));
  if (corner !== undefined) {
    const gamma = Number(Math.exp(corner).toPrecision(2));
    fail(emitters, `has a corner or jump near gamma = ${gamma}${where}. Declare it in "kinks".`);
  }
}

/**
 * The conformance check for a plugin's own tests. At the defaults, and with each parameter moved to either side,
 * the shape must be finite, not negative, not all 0, repeatable, and smooth between its declared kinks.
 * Throws a `JettsError` that says what to mend.
 */
export function checkEmitters(emitters: Emitters): void {
  if (emitters?.kind !== "emitters") {
    throw new JettsError("bad-emitters", "checkEmitters takes the result of defineEmitters.");
  }
  const declarations = Object.entries(emitters.parameters);
  const defaults = Object.fromEntries(declarations.map(([name, { value }]) => [name, value]));
  checkSetting(emitters, defaults);
  for (const [name, declaration] of declarations) {
    for (const value of neighbours(declaration)) checkSetting(emitters, { ...defaults, [name]: value });
  }
}

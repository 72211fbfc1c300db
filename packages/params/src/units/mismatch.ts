import { GRAVITATION, SPEED_OF_LIGHT } from "@jetts/astro";
import { areAlike, combine, isSame, type Measure, PURE } from "./measure.ts";
import { type Constant, type Factor, lnShare, lnTotal, measureProduct, type Product } from "./product.ts";

/** How far, in the logarithm, people round a conversion factor: 3e18 for a parsec is the roughest. */
const ROUNDING = 0.03;
/** The most constants of one product that are tried in every combination. */
const MOST_COMBINED = 10;
/** Beyond this, a coefficient that is nearer to the conversion factor than to 1 can only be meant as one. */
const LARGE_FACTOR = 1e4;

/** Constants of nature that formulas hold as bare numbers, with their powers of length, mass and time. */
const NATURE: readonly (readonly [value: number, powers: readonly number[]])[] = [
  [SPEED_OF_LIGHT, [1, 0, -1, 0]],
  [SPEED_OF_LIGHT ** 2, [2, 0, -2, 0]],
  [GRAVITATION, [3, -1, -2, 0]],
];

/** A conversion that a product lacks. */
export interface Mismatch {
  /** The logarithm of the number that the product must be multiplied by. */
  readonly lnFactor: number;
  /** The factors whose units call for it. */
  readonly factors: readonly Factor[];
  /** Whether they disagree with the unit that was wanted, and not only with each other. */
  readonly isAgainstGoal: boolean;
}

/** Whether some of the constants of `product`, or of its inputs without a unit, multiply to the factor. */
export function holdsFactor({ constants, factors }: Product, lnFactor: number): boolean {
  const shares = [...constants, ...factors.filter(({ mayConvert }) => mayConvert)].map(lnShare);
  let totals = [0];
  for (const share of shares.slice(0, MOST_COMBINED)) totals = totals.flatMap((sum) => [sum, sum + share]);
  return [...totals.slice(1), ...shares].some((total) => Math.abs(total - lnFactor) < ROUNDING);
}

/** Whether a number or its inverse has one significant digit, as 2, 0.5 and 1/3 have. */
function isRound(lnValue: number): boolean {
  return [Math.exp(lnValue), Math.exp(-lnValue)].some(
    (value) => value < 5.5 && Math.abs(value / Number(value.toPrecision(1)) - 1) < ROUNDING / 3,
  );
}

/** Whether the factor is written out, or merged into a coefficient as in `6.17e18 * d` or `theta * pi / 360`. */
function converts(product: Product, lnFactor: number, lnOthers = 0): boolean {
  if (isSame(lnFactor, 0) || holdsFactor(product, lnFactor)) return true;
  const written = lnTotal(product.constants) + lnOthers;
  const named = lnTotal(product.factors.filter(({ mayConvert }) => mayConvert));
  const isPlain = product.isMerged || Math.abs(lnFactor) > Math.log(LARGE_FACTOR);
  return [written, written + named].some((coefficient) => {
    const rest = coefficient - lnFactor;
    return Math.abs(rest) < Math.abs(coefficient) && (isPlain || isRound(rest));
  });
}

/** The product with c, c² and G taken out of its numbers, and its unit with theirs. */
function withNature(product: Product): [Product, Measure] {
  const powersOf = ({ value }: Constant): readonly number[] | undefined =>
    NATURE.find(([known]) => Math.abs(value / known - 1) < 0.005)?.[1];
  const isNatural = (factor: Factor): boolean => !!factor.mayConvert && !!powersOf(factor);
  const found = [...product.constants.filter(powersOf), ...product.factors.filter(isNatural)].map((each) => ({
    measure: { ...PURE, powers: powersOf(each) as number[] },
    power: each.power,
  }));
  const constants = product.constants.filter((each) => !powersOf(each));
  const factors = product.factors.filter((each) => !isNatural(each));
  return [{ ...product, constants, factors }, combine([...factors, ...found])];
}

function compareWhole(product: Product, measure: Measure, goal: Measure): Mismatch | undefined {
  const { factors } = product;
  const lnFactor = measure.lnSize - goal.lnSize;
  const angles = combine(factors.filter((factor) => factor.measure.angle !== 0));
  const isByAngles = isSame(angles.lnSize - (goal.angle === 0 ? 0 : goal.lnSize), lnFactor);
  // A plain number becomes an angle in whatever unit its writer had in mind.
  if (goal.angle !== 0 && isSame(measure.angle, 0) && !isSame(goal.lnSize, 0)) return undefined;
  // `R_H * theta` is a small angle, but `0.1 * theta` may be any rule of thumb.
  if (goal.angle === 0 && isByAngles && Math.abs(lnTotal(product.constants)) > Math.log(2.01))
    return undefined;
  const isAgainstGoal = goal.angle !== 0 || !areAlike(goal, PURE) || !isSame(goal.lnSize, 0);
  return converts(product, lnFactor) ? undefined : { lnFactor, factors, isAgainstGoal };
}

/** In a scaling such as `d * (L / 1e46) ^ 0.5`, only the inputs of one dimension can be compared. */
function compareGroups(product: Product, goal: Measure | undefined): Mismatch | undefined {
  const isKin = (a: Measure, b: Measure): boolean => areAlike(a, b) && isSame(a.angle, b.angle);
  const measured = product.factors.filter(({ measure }) => !isKin(measure, PURE));
  for (const { measure } of measured) {
    const factors = measured.filter((factor) => isKin(factor.measure, measure));
    const power = factors.reduce((total, factor) => total + factor.power, 0);
    const { lnSize } = combine(factors);
    const lnOthers = lnTotal(measured.filter((factor) => !factors.includes(factor)));
    if (goal && isKin(measure, goal) && isSame(power, 1)) {
      const lnFactor = lnSize - goal.lnSize;
      if (!converts(product, lnFactor, lnOthers)) return { lnFactor, factors, isAgainstGoal: true };
    } else if (isSame(power, 0) && !isSame(lnSize, 0) && !product.isMerged) {
      const isMeant = factors.some(({ isScaled }) => isScaled) || holdsFactor(product, lnSize);
      if (!isMeant) return { lnFactor: lnSize, factors, isAgainstGoal: false };
    }
  }
  return undefined;
}

/** The conversion that `product` lacks to be in the unit `goal`, or, without one, to agree with itself. */
export function findMismatch(product: Product, goal: Measure | undefined): Mismatch | undefined {
  const measure = measureProduct(product);
  if (!goal) {
    const isRatio = areAlike(measure, PURE) && isSame(measure.angle, 0);
    const hasUnits = product.factors.filter(({ facts }) => facts.length > 0).length > 1;
    return isRatio && hasUnits ? compareWhole(product, measure, PURE) : compareGroups(product, undefined);
  }
  if (areAlike(measure, goal)) return compareWhole(product, measure, goal);
  const [rest, natural] = withNature(product);
  return areAlike(natural, goal) ? compareWhole(rest, natural, goal) : compareGroups(product, goal);
}

import { INDEX_BANDS } from "./indices.ts";
import { type LogPoint, type LogRange, within } from "./log-points.ts";
import { fitSlope } from "./polynomial.ts";

/** Which frequencies belong to which hump, in log₁₀ Hz. */
export interface Humps {
  synchrotron: LogRange;
  compton: LogRange;
}

const INFRARED: LogRange = [11, 14];
const OPTICAL: LogRange = [14, 16];
const X_RAYS: LogRange = [16, 20];
/** A slope of log νFν smaller than this counts as flat. */
const FLAT = 0.1;

/**
 * Divides an SED between its humps. Everything below the X-rays is synchrotron light and everything above is
 * Compton light, so the question is only whose the X-rays are.
 */
export function divideHumps(points: readonly LogPoint[]): Humps {
  const xRays = within(points, X_RAYS);
  const valley = findValley(xRays);
  if (valley !== undefined) return { synchrotron: [10, valley], compton: [valley, 29] };
  return areCompton(xRays, points)
    ? { synchrotron: [9, 16], compton: [17, 29] }
    : { synchrotron: [10, 21], compton: [21, 29] };
}

/** The frequency at which a clearly falling X-ray spectrum turns into a clearly rising one. */
function findValley(xRays: readonly LogPoint[]): number | undefined {
  if (xRays.length < 5) return undefined;
  const top = ({ y, sigma }: LogPoint): number => y + sigma;
  const { x } = xRays.reduce((lowest, point) => (top(point) < top(lowest) ? point : lowest));
  const isClear = (range: LogRange, sign: number): boolean => {
    const side = within(xRays, range);
    const slope = fitSlope(side);
    return side.length >= 3 && !!slope && sign * slope.value > Math.max(FLAT, 2 * slope.error);
  };
  return isClear([X_RAYS[0], x], -1) && isClear([x, X_RAYS[1]], 1) ? x : undefined;
}

/**
 * X-rays that do not fall are Compton light if the GeV spectrum falls, if the synchrotron hump has already peaked
 * in the infrared, or if they lie well below the optical. Otherwise they are the top of a synchrotron hump, as in
 * an extreme BL Lac, whose GeV spectrum rises.
 */
function areCompton(xRays: readonly LogPoint[], points: readonly LogPoint[]): boolean {
  if (xRays.length === 0) return false;
  const slope = fitSlope(xRays)?.value ?? 0;
  if (slope < -FLAT) return false;
  const gev = fitSlope(within(points, INDEX_BANDS.Fermi))?.value ?? 0;
  if (gev < -FLAT) return true;
  const optical = within(points, OPTICAL).at(-1);
  if (!optical) return gev <= FLAT && slope > 3 * FLAT;
  const brightest = (range: LogRange): number =>
    within(points, range).reduce((top, { y }) => Math.max(top, y), -Infinity);
  if (brightest(INFRARED) > Math.max(brightest(OPTICAL), optical.y + 0.2)) return true;
  // A host galaxy can outshine the jet in the optical, so a rising GeV spectrum asks for a deeper dip.
  return optical.y - xRays[0].y > (gev > FLAT ? 0.7 : 0.2);
}

import { ELECTRON_CHARGE, ELECTRON_MASS, PLANCK, SPEED_OF_LIGHT } from "@jetts/astro";
import type { Jet } from "./jet.ts";

/** The top of a hump, in Hz and erg/(cm² s). */
interface Peak {
  nu: number;
  nuFnu: number;
}

/** The light of some parts of a jet, in a few numbers that are smooth in its parameters. */
export interface Hump {
  /** 4π d² ∫Fν dν / δ⁴, in erg/s. */
  luminosity: number;
  /** It is found when it is first asked for, so the jet must not have changed by then. */
  peak(): Peak;
}

/** The step in ln ν. The trapezoid rule converges exponentially on a smooth hump, so a coarse one serves. */
const STEP = 0.5;
/** Nodes are computed in runs of this many, downwards, until they have fallen to this share of the top. */
const RUN = 16;
const NEGLIGIBLE = 1e-5;
/** In Hz. */
const LOWEST = 1e-2;
/** The spacings in ln ν of the parabolas that close in on a peak. */
const REFINEMENTS = [0.15, 0.03];

const REST_FREQUENCY = (ELECTRON_MASS * SPEED_OF_LIGHT ** 2) / PLANCK;
/** Electrons radiate next to nothing above 30 times their critical frequency, which is this × γ² B. */
const SYNCHROTRON_END = (45 * ELECTRON_CHARGE) / (2 * Math.PI * ELECTRON_MASS * SPEED_OF_LIGHT);

function sumParts(jet: Jet, parts: readonly string[], nu: Float64Array): Float64Array {
  const [sum, ...others] = parts.map((part) => jet.evaluatePart(part, nu));
  for (const flux of others) for (let i = 0; i < nu.length; i++) sum[i] += flux[i];
  return sum;
}

/** The top of the parabola through three logarithms at −1, 0 and 1, kept within `reach`: its place and its height. */
function vertex(fluxes: ArrayLike<number>, reach: number): [number, number] {
  const [below, middle, above] = Array.from(fluxes, Math.log);
  const [slope, bend] = [(above - below) / 2, above + below - 2 * middle];
  if (!(bend < 0 && Number.isFinite(bend))) return [0, fluxes[1]];
  const place = Math.min(Math.max(-slope / bend, -reach), reach);
  return [place, Math.exp(middle + place * (slope + (bend * place) / 2))];
}

/** Integrates the sum of `parts`, and finds its highest peak. */
export function measureHump(jet: Jet, parts: readonly string[]): Hump {
  const { gmax, B, z_cosm } = jet.parameters;
  const { doppler, distance } = jet;
  const end = gmax.value * (parts[0] === "Sync" ? SYNCHROTRON_END * gmax.value * B.value : REST_FREQUENCY);
  // The nodes stay at the same observed frequencies whatever the parameters are.
  const first = Math.ceil(Math.log((end * doppler) / (1 + z_cosm.value)) / STEP) + 1;
  const lnNu = (node: number): number => (first - node) * STEP;
  const fluxes: number[] = [];
  // Each part is followed to its own end, since the sum may all but vanish between two of them.
  for (const part of parts.filter((each) => jet.isEnabled(each))) {
    let [node, last, highest] = [0, 0, 0];
    while (lnNu(node) > Math.log(LOWEST) && !(last < NEGLIGIBLE * highest)) {
      const nu = new Float64Array(RUN).map((_, i) => Math.exp(lnNu(node + i)));
      for (last of jet.evaluatePart(part, nu)) {
        highest = Math.max(highest, last);
        fluxes[node] = (fluxes[node] ?? 0) + last;
        node++;
      }
    }
  }
  const sum = fluxes.reduce((total, flux) => total + flux, 0);
  const top = fluxes.indexOf(Math.max(...fluxes));
  const findPeak = (): Peak => {
    if (!(sum > 0)) return { nu: Number.NaN, nuFnu: 0 };
    let [offset, nuFnu] = vertex([fluxes[top + 1], fluxes[top], fluxes[top - 1]], 1);
    let centre = lnNu(top) + offset * STEP;
    for (const step of REFINEMENTS) {
      const nu = Float64Array.of(-step, 0, step).map((shift) => Math.exp(centre + shift));
      [offset, nuFnu] = vertex(sumParts(jet, parts, nu), 2);
      centre += offset * step;
    }
    return { nu: Math.exp(centre), nuFnu };
  };
  let peak: Peak | undefined;
  return {
    luminosity: (4 * Math.PI * distance ** 2 * STEP * sum) / doppler ** 4,
    peak: () => (peak ??= findPeak()),
  };
}

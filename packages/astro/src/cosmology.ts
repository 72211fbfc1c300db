import {
  BOLTZMANN,
  CMB_TEMPERATURE,
  ELECTRON_VOLT,
  GRAVITATION,
  PARSEC,
  SPEED_OF_LIGHT,
  STEFAN_BOLTZMANN,
} from "./constants.ts";
import { JettsError } from "./errors.ts";
import { checkFields, describeValue } from "./fields.ts";
import { suggestName } from "./suggest.ts";

/**
 * How a redshift gives a distance: a Planck cosmology as astropy defines it; flat ΛCDM without radiation, with
 * `H0` in km/(s Mpc) and the matter density `Om0`; or one fixed luminosity `distance` in cm.
 */
export type Cosmology =
  "Planck13" | "Planck18" | { readonly H0: number; readonly Om0: number } | { readonly distance: number };

/** Planck Collaboration 2014 (A&A 571, A16) and 2020 (A&A 641, A6). */
const PLANCK_FITS = {
  Planck13: { H0: 67.77, Om0: 0.30712 },
  Planck18: { H0: 67.66, Om0: 0.30966 },
};
const EFFECTIVE_NEUTRINOS = 3.046;
const NEUTRINO_MASS_EV = 0.06;

/** The step in x = ln(1 + z) of the table of comoving distances. Its interpolation is good to 1e-8. */
const STEP = 1 / 64;
const MAX_REDSHIFT = 1e4;

/** H(z)/H0 squared, as a function of 1 + z. */
type Expansion = (stretch: number) => number;

function hubbleRate(H0: number): number {
  return (H0 * 1e5) / (1e6 * PARSEC);
}

/** With photons and three neutrinos, one of them massive (Komatsu et al. 2011, ApJS 192, 18, eq. 26). */
function planckExpansion({ H0, Om0 }: { H0: number; Om0: number }): Expansion {
  const critical = (3 * hubbleRate(H0) ** 2) / (8 * Math.PI * GRAVITATION);
  const photons = (4 * STEFAN_BOLTZMANN * CMB_TEMPERATURE ** 4) / (SPEED_OF_LIGHT ** 3 * critical);
  const massOverTemperature =
    (NEUTRINO_MASS_EV * ELECTRON_VOLT) / (BOLTZMANN * Math.cbrt(4 / 11) * CMB_TEMPERATURE);
  const perNeutrino = (7 / 8) * (4 / 11) ** (4 / 3) * (EFFECTIVE_NEUTRINOS / 3);
  const radiation = (stretch: number): number => {
    const massive = (1 + ((0.3173 * massOverTemperature) / stretch) ** 1.83) ** (1 / 1.83);
    return photons * (1 + perNeutrino * (2 + massive));
  };
  const darkEnergy = 1 - Om0 - radiation(1);
  return (stretch) => stretch ** 3 * (Om0 + radiation(stretch) * stretch) + darkEnergy;
}

/** The comoving distance D(x) = ∫ (c/H) eˣ dx, tabulated as far as it is asked for and read by cubic Hermite. */
class DistanceTable {
  readonly #distances: number[] = [0];
  readonly #slopes: number[];
  readonly #slope: (x: number) => number;

  constructor(H0: number, expansion: Expansion) {
    const hubbleLength = SPEED_OF_LIGHT / hubbleRate(H0);
    this.#slope = (x) => (hubbleLength * Math.exp(x)) / Math.sqrt(expansion(Math.exp(x)));
    this.#slopes = [this.#slope(0)];
  }

  comoving(z: number): number {
    const position = Math.log1p(z) / STEP;
    const i = Math.floor(position);
    while (this.#distances.length < i + 2) this.#extend();
    const t = position - i;
    const rise = this.#distances[i + 1] - this.#distances[i];
    const left = this.#slopes[i] * STEP;
    const right = this.#slopes[i + 1] * STEP;
    return (
      this.#distances[i] + t * (left + t * (3 * rise - 2 * left - right + t * (left + right - 2 * rise)))
    );
  }

  /** Adds one step by Simpson's rule. */
  #extend(): void {
    const last = this.#distances.length - 1;
    const end = this.#slope((last + 1) * STEP);
    const middle = this.#slope((last + 0.5) * STEP);
    this.#distances.push(this.#distances[last] + (STEP / 6) * (this.#slopes[last] + 4 * middle + end));
    this.#slopes.push(end);
  }
}

const planckTables: { [Name in keyof typeof PLANCK_FITS]?: DistanceTable } = {};
let lastFlat: { H0: number; Om0: number; table: DistanceTable } | undefined;

function tableFor(cosmology: Exclude<Cosmology, { distance: number }>): DistanceTable {
  if (typeof cosmology === "string") {
    const known = planckTables[cosmology];
    if (known instanceof DistanceTable) return known;
    const fit = PLANCK_FITS[checkCosmology(cosmology) as typeof cosmology];
    planckTables[cosmology] = new DistanceTable(fit.H0, planckExpansion(fit));
    return planckTables[cosmology];
  }
  const { H0, Om0 } = cosmology;
  if (!lastFlat || lastFlat.H0 !== H0 || lastFlat.Om0 !== Om0) {
    lastFlat = { H0, Om0, table: new DistanceTable(H0, (stretch) => Om0 * stretch ** 3 + 1 - Om0) };
  }
  return lastFlat.table;
}

/** The luminosity distance in cm at redshift `z`. */
export function luminosityDistance(z: number, cosmology: Cosmology = "Planck13"): number {
  if (typeof z !== "number") {
    throw new JettsError("bad-type", `A redshift must be a number, such as 0.1, not ${describeValue(z)}.`);
  }
  if (!(z >= 0 && z <= MAX_REDSHIFT)) {
    throw new JettsError(
      "out-of-bounds",
      `A redshift must be from 0 to ${MAX_REDSHIFT}, not ${describeValue(z)}.`,
    );
  }
  if (typeof cosmology === "string") return (1 + z) * tableFor(cosmology).comoving(z);
  const { distance, H0, Om0 } = checkFields(cosmology, "a cosmology");
  const checked = checkCosmology(distance === undefined ? cosmology : { distance, H0, Om0 });
  if (typeof checked === "object" && "distance" in checked) return checked.distance;
  return (1 + z) * tableFor(checked).comoving(z);
}

/** Checks that plain data is a cosmology, and returns a copy of it. */
export function checkCosmology(value: unknown): Cosmology {
  if (typeof value === "string") {
    if (value === "Planck13" || value === "Planck18") return value;
    const message = `The cosmology "${value}" is unknown. ${suggestName(value, Object.keys(PLANCK_FITS))} You can also give { H0, Om0 } or { distance }.`;
    throw new JettsError("unknown-name", message);
  }
  const { H0, Om0, distance } = checkFields(value, "a cosmology", ["H0", "Om0", "distance"]);
  const positive = (number: unknown): number is number => Number.isFinite(number) && (number as number) > 0;
  if (positive(distance) && H0 === undefined && Om0 === undefined) return { distance };
  if (distance === undefined && positive(H0) && typeof Om0 === "number" && Om0 >= 0 && Om0 <= 1)
    return { H0, Om0 };
  throw new JettsError(
    "bad-value",
    "A cosmology is either { H0, Om0 }, with H0 above 0 in km/(s Mpc) and Om0 from 0 to 1, or { distance }, above 0 in cm.",
  );
}

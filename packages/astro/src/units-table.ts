import { DAY, ELECTRON_VOLT, PARSEC, SOLAR_MASS, SPEED_OF_LIGHT } from "./constants.ts";

/** A size in CGS units, with its powers of length, mass, time, angle, temperature and magnetic field. */
export interface Unit {
  size: number;
  powers: readonly number[];
}

/** The known symbols, and for each spelling in lower case the symbols that it can stand for. */
export interface UnitTable {
  exact: Map<string, Unit>;
  folded: Map<string, string[]>;
}

export const PURE: readonly number[] = [0, 0, 0, 0, 0, 0];
const LENGTH = [1, 0, 0, 0, 0, 0];
const MASS = [0, 1, 0, 0, 0, 0];
const TIME = [0, 0, 1, 0, 0, 0];
const ANGLE = [0, 0, 0, 1, 0, 0];
const SOLID_ANGLE = [0, 0, 0, 2, 0, 0];
const TEMPERATURE = [0, 0, 0, 0, 1, 0];
const FIELD = [0, 0, 0, 0, 0, 1];
const FREQUENCY = [0, 0, -1, 0, 0, 0];
const ENERGY = [2, 1, -2, 0, 0, 0];
const POWER = [2, 1, -3, 0, 0, 0];
const FLUX_DENSITY = [0, 1, -2, 0, 0, 0];

const PREFIXES: Record<string, [exponent: number, word: string]> = {
  n: [-9, "nano"],
  u: [-6, "micro"],
  m: [-3, "milli"],
  c: [-2, "centi"],
  k: [3, "kilo"],
  M: [6, "mega"],
  G: [9, "giga"],
  T: [12, "tera"],
  P: [15, "peta"],
  E: [18, "exa"],
};

/** Only the prefixes that astronomers use are listed, which leaves few symbols that differ by case alone. */
type Definition = [spellings: string, size: number, powers: readonly number[], prefixes?: string];

function definitions(): Definition[] {
  const year = 365.25 * DAY;
  const degree = Math.PI / 180;
  return [
    ["m meter meters metre metres", 100, LENGTH, "numck"],
    ["micron microns", 1e-4, LENGTH],
    ["Angstrom Angstroms AA A Ang", 1e-8, LENGTH],
    ["pc parsec parsecs", PARSEC, LENGTH, "mkMG"],
    ["au AU", 1.495978707e13, LENGTH],
    ["lyr ly", SPEED_OF_LIGHT * year, LENGTH],
    ["R_sun Rsun solRad", 6.957e10, LENGTH],
    ["g gram grams", 1, MASS, "k"],
    ["M_sun Msun solMass M_sol Msol", SOLAR_MASS, MASS],
    ["s sec second seconds", 1, TIME, "numkM"],
    ["min minute minutes", 60, TIME],
    ["h hr hour hours", 3600, TIME],
    ["d day days", DAY, TIME],
    ["yr year years", year, TIME, "kMG"],
    ["Hz hertz", 1, FREQUENCY, "mkMGTPE"],
    ["rad radian radians", 1, ANGLE, "um"],
    ["deg degree degrees", degree, ANGLE],
    ["arcmin", degree / 60, ANGLE],
    ["arcsec", degree / 3600, ANGLE],
    ["mas", degree / 3.6e6, ANGLE],
    ["uas", degree / 3.6e9, ANGLE],
    ["sr", 1, SOLID_ANGLE],
    ["K kelvin", 1, TEMPERATURE, "m"],
    ["G gauss", 1, FIELD, "numkM"],
    ["T tesla", 1e4, FIELD, "num"],
    ["erg ergs", 1, ENERGY],
    ["J joule joules", 1e7, ENERGY],
    ["eV electronvolt", ELECTRON_VOLT, ENERGY, "umkMGTPE"],
    ["W watt watts", 1e7, POWER, "num"],
    ["L_sun Lsun solLum L_sol Lsol", 3.828e33, POWER],
    ["Jy jansky janskys", 1e-23, FLUX_DENSITY, "numkM"],
    ["ph phot photon photons", 1, PURE],
    ["% percent", 0.01, PURE],
  ];
}

/** In the wrong case, these are taken for the everyday unit: nobody means millihertz by "mhz". */
const EVERYDAY = ["MHz", "MeV", "mJy"];

/** Lists every symbol, with its prefixes both as letters (`mJy`) and as words (`milliJy`). */
export function buildUnitTable(): UnitTable {
  const exact = new Map<string, Unit>();
  for (const [spellings, size, powers, prefixes = ""] of definitions()) {
    const names = spellings.split(" ");
    for (const name of names) exact.set(name, { size, powers });
    for (const letter of prefixes) {
      const [exponent, word] = PREFIXES[letter];
      const [digits, power] = size.toExponential().split("e");
      const unit = { size: Number(`${digits}e${Number(power) + exponent}`), powers };
      exact.set(letter + names[0], unit);
      for (const name of names) exact.set(word + name, unit);
    }
  }
  const folded = new Map<string, string[]>();
  for (const [name, { size }] of exact) {
    const others = folded.get(name.toLowerCase()) ?? [];
    if (others.some((other) => exact.get(other)?.size === size && name.length > 1)) continue;
    folded.set(name.toLowerCase(), [...others, name]);
  }
  for (const name of EVERYDAY) folded.set(name.toLowerCase(), [name]);
  return { exact, folded };
}

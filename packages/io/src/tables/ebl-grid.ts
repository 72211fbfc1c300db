import { JettsError } from "@jetts/astro";

/** Optical depths as a file lays them out: in its order and its unit. */
export interface EblGrid {
  energies: ArrayLike<number>;
  /** The unit of `energies`; empty if the file gives none. */
  unit: string;
  redshifts: ArrayLike<number>;
  /** τ at the redshift with index `i` and the energy with index `j`. */
  depth(i: number, j: number): number;
}

/** The error for a file that is no sound table of optical depths. */
export function badEblTable(message: string): JettsError {
  return new JettsError("bad-table", message);
}

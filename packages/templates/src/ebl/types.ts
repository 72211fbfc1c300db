/** A named model of the extragalactic background light: a smooth fit to a published table of τ(ν, z). */
export interface EblModel {
  readonly kind: "ebl";
  /** The name that model files use, such as `Franceschini_2008`. */
  readonly name: string;
  /** Other names that find the same model. */
  readonly aliases: readonly string[];
  /** The paper to cite. */
  readonly reference: string;
  /** The highest redshift that the model covers. */
  readonly maxRedshift: number;
  /** The observed frequencies that the published table covers, in Hz. Outside them τ is extrapolated. */
  readonly nuRange: readonly [number, number];
  /** Spline coefficients, a row for each knot in redshift. Their meaning may change between releases. */
  readonly coefficients: readonly (readonly number[])[];
}

/** Optical depths of your own. They are reproduced node for node, and saved inside the model. */
export interface EblTable {
  /** The default name of the component. */
  readonly name?: string;
  /** Observed frequencies in Hz, rising. */
  readonly nu: readonly number[];
  /** Redshifts, rising. */
  readonly z: readonly number[];
  /** Optical depths: a row for each redshift, with a value for each frequency. */
  readonly tau: readonly (readonly number[])[];
}

/** τ(ν) at one redshift at a time. */
export interface DepthCurve {
  readonly maxRedshift: number;
  /** Chooses the redshift, from 0 to `maxRedshift`. */
  setRedshift(z: number): void;
  /** The optical depth at an observed frequency in Hz: finite and not negative. */
  at(nu: number): number;
}

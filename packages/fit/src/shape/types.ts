/** A fitted number. */
export interface Estimate {
  value: number;
  /** One standard deviation (Δχ² = 1). Null if the value was assumed or the data do not constrain it. */
  error: number | null;
  /** The same from the scatter of the points about the curve: `error` × √(χ²/dof). Null without either. */
  scatterError: number | null;
}

/** A line to draw over the data: ν in Hz and νFν in erg/(cm² s). */
export interface ShapeCurve {
  nu: number[];
  nuFnu: number[];
}

/** Low-, intermediate- or high-synchrotron-peaked: the peak lies below 10¹⁴ Hz, up to 10¹⁵ Hz, or above. */
export type SourceClass = "LSP" | "ISP" | "HSP";

/** The bands in which spectral indices are measured. */
export type IndexBand =
  "radio" | "radio_mm" | "mm_IR" | "IR_Opt" | "Opt_UV" | "BBB" | "UV_X" | "X" | "Fermi" | "TeV";

/** A power law fitted to one band. */
export interface SpectralIndex {
  /** The photon index, with its sign: dN/dE ∝ E^value, so −2 is flat in νFν. */
  value: number;
  /** One standard deviation, of `value` and of `alpha`. */
  error: number;
  /** The same from the scatter of the points about the line: `error` × √(χ²/dof). */
  scatterError: number;
  /** The spectral index: Fν ∝ ν^alpha. */
  alpha: number;
  /** The band after any widening, in log₁₀ Hz. */
  logRange: [number, number];
  points: number;
  curve: ShapeCurve;
}

/** One hump as a log-cubic: log₁₀ νFν = Sp + b x² + c x³, with x = log₁₀ ν − Ep. */
export interface PeakFit {
  /** The peak frequency, in log₁₀ Hz. */
  Ep: Estimate;
  /** The peak flux, in log₁₀ erg/(cm² s). */
  Sp: Estimate;
  /** The curvature; always negative. */
  b: Estimate;
  /** The asymmetry. It is held at 0 when the points do not support a cubic. */
  c: Estimate;
  /** The range that the points were taken from, in log₁₀ Hz. */
  logRange: [number, number];
  points: number;
  chi2: number;
  dof: number;
  /** The frequencies of the first and the last point, in log₁₀ Hz. */
  logNuMin: number;
  logNuMax: number;
  /** True if there are points on both sides of the peak; otherwise it is an extrapolation. */
  bracketed: boolean;
  curve: ShapeCurve;
}

/** Thermal light on top of the synchrotron hump. */
export interface BumpFit {
  /** The observed frequency of the peak of νFν, in Hz. */
  nuPeak: number;
  /** In erg/(cm² s). */
  nuFnuPeak: number;
  curve: ShapeCurve;
}

/** What an SED shows without a physical model, as plain data. */
export interface SedShape {
  /** The redshift of the data. */
  z: number | null;
  /** Null without a synchrotron peak. */
  sourceClass: SourceClass | null;
  /** The bands that hold three points or more. */
  indices: Partial<Record<IndexBand, SpectralIndex>>;
  /** Null with fewer than two points on the hump. */
  synchrotronPeak: PeakFit | null;
  /** Null with fewer than two points on the hump. */
  comptonPeak: PeakFit | null;
  /** The host galaxy, if it was asked for and there are points near it. */
  host: BumpFit | null;
  /** The accretion disk, as a black body, if it was asked for and there are points near it. */
  disk: BumpFit | null;
  warnings: string[];
}

/** Options of `shapeSed`. */
export interface ShapeOptions {
  /** The frequencies of the synchrotron hump, in Hz. By default they follow from the X-ray spectrum. */
  syncRange?: readonly [number, number];
  /** The frequencies of the Compton hump, in Hz. By default they follow from the X-rays and the class. */
  comptonRange?: readonly [number, number];
  /** Fit a host galaxy together with the synchrotron hump. */
  host?: boolean;
  /** Fit the bump of an accretion disk together with the synchrotron hump. */
  disk?: boolean;
}

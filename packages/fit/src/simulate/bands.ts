/** What one instrument observes in a simulation. */
export interface InstrumentBand {
  /** The name of the data set that its points go in. */
  dataset: string;
  /** Its lowest and highest frequency, in Hz. */
  range: readonly [number, number];
  /** The number of points, evenly spaced in log frequency. */
  points: number;
  /** The error of a bright point, as a share of its flux. */
  relativeError: number;
  /** The faintest νFν that it detects, at 3σ, in erg/(cm² s). A fainter point becomes an upper limit there. */
  sensitivity?: number;
}

/** The coverage, precision and depth of a typical multi-wavelength campaign. */
export const CAMPAIGN: readonly InstrumentBand[] = [
  { dataset: "radio", range: [8e9, 4.3e10], points: 3, relativeError: 0.08, sensitivity: 2e-17 },
  { dataset: "millimetre", range: [1.1e11, 3.45e11], points: 3, relativeError: 0.1, sensitivity: 1e-15 },
  { dataset: "infrared", range: [1.4e13, 2.4e14], points: 5, relativeError: 0.06, sensitivity: 3e-14 },
  { dataset: "optical", range: [3.7e14, 6.9e14], points: 3, relativeError: 0.04, sensitivity: 1e-14 },
  { dataset: "ultraviolet", range: [8.7e14, 1.55e15], points: 3, relativeError: 0.06, sensitivity: 3e-14 },
  { dataset: "X-ray", range: [8e16, 2.2e18], points: 8, relativeError: 0.05, sensitivity: 3e-14 },
  { dataset: "hard X-ray", range: [3.6e18, 2.4e19], points: 4, relativeError: 0.12, sensitivity: 5e-13 },
  { dataset: "GeV", range: [3e22, 3e25], points: 8, relativeError: 0.12, sensitivity: 3e-13 },
  { dataset: "TeV", range: [5e25, 1.5e27], points: 6, relativeError: 0.15, sensitivity: 3e-13 },
];

import { SPEED_OF_LIGHT } from "@jetts/astro";
import type { PhotonSpectrum, Sky } from "./field.ts";
import { unitRule } from "./quadrature.ts";

// A transparent shell that emits equally per unit radius has an emissivity ∝ 1/r². Along a ray that passes the
// centre at a distance b, each crossing of the radii r₁ to r₂ then adds (asin(b/r₁) − asin(b/r₂))/b to the
// intensity, and only the integral over the ray's angle α is left to do. Lengths are in cm.

/** A spherical shell around the black hole. */
export interface Shell {
  inner: number;
  outer: number;
  /** In erg/s. */
  luminosity: number;
  spectrum: PhotonSpectrum;
}

/** The energy density on a shell of no thickness is infinite, so the thinnest has this share of its radius. */
const LEAST_THICKNESS = 1e-6;
/** A share of a shell's thickness that is too small to matter to its light. */
const SLIVER = 1e-5;
/** A smaller radius, in cm, is taken as this one, which no scale of a jet can tell from a point. */
export const LEAST_RADIUS = 1;

/** Takes a ring's 1 − cos α, and its ∫ (intensity) d cos α in the units above. */
type AddRing = (versine: number, weight: number) => void;

/** One crossing of r₁ to r₂, for a ray whose half-chord in the inner sphere is q = √(r₁² − b²). */
function crossing(r1: number, r2: number, b: number, q: number): number {
  const gap = (r2 - r1) * (r2 + r1);
  const thin = gap / ((q + Math.sqrt(gap + q * q)) * r1 * r2);
  const sine = Math.min(b * thin, 1);
  return sine === 0 ? thin : Math.asin(sine) / b;
}

/** The layers from r₁ to r₂ that surround the blob at height H ≤ r₁. They look the same ahead and behind. */
function addSurrounding(r1: number, r2: number, H: number, count: number, add: AddRing): void {
  const clearance = (r1 - H) * (r1 + H);
  // Near the shell the intensity peaks sideways, within about `width` of cos α = 0.
  const width = Math.sqrt((r2 - H) * (r2 + H)) / r2;
  const end = Math.asinh(1 / width);
  for (const { x, weight } of unitRule(count)) {
    const cosine = width * Math.sinh(end * x);
    const step = Math.sqrt(width * width + cosine * cosine) * end * weight;
    const b = H * Math.sqrt(1 - cosine * cosine);
    const ring = step * crossing(r1, r2, b, Math.sqrt(clearance + (H * cosine) ** 2));
    add(1 - cosine, ring);
    add(1 + cosine, ring);
  }
}

/** The layers from r₁ to r₂ behind the blob at height H ≥ r₂. */
function addBehind(r1: number, r2: number, H: number, count: number, add: AddRing): void {
  // Rays through the hollow cross the layers twice. They are labelled by q, and crowded towards the limb, q = 0.
  const clearance = (H - r1) * (H + r1);
  const width = Math.sqrt((Math.sqrt((r2 - r1) * (r2 + r1) * clearance) * r1) / H);
  const end = Math.asinh(r1 / width);
  for (const { x, weight } of unitRule(count)) {
    const q = width * Math.sinh(end * x);
    const step = Math.sqrt(width * width + q * q) * end * weight;
    const b = Math.sqrt((r1 - q) * (r1 + q));
    const along = Math.sqrt(clearance + q * q);
    add((b * b) / (H * (H + along)), (2 * crossing(r1, r2, b, q) * q * step) / (H * along));
  }
  // Rays that miss the hollow, labelled by χ with b = r₂ cos χ, have the intensity 2χ/b.
  const widest = Math.acos(r1 / r2);
  for (const { x, weight } of unitRule(count / 2)) {
    const chi = widest * x;
    const q = r2 * Math.sin(chi);
    const along = Math.sqrt((H - r2) * (H + r2) + q * q);
    add((r2 * Math.cos(chi)) ** 2 / (H * (H + along)), (2 * chi * q * widest * weight) / (H * along));
  }
}

/** Adds the light of `shell` at the distance `height` from its centre: inside it, within it or beyond it. */
export function illuminateFromShell(sky: Sky, shell: Shell, height: number): void {
  const { luminosity, spectrum } = shell;
  const inner = Math.max(shell.inner, LEAST_RADIUS);
  const outer = Math.max(shell.outer, inner * (1 + LEAST_THICKNESS));
  // A line keeps the edges that a black body smooths over, and a sum of black bodies is smoother still.
  const hasLines = spectrum.some((term) => "frequency" in term);
  const [count, azimuths] = hasLines ? [40, 20] : spectrum.length > 1 ? [12, 6] : [16, 8];

  const scale = luminosity / (8 * Math.PI * SPEED_OF_LIGHT * (outer - inner));
  const add: AddRing = (versine, weight) => sky.addRing(versine, scale * weight, spectrum, azimuths);
  if (height < outer) {
    // The kernel lays its nodes from the most head-on ray, however faint. So the rays of the last sliver of the
    // shell fold back gradually, and the spectrum takes no step when the blob leaves it.
    const unfolded = Math.min(1, (outer - height) / (SLIVER * (outer - inner)));
    addSurrounding(Math.max(inner, height), outer, height, count, (versine, weight) =>
      add(unfolded * versine, weight),
    );
  }
  if (height > inner) addBehind(inner, Math.min(outer, height), height, count, add);
}

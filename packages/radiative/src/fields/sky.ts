import { ELECTRON_MASS, PLANCK, SPEED_OF_LIGHT } from "@jetts/astro";
import { SeedPhotons } from "../kernel/seed-photons.ts";
import { lagOf, speedOf } from "../motion.ts";
import { type PhotonSpectrum, refuseLight, type Sky } from "./field.ts";

const ENERGY_PER_HERTZ = PLANCK / (ELECTRON_MASS * SPEED_OF_LIGHT ** 2);
const azimuthTables: Float64Array[] = [];

/** 1 − cos φ at the midpoints of `count` equal steps from 0 to π. */
function azimuthVersines(count: number): Float64Array {
  azimuthTables[count] ??= Float64Array.from(
    { length: count },
    (_, i) => 2 * Math.sin((Math.PI * (i + 0.5)) / (2 * count)) ** 2,
  );
  return azimuthTables[count];
}

/** Turns the rings of one field into the kernel's rays, for one line of sight. */
export class RingSky implements Sky {
  readonly photons = new SeedPhotons();
  readonly #name: string;
  #viewVersine = 0;
  /** The sums over rings of u, u (1 − cos α) and u (1 − cos α)². */
  readonly #moments = new Float64Array(3);

  constructor(name: string) {
    this.#name = name;
  }

  /** Empties the sky. `viewVersine` is 1 − cos θ for the line of sight. */
  clear(viewVersine: number): void {
    this.photons.clear();
    this.#viewVersine = viewVersine;
    this.#moments.fill(0);
  }

  addRing(versine: number, energyDensity: number, spectrum: PhotonSpectrum, azimuths = 64): void {
    if (!(versine >= 0 && versine <= 2)) refuseLight(this.#name, "1 − cos α", versine, "from 0 to 2");
    if (!(energyDensity >= 0 && energyDensity < Infinity))
      refuseLight(this.#name, "an energy density", energyDensity);
    if (!Number.isInteger(azimuths) || azimuths < 1)
      refuseLight(this.#name, "a number of rays", azimuths, "whole and above 0");

    // 1 − cos ψ = nearest + spread (1 − cos φ), where nearest is 1 − cos(α − θ) and spread is sin α sin θ.
    const ahead = Math.sqrt(versine * (2 - this.#viewVersine));
    const aside = Math.sqrt(this.#viewVersine * (2 - versine));
    const nearest = 0.5 * (ahead - aside) ** 2;
    const spread = ahead * aside;
    const steps = azimuthVersines(spread === 0 ? 1 : azimuths);

    for (const term of spectrum) {
      const isLine = "frequency" in term;
      const scale = isLine ? term.frequency * ENERGY_PER_HERTZ : term.temperature;
      if (!(scale >= 0 && scale < Infinity)) refuseLight(this.#name, "a frequency or temperature", scale);
      if (!(term.share >= 0 && term.share < Infinity)) refuseLight(this.#name, "a share", term.share);
      const u = energyDensity * term.share;
      if (scale === 0 || u === 0) continue;
      this.#moments[0] += u;
      this.#moments[1] += u * versine;
      this.#moments[2] += u * versine * versine;
      // Photons that travel along the line of sight are not scattered into it.
      if (nearest + spread === 0) continue;
      const perRay = u / steps.length;
      for (let i = 0; i < steps.length; i++) {
        if (isLine) this.photons.addLine(scale, nearest + spread * steps[i], perRay);
        else this.photons.addBlackBody(scale, nearest + spread * steps[i], perRay);
      }
    }
  }

  /** Γ² ∫ (1 − β cos α)² du in erg/cm³: the energy density in a frame that moves along the axis. */
  energyDensity(bulkFactor: number): number {
    const [u, first, second] = this.#moments;
    const beta = speedOf(bulkFactor);
    const lag = lagOf(bulkFactor);
    return bulkFactor ** 2 * (lag * lag * u + 2 * lag * beta * first + beta * beta * second);
  }
}

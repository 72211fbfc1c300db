import { BOLTZMANN, ELECTRON_MASS, SPEED_OF_LIGHT } from "@jetts/astro";
import { LINE_BIN, MOST_BINS, THERMAL_BIN } from "./sizes.ts";

const ENERGY_PER_KELVIN = BOLTZMANN / (ELECTRON_MASS * SPEED_OF_LIGHT ** 2);
/** Each line has a table of its own, which keeps its edge sharp. Lines beyond this many share the last. */
const MOST_LINES = 16;
/** Photons of less energy than this, in mc², scatter to no frequency that can be observed. */
const LEAST_ENERGY = 1e-60;

/** Rays of one kind, which scattering tells apart only by s = ln(ε (1 − cos ψ)/2). */
export class RayGroup {
  readonly isThermal: boolean;
  /** The photon energy of a line, in mc². */
  energy = 0;
  /** After `bin`: the shares of Σ u/ε² by falling s, their count, s at the first, and the logarithm of the sum. */
  readonly bins = new Float64Array(MOST_BINS);
  binCount = 0;
  top = 0;
  lnTotal = 0;
  /** eˢ and u/ε² of each ray, in turn. */
  #rays = new Float64Array(256);
  #length = 0;
  #isBinned = false;

  constructor(isThermal: boolean) {
    this.isThermal = isThermal;
  }

  clear(): void {
    this.#length = 0;
    this.#isBinned = false;
  }

  add(energy: number, versine: number, energyDensity: number): void {
    const headOn = 0.5 * energy * versine;
    if (!(headOn > LEAST_ENERGY && energyDensity > 0)) return;
    if (this.#length === this.#rays.length) {
      const longer = new Float64Array(2 * this.#length);
      longer.set(this.#rays);
      this.#rays = longer;
    }
    this.#rays[this.#length++] = headOn;
    this.#rays[this.#length++] = energyDensity / (energy * energy);
    this.#isBinned = false;
  }

  /** Brings the bins up to date. They hang from the highest ray, and each ray is shared among its neighbours. */
  bin(): void {
    if (this.#isBinned) return;
    const rays = this.#rays;
    let highest = 0;
    let total = 0;
    for (let i = 0; i < this.#length; i += 2) {
      highest = Math.max(highest, rays[i]);
      total += rays[i + 1];
    }
    this.bins.fill(0, 0, this.binCount);
    this.binCount = 0;
    this.#isBinned = true;
    if (total === 0) return;

    const width = this.isThermal ? THERMAL_BIN : LINE_BIN;
    this.top = Math.log(highest) + width;
    this.lnTotal = Math.log(total);
    for (let i = 0; i < this.#length; i += 2) {
      const position = Math.min(1 + Math.log(highest / rays[i]) / width, MOST_BINS - 3);
      this.#deposit(position, rays[i + 1] / total);
    }
  }

  /** Black bodies take the weights of a cubic B-spline, whose blur the kernel undoes. Lines take linear ones. */
  #deposit(position: number, share: number): void {
    const { bins } = this;
    const at = position | 0;
    const t = position - at;
    const u = 1 - t;
    if (this.isThermal) {
      bins[at - 1] += (share * u * u * u) / 6;
      bins[at] += share * (2 / 3 - t * t * (1 - t / 2));
      bins[at + 1] += share * (2 / 3 - u * u * (1 - u / 2));
      bins[at + 2] += (share * t * t * t) / 6;
    } else {
      bins[at] += share * u;
      bins[at + 1] += share * t;
    }
    if (at + 3 > this.binCount) this.binCount = at + 3;
  }
}

/**
 * The rays of one external field, in the frame of the black hole. Each has an energy density in erg/cm³, and
 * `versine` is 1 − cos ψ for its angle ψ to the line of sight.
 */
export class SeedPhotons {
  /** The black bodies, and then one group for each line. The first `groupCount` are in use. */
  readonly groups = [new RayGroup(true)];
  groupCount = 1;

  clear(): void {
    this.groups[0].clear();
    this.groupCount = 1;
  }

  /** Adds a ray of photons with one energy, in mc². */
  addLine(energy: number, versine: number, energyDensity: number): void {
    let index = this.groupCount - 1;
    while (index > 0 && this.groups[index].energy !== energy) index--;
    if (index === 0) index = this.groupCount > MOST_LINES ? MOST_LINES : this.#startLine(energy);
    this.groups[index].add(energy, versine, energyDensity);
  }

  /** Adds a ray with the spectrum of a black body at a temperature in K. */
  addBlackBody(temperature: number, versine: number, energyDensity: number): void {
    this.groups[0].add(temperature * ENERGY_PER_KELVIN, versine, energyDensity);
  }

  #startLine(energy: number): number {
    this.groups[this.groupCount] ??= new RayGroup(false);
    const group = this.groups[this.groupCount];
    group.clear();
    group.energy = energy;
    return this.groupCount++;
  }
}

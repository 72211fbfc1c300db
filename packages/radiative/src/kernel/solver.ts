import {
  ELECTRON_CHARGE,
  ELECTRON_MASS,
  JettsError,
  PLANCK,
  SPEED_OF_LIGHT,
  THOMSON_CROSS_SECTION,
} from "@jetts/astro";
import type { LogShape } from "@jetts/emitters";
import { type Kernel, kernel } from "./instance.ts";
import { Panels } from "./panels.ts";
import type { SeedPhotons } from "./seed-photons.ts";
import { BATCH } from "./sizes.ts";

// The kernel works with pure numbers. The physical factors are gathered here as logarithms, which cannot overflow.

const REST_ENERGY = ELECTRON_MASS * SPEED_OF_LIGHT ** 2;
/** The kernel's unit of frequency, 3ν_B, in Hz for one gauss. */
const UNIT_FREQUENCY = (3 * ELECTRON_CHARGE) / (2 * Math.PI * ELECTRON_MASS * SPEED_OF_LIGHT);
/** 4√3 π e² ν_B/c, the unit of one electron's power, in erg/(s Hz) for one gauss. */
const UNIT_POWER = (4 * Math.PI * ELECTRON_CHARGE ** 2 * UNIT_FREQUENCY) / (Math.sqrt(3) * SPEED_OF_LIGHT);

const LN_UNIT_FREQUENCY = Math.log(UNIT_FREQUENCY);
const LN_ENERGY_PER_HERTZ = Math.log(PLANCK / REST_ENERGY);
const LN_SYNCHROTRON = Math.log(UNIT_POWER * UNIT_FREQUENCY);
/** τ = 2αR is this × N R/B × K e⁻²ˢ. */
const LN_DEPTH = Math.log(UNIT_POWER / (4 * Math.PI * ELECTRON_MASS * UNIT_FREQUENCY ** 2));
/** u_ν = 9 L_ν/(16π R² c) is this × N R B × J × the escaping share. */
const SEED_DENSITY = (0.75 * UNIT_POWER) / SPEED_OF_LIGHT;
const LN_SCATTERING = Math.log(0.75 * THOMSON_CROSS_SECTION * SPEED_OF_LIGHT);
const LN_SELF_COMPTON =
  LN_SCATTERING + Math.log((SEED_DENSITY * REST_ENERGY ** 2) / (PLANCK ** 2 * UNIT_FREQUENCY));
const LN_3 = Math.log(3);

interface Electrons {
  name: string;
  shape: LogShape;
  gmin: number;
  gmax: number;
  kinks: readonly number[];
}

/**
 * The spectra of one blob. Set the fields and the electrons, then ask for any part, in any order. Each stage is
 * kept until one of its own inputs changes: the emission depends on the electrons' shape alone, and the seed photons
 * on that and N R/B.
 */
export class Solver {
  /** In G. */
  B = Number.NaN;
  /** In cm. */
  R = Number.NaN;
  /** In cm⁻³. */
  N = Number.NaN;
  delta = Number.NaN;
  z = Number.NaN;
  /** The luminosity distance, in cm. */
  distance = Number.NaN;

  readonly #panels = new Panels();
  #electrons: Electrons | undefined;
  #arePanelsCurrent = false;
  /** The kernel's count of loads when it took these electrons. */
  #load = -1;
  #lnIntegral = Number.NaN;
  #hasEmission = false;
  #seedsDepth = Number.NaN;

  /** Sets the shape of n(γ). If it is refused, the earlier one stays. */
  setElectrons(name: string, shape: LogShape, gmin: number, gmax: number, kinks: readonly number[]): void {
    const electrons = { name, shape, gmin, gmax, kinks };
    this.#arePanelsCurrent = false;
    this.#loadElectrons(electrons);
    this.#electrons = electrons;
  }

  /** n(γ), in cm⁻³. */
  electronDensity(gamma: number): number {
    this.#withElectrons();
    const { shape, gmin, gmax } = this.#electrons as Electrons;
    if (gamma < gmin || gamma > gmax) return 0;
    return this.N * Math.exp(shape(Math.log(gamma), gamma) - this.#lnIntegral);
  }

  /** ∫ n γ^power dγ, in cm⁻³. */
  electronMoment(power: number): number {
    return this.N * this.#withElectrons().run.meanPower(power);
  }

  /** The energy density of the synchrotron photons, averaged over the blob, in erg/cm³. */
  synchrotronEnergyDensity(): number {
    const { B, R, N } = this;
    if (B === 0 || N === 0) return 0;
    return this.#withSeeds().run.ownSeedEnergy() * SEED_DENSITY * UNIT_FREQUENCY * N * R * B * B;
  }

  /** Adds the synchrotron νFν, in erg/(cm² s), at the observed frequencies `nu` in Hz to `out`. */
  addSynchrotron(nu: Float64Array, out: Float64Array): void {
    if (this.B === 0 || this.N === 0) return;
    const core = this.#withEmission();
    const lnB = Math.log(this.B);
    const shift = this.#lnBlobFrequency() - LN_UNIT_FREQUENCY - lnB;
    const lnDepth = LN_DEPTH + this.#lnColumn() - lnB;
    const lnScale = this.#lnFluxPerPower() + LN_SYNCHROTRON + 2 * lnB;
    for (let from = 0; from < nu.length; from += BATCH) {
      const count = core.send(nu, from);
      core.run.synchrotron(count, shift, lnDepth, lnScale);
      core.collect(out, from, count);
    }
  }

  /** The same for the synchrotron photons that the electrons scatter. */
  addSelfCompton(nu: Float64Array, out: Float64Array): void {
    if (this.B === 0 || this.N === 0) return;
    const lnUnit = LN_ENERGY_PER_HERTZ + LN_UNIT_FREQUENCY + Math.log(this.B);
    this.#scatter(this.#withSeeds(), 1, lnUnit, LN_SELF_COMPTON + this.#lnColumn(), nu, out);
  }

  /** The same for the photons of an external field. Seen from the blob, their energies are δ times as high. */
  addExternalCompton(photons: SeedPhotons, nu: Float64Array, out: Float64Array): void {
    if (this.N === 0) return;
    const core = this.#withElectrons();
    for (let i = 0; i < photons.groupCount; i++) {
      const group = photons.groups[i];
      group.bin();
      if (group.binCount === 0) continue;
      core.loadRays(group);
      this.#scatter(core, 0, Math.log(this.delta), LN_SCATTERING + group.lnTotal, nu, out);
    }
  }

  #scatter(
    core: Kernel,
    isOwn: 0 | 1,
    lnUnit: number,
    lnSeeds: number,
    nu: Float64Array,
    out: Float64Array,
  ): void {
    const shift = this.#lnBlobFrequency() + LN_ENERGY_PER_HERTZ;
    const lnScale = this.#lnFluxPerPower() + lnSeeds;
    for (let from = 0; from < nu.length; from += BATCH) {
      const count = core.send(nu, from);
      core.run.compton(isOwn, count, shift, lnUnit, lnScale);
      core.collect(out, from, count);
    }
  }

  /** ln(ν'/ν) */
  #lnBlobFrequency(): number {
    return Math.log((1 + this.z) / this.delta);
  }

  /** ln(N R) */
  #lnColumn(): number {
    return Math.log(this.N) + Math.log(this.R);
  }

  /** ln(N V δ⁴/(4π d²)), which turns the power of the mean electron into a flux. */
  #lnFluxPerPower(): number {
    return this.#lnColumn() + 2 * Math.log((this.R * this.delta * this.delta) / this.distance) - LN_3;
  }

  #loadElectrons({ name, shape, gmin, gmax, kinks }: Electrons): Kernel {
    const panels = this.#panels;
    this.#load = -1;
    if (!this.#arePanelsCurrent) panels.lay(shape, gmin, gmax, kinks);
    const core = kernel();
    const lnIntegral = core.loadPanels(panels);
    if (!Number.isFinite(lnIntegral)) {
      const message = `The distribution "${name}" is 0 from gamma = ${gmin} to ${gmax}. Move gmin and gmax to where it has electrons, or change its parameters.`;
      throw new JettsError("invalid-shape", message);
    }
    this.#arePanelsCurrent = true;
    this.#load = core.loads;
    this.#lnIntegral = lnIntegral;
    this.#hasEmission = false;
    this.#seedsDepth = Number.NaN;
    return core;
  }

  #withElectrons(): Kernel {
    const core = kernel();
    return core.loads === this.#load ? core : this.#loadElectrons(this.#electrons as Electrons);
  }

  #withEmission(): Kernel {
    const core = this.#withElectrons();
    if (!this.#hasEmission) core.run.sumEmission();
    this.#hasEmission = true;
    return core;
  }

  #withSeeds(): Kernel {
    const core = this.#withEmission();
    const lnDepth = LN_DEPTH + this.#lnColumn() - Math.log(this.B);
    if (lnDepth !== this.#seedsDepth) core.run.sumOwnSeeds(lnDepth);
    this.#seedsDepth = lnDepth;
    return core;
  }
}

import { type Cosmology, JettsError, luminosityDistance } from "@jetts/astro";
import type { Emitters } from "@jetts/emitters";
import type { Parameter, ParameterGroup } from "@jetts/params";
import type { BlobName } from "./declarations.ts";
import { Solver } from "./kernel/solver.ts";
import type { Motion } from "./motion.ts";
import { Watch } from "./watch.ts";

/** One named spectrum of a jet. A further radiative process is one more of these. */
export interface Part {
  readonly name: string;
  /** Adds νFν in erg/(cm² s) at the observed frequencies `nu`, in Hz, to `out`. The blob is up to date. */
  add(blob: Blob, nu: Float64Array, out: Float64Array): void;
}

/** The light that the blob makes by itself. */
export const INTERNAL_PARTS: readonly Part[] = [
  { name: "Sync", add: ({ solver }, nu, out) => solver.addSynchrotron(nu, out) },
  { name: "SSC", add: ({ solver }, nu, out) => solver.addSelfCompton(nu, out) },
];

/** Carries a jet's parameters into the kernel, and refuses the combinations that have no spectrum. */
export class Blob {
  readonly solver = new Solver();
  readonly motion: Motion;
  readonly #emitters: Emitters;
  readonly #cosmology: Cosmology;
  readonly #parameters: Record<BlobName, Parameter>;
  readonly #shape: Watch;
  #shapeVersion = -1;
  #gmin = 0;
  #gmax = 0;

  constructor(jet: ParameterGroup, emitters: Emitters, motion: Motion, cosmology: Cosmology) {
    const { R, R_H, B, NH_cold_to_rel_e, z_cosm, gmin, gmax, N } = jet.parameters;
    this.#parameters = { R, R_H, B, NH_cold_to_rel_e, z_cosm, gmin, gmax, N };
    this.#emitters = emitters;
    this.motion = motion;
    this.#cosmology = cosmology;
    const isFormula = typeof emitters.spec === "object" && emitters.spec.type === "formula";
    this.#shape = new Watch(
      Object.keys(emitters.parameters).map((name) => jet.parameter(name)),
      (name) => {
        if (isFormula && (name === "gmin" || name === "gmax")) return this.#shape.add(jet.parameter(name));
        const message = `The distribution "${emitters.name}" reads "${name}", which it does not declare. Declare a parameter of its own, and link that to ${name}.`;
        throw new JettsError("invalid-shape", message);
      },
    );
  }

  /** Brings the solver up to date for a spectrum. */
  update(): void {
    const { z_cosm } = this.#parameters;
    const distance = luminosityDistance(z_cosm.value, this.#cosmology);
    if (distance === 0) {
      throw new JettsError(
        "zero-distance",
        `${z_cosm.fullName} is 0, which puts the source at no distance. Set a redshift, or give the jet a fixed distance in cm, as in cosmology: { distance: 1e25 }.`,
      );
    }
    const solver = this.updateInterior();
    solver.delta = this.motion.doppler;
    solver.z = z_cosm.value;
    solver.distance = distance;
  }

  /** Brings the solver up to date for what does not depend on the observer. */
  updateInterior(): Solver {
    const { B, R, N, gmin, gmax } = this.#parameters;
    const { solver } = this;
    solver.B = B.value;
    solver.R = R.value;
    solver.N = N.value;

    const version = this.#shape.refresh();
    if (version === this.#shapeVersion && gmin.value === this.#gmin && gmax.value === this.#gmax)
      return solver;
    if (gmin.value >= gmax.value) {
      throw new JettsError(
        "invalid-range",
        `${gmin.fullName} (${gmin.value}) must be below ${gmax.fullName} (${gmax.value}). Lower the first or raise the second.`,
      );
    }
    const emitters = this.#emitters;
    const { values } = this.#shape;
    solver.setElectrons(
      emitters.name,
      emitters.logShape(values),
      gmin.value,
      gmax.value,
      emitters.kinks(values),
    );
    this.#shapeVersion = version;
    this.#gmin = gmin.value;
    this.#gmax = gmax.value;
    return solver;
  }
}

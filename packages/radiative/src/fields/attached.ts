import { JettsError } from "@jetts/astro";
import type { ParameterGroup } from "@jetts/params";
import type { Part } from "../blob.ts";
import type { Motion } from "../motion.ts";
import { Watch } from "../watch.ts";
import { type PhotonField, type PhotonSource, refuseLight } from "./field.ts";
import { RingSky } from "./sky.ts";

/** A photon field on one jet. It keeps its light until one of its inputs, or the line of sight, changes. */
export class AttachedField {
  readonly label: string;
  /** The scattered light, and the direct light if there is any. */
  readonly parts: Part[];
  readonly #name: string;
  readonly #source: PhotonSource;
  readonly #motion: Motion;
  readonly #inputs: Watch;
  readonly #sky: RingSky;
  #skyFor = { version: -1, versine: 0 };
  #direct = { version: -1, versine: 0, light: (_nu: number): number => 0 };

  constructor(jet: ParameterGroup, motion: Motion, field: PhotonField, source: PhotonSource) {
    const names = [...Object.keys(source.parameters), ...(source.reads ?? [])];
    this.label = field.label;
    this.#name = field.name;
    this.#source = source;
    this.#motion = motion;
    this.#inputs = new Watch(
      names.map((name) => jet.parameter(name)),
      (name) => {
        if (name === "R_H" || name === "z_cosm") return this.#inputs.add(jet.parameter(name));
        const message = `The photon field "${field.name}" reads "${name}", which it does not declare. Of the jet's parameters it can read only R_H and z_cosm: declare one of its own, and link that to ${name}.`;
        throw new JettsError("invalid-field", message);
      },
    );
    this.#sky = new RingSky(field.name);
    this.parts = [
      {
        name: `EC_${field.label}`,
        add: ({ solver }, nu, out) => solver.addExternalCompton(this.sky().photons, nu, out),
      },
    ];
    if (source.shine) {
      this.parts.push({
        name: field.label,
        add: ({ solver }, nu, out) => this.#addDirect(solver.z, solver.distance, nu, out),
      });
    }
  }

  /** The light at the blob, up to date. */
  sky(): RingSky {
    const version = this.#inputs.refresh();
    const { versine } = this.#motion;
    const last = this.#skyFor;
    if (version !== last.version || versine !== last.versine) {
      // If the source throws, the half-filled sky must not pass for the earlier one.
      last.version = -1;
      this.#sky.clear(versine);
      this.#source.illuminate(this.#inputs.values, this.#sky);
      last.version = version;
      last.versine = versine;
    }
    return this.#sky;
  }

  #addDirect(z: number, distance: number, nu: Float64Array, out: Float64Array): void {
    const version = this.#inputs.refresh();
    const { versine } = this.#motion;
    if (this.#source.shine && (version !== this.#direct.version || versine !== this.#direct.versine)) {
      this.#direct = { version, versine, light: this.#source.shine(this.#inputs.values, 1 - versine) };
    }
    const { light } = this.#direct;
    const dilution = 1 / (4 * Math.PI * distance * distance);
    for (let i = 0; i < nu.length; i++) {
      const luminosity = light(nu[i] * (1 + z));
      if (!(luminosity >= 0 && luminosity < Infinity)) refuseLight(this.#name, "a luminosity", luminosity);
      out[i] += dilution * luminosity;
    }
  }
}

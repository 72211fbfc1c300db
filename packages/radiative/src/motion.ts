import { JettsError } from "@jetts/astro";
import type { Parameter, ParameterGroup } from "@jetts/params";
import type { Beaming } from "./declarations.ts";

/** The current motion of the blob, which travels along the axis at an angle θ to the line of sight. */
export interface Motion {
  /** δ */
  readonly doppler: number;
  /** Γ */
  readonly bulkFactor: number;
  /** 1 − cos θ */
  readonly versine: number;
  /** δ as a formula in the jet's parameters. */
  readonly dopplerFormula: string;
}

/** β = v/c at the Lorentz factor Γ. */
export function speedOf(bulkFactor: number): number {
  return Math.sqrt(1 - 1 / (bulkFactor * bulkFactor));
}

/** 1 − β, without cancellation. */
export function lagOf(bulkFactor: number): number {
  return 1 / (bulkFactor * bulkFactor * (1 + speedOf(bulkFactor)));
}

/** With δ alone, Γ = δ, which is the view at cos θ = β. */
class DopplerMotion implements Motion {
  readonly dopplerFormula = "beam_obj";
  readonly #delta: Parameter;

  constructor(jet: ParameterGroup) {
    this.#delta = jet.parameter("beam_obj");
  }

  get doppler(): number {
    return this.#delta.value;
  }

  get bulkFactor(): number {
    const { value, fullName } = this.#delta;
    if (value >= 1) return value;
    throw new JettsError(
      "out-of-bounds",
      `${fullName} is ${value}, but photon fields and jet powers take it as the Lorentz factor, which is at least 1. Raise it, or use beaming: bulk_theta.`,
    );
  }

  get versine(): number {
    return lagOf(this.bulkFactor);
  }
}

class BulkMotion implements Motion {
  readonly dopplerFormula = "(1 / (BulkFactor - sqrt(BulkFactor ^ 2 - 1) * cos(radians(theta))))";
  readonly #gamma: Parameter;
  readonly #theta: Parameter;

  constructor(jet: ParameterGroup) {
    this.#gamma = jet.parameter("BulkFactor");
    this.#theta = jet.parameter("theta");
  }

  get doppler(): number {
    const gamma = this.bulkFactor;
    return 1 / (gamma * (lagOf(gamma) + speedOf(gamma) * this.versine));
  }

  get bulkFactor(): number {
    return this.#gamma.value;
  }

  get versine(): number {
    return 2 * Math.sin((this.#theta.value * Math.PI) / 360) ** 2;
  }
}

/** A live view of the motion that the parameters of `jet` describe. */
export function motionOf(jet: ParameterGroup, beaming: Beaming): Motion {
  return beaming === "delta" ? new DopplerMotion(jet) : new BulkMotion(jet);
}

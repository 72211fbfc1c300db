import { DAY, SPEED_OF_LIGHT } from "@jetts/astro";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import type { Parameter, ParameterDeclaration } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { acrossStates } from "./across-states.ts";
import { dopplerFormula } from "./beaming.ts";
import { mapRange } from "./ranges.ts";
import type { Restructured } from "./restructured.ts";
import { freeName } from "./settings.ts";
import { listOf, listValues } from "./wording.ts";

/** One parameter's part in a relation. */
interface Tie {
  readonly target: string;
  /** The parameters of the jet that its formula reads. */
  readonly reads: readonly string[];
  /** Gives the formula, and adds the parameters that this needs. */
  formula(jet: Jet, add: Additions): string;
}

/** Each adds a user parameter, and gives the name that it got. */
interface Additions {
  constant(name: string, declaration: ParameterDeclaration): string;
  /** The parameter that takes over the target's value, lock, scale and fit range, through `convert`. */
  driver(
    name: string,
    declaration: Omit<ParameterDeclaration, "value">,
    convert: (value: number) => number,
  ): string;
}

/** A usual dependency, made with one click and anchored at the present values. */
export interface Relation {
  readonly label: string;
  readonly description: string;
  readonly ties: readonly Tie[];
}

const LENGTH = { unit: "cm", min: 0 } as const;

function radiusFromDisk(target: string, name: string, what: string): Tie {
  return {
    target,
    reads: ["L_Disk"],
    formula(jet, add) {
      const growth = Math.sqrt(jet.parameter("L_Disk").value / 1e46);
      const description = `Radius of the ${what} at L_Disk = 1e46 erg/s`;
      return `${add.driver(name, { ...LENGTH, description }, (radius) => radius / growth)} * (L_Disk / 1e46) ^ 0.5`;
    },
  };
}

const FIELD: Tie = {
  target: "B",
  reads: ["R_H"],
  formula({ parameters: { R_H } }, add) {
    const B0 = add.driver("B0", { unit: "G", min: 0, description: "Magnetic field at R0" }, (B) => B);
    const R0 = add.constant("R0", {
      ...LENGTH,
      value: R_H.value,
      scale: "log",
      description: "Reference distance",
    });
    const m = add.constant("m_B", { value: 1, min: 0, max: 3, description: "Index of the field's decline" });
    return `${B0} * (${R0} / R_H) ^ ${m}`;
  },
};

const CONE: Tie = {
  target: "R",
  reads: ["R_H"],
  formula({ parameters: { R_H } }, add) {
    const declaration = { unit: "deg", min: 0, max: 90, description: "Half-opening angle of the jet" };
    const angle = add.driver("theta_open", declaration, (R) => (Math.atan(R / R_H.value) * 180) / Math.PI);
    return `R_H * tan(radians(${angle}))`;
  },
};

const VARIABILITY: Tie = {
  target: "R",
  reads: ["z_cosm"],
  formula(jet, add) {
    const perDay = (SPEED_OF_LIGHT * DAY * jet.doppler) / (1 + jet.parameters.z_cosm.value);
    const declaration = { unit: "day", min: 0, description: "Observed variability time" };
    const time = add.driver("t_var", declaration, (R) => R / perDay);
    return `${SPEED_OF_LIGHT.toExponential()} * ${DAY} * ${time} * ${dopplerFormula(jet)} / (1 + z_cosm)`;
  },
};

const SHELL: Tie = {
  target: "R_BLR_out",
  reads: ["R_BLR_in"],
  formula(jet, add) {
    const inner = jet.parameter("R_BLR_in").value;
    const declaration = { min: 1, description: "Outer over inner radius of the broad-line region" };
    return `${add.driver("BLR_ratio", declaration, (outer) => Math.max(outer / inner, 1))} * R_BLR_in`;
  },
};

export const RELATIONS: readonly Relation[] = [
  { label: "Field falls with distance", description: "B = B0 (R0 / R_H) ^ m_B", ties: [FIELD] },
  { label: "Conical jet", description: "R = R_H tan(theta_open)", ties: [CONE] },
  { label: "Size from variability", description: "R = c δ t_var / (1 + z)", ties: [VARIABILITY] },
  {
    label: "Radii from the disk",
    description: "The broad-line region and the torus grow as √L_Disk",
    ties: [
      radiusFromDisk("R_BLR_in", "R_BLR_46", "broad-line region"),
      SHELL,
      radiusFromDisk("R_DT", "R_DT_46", "torus"),
    ],
  },
];

function dependsOn(parameter: Parameter, input: Parameter): boolean {
  const reached = new Set([parameter]);
  for (const each of reached) for (const next of each.inputs) reached.add(next);
  return reached.has(input);
}

/** The ties that can be made: their targets follow nothing yet, and what they read can anchor them. */
export function openTies({ ties }: Relation, { parameters }: Jet): Tie[] {
  const all: Partial<Record<string, Parameter>> = parameters;
  return ties.filter(({ target, reads }) => {
    const tied = all[target];
    if (tied?.role !== "independent" || tied.isUserDefined) return false;
    return reads
      .map((name) => all[name])
      .every((input) => input && input.value > 0 && !dependsOn(input, tied));
  });
}

/** One that an ended relation left behind makes way for its successor. */
function addParameter(jet: Jet, name: string, declaration: ParameterDeclaration): Parameter {
  const left = jet.listParameters().find((each) => each.name === name);
  if (left?.isUserDefined && left.dependents.length === 0 && left.description !== "")
    jet.removeParameter(name);
  return jet.addParameter(
    freeName(name, (each) => each in jet.parameters),
    declaration,
  );
}

/** The model with the relation in one zone. Its spectrum and its number of free parameters stay. */
export function relate(old: Model, zone: string, relation: Relation): Restructured {
  if (old.state) return acrossStates(old, undefined, (plain) => relate(plain, zone, relation));
  const model = buildModel(old.toSpec());
  const jet = model.component(zone) as Jet;
  const notes = openTies(relation, jet).map((tie) => {
    const target = jet.parameter(tie.target);
    const { value, frozen, scale, fitRange } = target;
    const drivers: Parameter[] = [];
    const formula = tie.formula(jet, {
      constant: (name, declaration) => addParameter(jet, name, { ...declaration, frozen: true }).name,
      driver(name, declaration, convert) {
        const settings = { value: convert(value), frozen, scale, fitRange: mapRange(fitRange, convert) };
        drivers.push(addParameter(jet, name, { ...declaration, ...settings }));
        return drivers[0].name;
      },
    });
    target.derive(formula);
    return `${target.name} keeps its value, with ${listValues(drivers)}${frozen ? "" : " free in its place"}.`;
  });
  return { spec: model.toSpec(), notes };
}

/**
 * Ends links and formulas, and keeps the values. A free parameter that then drives nothing is frozen, and the one that
 * it drove is free in its place.
 */
export function release(old: Model, names: readonly string[]): Restructured {
  const model = buildModel(old.toSpec());
  const targets = names.map((name) => model.parameter(name));
  const inputs = targets.map((target) => target.inputs);
  for (const target of targets) target.resetDependency();
  const notes = targets.flatMap((target, index) => {
    const idle = inputs[index].filter(
      (each) => each.isUserDefined && each.free && each.dependents.length === 0,
    );
    if (idle.length === 0) return [];
    for (const parameter of idle) parameter.frozen = true;
    if (target.isUserDefined && target.dependents.length === 0) return [];
    target.frozen = false;
    return `${target.fullName} is free in place of ${listOf(idle.map(({ name }) => name))}.`;
  });
  return { spec: model.toSpec(), notes };
}

/** Ends every link and formula, the ties between states among them. */
export function releaseAll(old: Model): Restructured {
  const releaseEach = (model: Model): Restructured =>
    release(
      model,
      model.listParameters().flatMap(({ role, fullName }) => (role === "independent" ? [] : fullName)),
    );
  const { spec, notes } = acrossStates(old, undefined, releaseEach);
  return { spec: releaseEach(buildModel(spec)).spec, notes };
}

import { checkFields, DAY, describeValue, JettsError, SPEED_OF_LIGHT } from "@jetts/astro";
import type { Parameter, ParameterDeclaration } from "@jetts/params";
import { variabilityTime } from "./energetics.ts";
import { interiorOf, type Jet } from "./jet.ts";

/** Applies a relation that makes `targets` follow formulas. If it fails, the jet is left as it was. */
function relate(jet: Jet, targets: Parameter[], apply: () => void): void {
  const before = new Map(
    jet.listParameters().map((parameter) => {
      const { value, frozen, fitRange, role } = parameter;
      return [parameter, { role, settings: { value, frozen, fitRange } }];
    }),
  );
  const taken = targets.find(({ role }) => role !== "independent");
  if (taken) {
    const message = `${taken.fullName} already follows a link or formula. Call its resetDependency() first.`;
    throw new JettsError("not-independent", message);
  }
  try {
    apply();
  } catch (error) {
    for (const target of targets) target.resetDependency();
    for (const parameter of jet.listParameters()) {
      const saved = before.get(parameter);
      if (!saved) jet.removeParameter(parameter.name);
      else if (saved.role === "independent") parameter.configure(saved.settings);
    }
    throw error;
  }
}

/** Adds the user parameter `name`, or sets the value of the one that the jet has. */
function provide(jet: Jet, name: string, declaration: ParameterDeclaration): void {
  const present = jet.listParameters().find((parameter) => parameter.name === name);
  if (!present) jet.addParameter(name, declaration);
  else if (present.unit === declaration.unit) present.value = declaration.value;
  else {
    const message = `${present.fullName} is in "${present.unit}", but this relation needs it in "${declaration.unit}". Remove it first.`;
    throw new JettsError("duplicate-name", message);
  }
}

/**
 * Makes the blob fill a cone: R = R_H tan(theta_open), with the half-opening angle in degrees (default 5) as a
 * frozen user parameter. By default R keeps its value and R_H moves; `keep: "R_H"` does the opposite.
 * If R was free, R_H is free in its place.
 */
export function makeConical(jet: Jet, options: { theta_open?: number; keep?: "R" | "R_H" } = {}): void {
  checkFields(options, "the options of a conical jet", ["theta_open", "keep"]);
  const { theta_open = 5, keep = "R" } = options;
  if (!(typeof theta_open === "number" && theta_open > 0 && theta_open < 90)) {
    throw new JettsError(
      "out-of-bounds",
      `theta_open must be between 0 and 90 deg, not ${describeValue(theta_open)}.`,
    );
  }
  if (keep !== "R" && keep !== "R_H") {
    throw new JettsError("bad-value", `"keep" must be "R" or "R_H", not ${describeValue(keep)}.`);
  }
  const { R, R_H } = jet.parameters;
  relate(jet, [R], () => {
    provide(jet, "theta_open", {
      value: theta_open,
      unit: "deg",
      min: 0,
      max: 90,
      frozen: true,
      description: "Half-opening angle of the jet",
    });
    const slope = Math.tan((theta_open * Math.PI) / 180);
    if (R_H.role === "independent") {
      if (keep === "R") {
        R_H.configure({
          value: R.value / slope,
          fitRange: R.fitRange && [R.fitRange[0] / slope, R.fitRange[1] / slope],
        });
      }
      if (R.free) R_H.frozen = false;
    }
    R.derive("R_H * tan(radians(theta_open))");
  });
}

/** The scalings of Ghisellini & Tavecchio (2009), with JetSeT's coefficients, in cm. */
const RADII: readonly [string, string][] = [
  ["R_BLR_in", "3e17 * (L_Disk / 1e46) ^ 0.5"],
  ["R_BLR_out", "1.1 * R_BLR_in"],
  ["R_DT", "2e19 * (L_Disk / 1e46) ^ 0.5"],
];

/** Makes the radii of the broad-line region and the torus, those that the jet has, grow as √L_Disk. */
export function tieRadiiToDisk(jet: Jet): void {
  const radii = RADII.filter(([name]) => name in jet.parameters);
  if (radii.length === 0) {
    throw new JettsError("unknown-name", `${jet.name} has no radii to tie. Give it the field blr or torus.`);
  }
  relate(
    jet,
    radii.map(([name]) => jet.parameter(name)),
    () => {
      for (const [name, formula] of radii) jet.parameter(name).derive(formula);
    },
  );
}

/**
 * Makes R = c δ t_var/(1 + z), with the observed variability time in days as a frozen user parameter.
 * By default `t_var` is the one that keeps R as it is.
 */
export function tieSizeToVariability(jet: Jet, options: { t_var?: number } = {}): void {
  checkFields(options, "the options of a variability time", ["t_var"]);
  const { t_var = variabilityTime(jet) } = options;
  const { R } = jet.parameters;
  const { dopplerFormula } = interiorOf(jet).blob.motion;
  relate(jet, [R], () => {
    provide(jet, "t_var", {
      value: t_var,
      unit: "day",
      min: 0,
      frozen: true,
      scale: "log",
      description: "Observed variability time",
    });
    R.derive(`${SPEED_OF_LIGHT.toExponential()} * ${DAY} * t_var * ${dopplerFormula} / (1 + z_cosm)`);
  });
}

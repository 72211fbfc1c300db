import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Beaming, Jet } from "@jetts/radiative";
import { formatNumber } from "../text.ts";
import { holding, mapRange, usualRange } from "./ranges.ts";
import { choose, makeRoom, type Plan, restructure } from "./restructure.ts";
import type { Restructured } from "./restructured.ts";
import {
  clamp,
  follows,
  INDEPENDENT,
  isRead,
  NO_LIMITS,
  type Range,
  type Settings,
  settingsOf,
} from "./settings.ts";
import type { Shelf } from "./shelf.ts";

/** δ, as `tieSizeToVariability` writes it too. */
const DOPPLER = "1 / (BulkFactor - sqrt(BulkFactor ^ 2 - 1) * cos(radians(theta)))";
/** The angle at which δ = Γ, which is how a jet with δ alone is seen. */
const CRITICAL_ANGLE = "degrees(asin(1 / BulkFactor))";
const DEGREE = Math.PI / 180;

/** δ as a formula in the parameters of `jet`. */
export function dopplerFormula({ beaming }: Jet): string {
  return beaming === "delta" ? "beam_obj" : `(${DOPPLER})`;
}

function dopplerAt(gamma: number, theta: number): number {
  return 1 / (gamma - Math.sqrt(gamma * gamma - 1) * Math.cos(theta * DEGREE));
}

/** The angle, from 0 to 90°, at which a blob of Lorentz factor Γ has the Doppler factor nearest to δ. */
function angleAt(gamma: number, delta: number): number {
  return Math.acos(clamp((gamma - 1 / delta) / Math.sqrt(gamma * gamma - 1) || 0, [0, 1])) / DEGREE;
}

function show(value: number): string {
  return formatNumber(value, 3);
}

/**
 * Γ = δ at the critical angle keeps all the light. There δ does not change with Γ, so it is the angle that takes over
 * the freedom of δ. Γ is frozen, and holds the range of δ.
 */
function toBulk(plan: Plan, jet: Jet): void {
  const { settings, notes } = plan;
  const [deltaName, gammaName, thetaName] = ["beam_obj", "BulkFactor", "theta"].map(
    (name) => `${jet.name}.${name}`,
  );
  const delta = settingsOf(jet.parameter("beam_obj"));
  const { value, frozen, fitRange } = delta;
  const gamma = Math.max(value, 1 / value);
  const theta = angleAt(gamma, value);
  const angle: Settings = {
    ...delta,
    ...INDEPENDENT,
    value: theta,
    scale: "linear",
    min: undefined,
    max: undefined,
    unit: "deg",
  };

  if (delta.expression === DOPPLER) {
    for (const name of [gammaName, thetaName])
      settings.set(name, { ...(settings.get(name) as Settings), isUserDefined: false });
    notes.push(`δ stays ${show(value)}, with your Γ and θ.`);
  } else {
    makeRoom(plan, gammaName);
    makeRoom(plan, thetaName);
    notes.push(`δ stays ${show(value)}, with Γ = ${show(gamma)} and θ = ${show(theta)}°.`);
    if (follows(delta) && value >= 1) {
      settings.set(gammaName, delta);
      settings.set(thetaName, { ...angle, fitRange: undefined, expression: CRITICAL_ANGLE });
      notes.push(`Γ follows ${delta.link ?? delta.expression}, and θ keeps δ equal to Γ.`);
    } else {
      const range = mapRange(fitRange ?? [value / 5, 2 * gamma], (end) => angleAt(gamma, end));
      settings.set(gammaName, {
        ...delta,
        ...INDEPENDENT,
        value: gamma,
        frozen: true,
        ...(value < 1 && NO_LIMITS),
      });
      settings.set(thetaName, { ...angle, fitRange: range });
      if (follows(delta))
        notes.push(`Below 1, δ cannot pass its formula ${delta.link ?? delta.expression} on to Γ.`);
      notes.push(
        frozen
          ? "Both are frozen, as δ was."
          : `θ is free in place of δ, and Γ is frozen, so δ can reach ${show(dopplerAt(gamma, 0))}.`,
      );
    }
  }
  if (isRead(settings, deltaName))
    settings.set(deltaName, { ...delta, ...INDEPENDENT, ...NO_LIMITS, expression: DOPPLER });
  else settings.delete(deltaName);
}

/** The δ that the fit ranges of Γ and θ allow, or the range that Γ holds for it. */
function dopplerRange(gamma: Parameter, theta: Parameter, delta: number): Range | undefined {
  if (gamma.frozen && Math.abs(gamma.value / delta - 1) < 1e-9 && gamma.fitRange) return gamma.fitRange;
  if (!gamma.fitRange && !theta.fitRange) return undefined;
  const reach = (each: Parameter): Range =>
    each.free ? (each.fitRange ?? usualRange(each)) : [each.value, each.value];
  const deltas = reach(theta).flatMap((angle) => {
    const brightest = clamp(1 / Math.sin(angle * DEGREE), reach(gamma));
    return [...reach(gamma), brightest].map((each) => dopplerAt(each, angle));
  });
  const range = mapRange([Math.min(...deltas), Math.max(...deltas)], (end) => Number(end.toPrecision(3)));
  return range ? holding(range, delta) : gamma.fitRange && holding(gamma.fitRange, delta);
}

/** δ takes the place of Γ and θ. Where formulas need those two, they stay, and δ follows them. */
function toDelta(plan: Plan, jet: Jet): void {
  const { settings, notes } = plan;
  const [gamma, theta] = [jet.parameter("BulkFactor"), jet.parameter("theta")];
  const deltaName = `${jet.name}.beam_obj`;
  const pair = [gamma.fullName, theta.fullName];
  const value = Number(jet.doppler.toPrecision(12));
  if (settings.get(deltaName)?.expression === DOPPLER) settings.delete(deltaName);
  makeRoom(plan, deltaName);
  for (const [name, each] of settings) {
    if (!name.startsWith(`${jet.name}.`) || !each.expression?.includes(`(${DOPPLER})`)) continue;
    settings.set(name, { ...each, expression: each.expression.replaceAll(`(${DOPPLER})`, "beam_obj") });
  }

  const isCritical = theta.expression === CRITICAL_ANGLE;
  const isBound = !isCritical && (gamma.role !== "independent" || theta.role !== "independent");
  const plain = { ...settingsOf(gamma), ...INDEPENDENT, ...NO_LIMITS, value };
  notes.push(`δ stays ${show(value)}.`);
  if (isBound || pair.some((name) => isRead(settings, name, pair)))
    settings.set(deltaName, { ...plain, expression: DOPPLER });
  else {
    const frozen = gamma.frozen && theta.frozen;
    settings.set(
      deltaName,
      isCritical ? settingsOf(gamma) : { ...plain, frozen, fitRange: dopplerRange(gamma, theta, value) },
    );
    for (const name of pair) settings.delete(name);
    if (!isCritical)
      notes.push(frozen ? "It is frozen, as Γ and θ were." : "It is free in place of Γ and θ.");
  }
  if (Math.abs(gamma.value / value - 1) > 1e-3) {
    notes.push(`Photon fields and jet powers now take Γ to be δ, where it was ${show(gamma.value)}.`);
  }
}

/** Describes the motion of a zone the other way, with the same δ. */
export function setBeaming(model: Model, shelf: Shelf, zone: string, beaming: Beaming): Restructured {
  return choose(
    model,
    shelf,
    `beaming of ${zone}`,
    (origin) => (origin.component(zone) as Jet).beaming === beaming,
    (origin) =>
      restructure(origin, shelf, (plan) => {
        plan.components[zone].beaming = beaming;
        (beaming === "delta" ? toDelta : toBulk)(plan, origin.component(zone) as Jet);
      }),
  );
}

// What the companions of a flux, its errors and limits, are matched against.
import type { Column } from "../columns.ts";
import { axisKind, fluxKind } from "../units.ts";
import { byName, type Casting } from "./casting.ts";
import { NOT_A_VALUE } from "./names.ts";

/** The column of fluxes, and the names by which its companions may refer to it. */
export interface Flux {
  column: Column;
  /** Its own names, between bars. */
  names: string;
  /** The names of the same measurement in other quantities, as dnde is beside e2dnde; empty if there are none. */
  kin: string;
  /** The other columns of fluxes. */
  rivals: readonly Column[];
}

/** The quantities in which gamma-ray tables give one and the same measurement. */
const GAMMA_RAY_FLUXES = "e2dnde|e2dfde|dnde|dfde|eflux|flux";

export function describeFlux(casting: Casting, column: Column, names: readonly string[]): Flux {
  const named = byName(names);
  const isRival = (other: Column): boolean =>
    named(other)?.evidence[0] === "name" ||
    (!NOT_A_VALUE.test(other.key) &&
      other.words.length > 1 &&
      /flux(?:density)?$/.test(other.key) &&
      Boolean(other.unit));
  const own = [
    column.key,
    ...column.aliases.filter(({ evidence }) => evidence !== "UCD").map(({ key }) => key),
  ];
  // "core flux density" has its error in "core error", and "flux density" in "flux error".
  const short = own.flatMap((key) => [
    key.replace(/density$/, ""),
    key.replace(/(?<=..)flux(?:density)?$/, ""),
  ]);
  return {
    column,
    names: [...new Set([...own, ...short])].filter(Boolean).join("|") || "flux",
    kin: new RegExp(`^(?:${GAMMA_RAY_FLUXES})$`).test(column.key) ? GAMMA_RAY_FLUXES : "",
    rivals: casting.free.filter(isRival),
  };
}

/** Whether its unit or its UCD ties a column to the axis, and so not to the flux. */
export function isOfAxis({ unit, aliases }: Column): boolean {
  const byUcd = aliases.some(({ key, evidence }) => evidence === "UCD" && key.startsWith("nu"));
  return byUcd || (Boolean(axisKind(unit)) && !fluxKind(unit));
}

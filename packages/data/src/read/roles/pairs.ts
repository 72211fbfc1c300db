// Pairs of columns on the two sides of a flux. Names such as flux_lo and flux_hi are given to the ends of the bar and to
// errors alike, so the values decide.
import { option } from "../../messages.ts";
import type { Column } from "../columns.ts";
import { byName, type Casting, listed } from "./casting.ts";
import { type Flux, isOfAxis } from "./flux.ts";
import { ANY_FLUX, type End, endPattern } from "./names.ts";
import { enclose, holdsNumbers, mostly } from "./values.ts";

type Pair = readonly [low: Column, high: Column];

const SHORT = { low: /^(?:e[mn]|neg|minus)$/, high: /^(?:ep|pos|plus)$/ };

/** The two free columns that name the flux, and whose names differ only in that the first has `low` for `high`. */
function twins({ free }: Casting, { column: { words } }: Flux, high: RegExp, low: string): Pair | undefined {
  const namesFlux = (column: Column): boolean => words.every((word) => column.words.includes(word));
  const upper = free.find((column) => high.test(column.name) && namesFlux(column));
  const lower = upper && free.find(({ name }) => name === upper.name.replace(high, low));
  return lower && [lower, upper];
}

function give(
  casting: Casting,
  [low, high]: Pair,
  as: "flux" | "error",
  evidence = ["name", "values"],
): void {
  casting.give(`${as}Low`, low, evidence);
  casting.give(`${as}High`, high, evidence);
}

/** Takes the pairs of which each would pass for the one error: the CDS's e_Flux and E_Flux, and flux-err and flux+err. */
export function castTwins(casting: Casting, flux: Flux): void {
  const cased = twins(casting, flux, /^E_/, "e_");
  const signed = twins(casting, flux, /(?<=\w ?)\+(?= ?\w)/, "-");
  if (cased) give(casting, cased, "error", ["name"]);
  else if (signed) give(casting, signed, enclose(flux.column, ...signed) ? "flux" : "error");
}

function findSide(casting: Casting, flux: Flux, end: End): Column | undefined {
  const vague = flux.rivals.length > 0 ? [] : [endPattern(`e|${ANY_FLUX}`, end), SHORT[end]];
  const named = byName([endPattern(flux.names, end), ...vague]);
  return casting.best((column) => {
    const claim = named(column);
    return claim && !isOfAxis(column) && holdsNumbers(column) && claim;
  })[0]?.column;
}

export function castPair(casting: Casting, flux: Flux): void {
  const { axis, error, errorLow, errorHigh, fluxLow } = casting.roles;
  const [low, high] = twins(casting, flux, /^B_/, "b_") ?? [
    findSide(casting, flux, "low"),
    findSide(casting, flux, "high"),
  ];
  if (!low || !high || fluxLow) return;
  const hasErrors = Boolean(error ?? errorLow ?? errorHigh);
  const areLimits = high.key.includes("lim");
  if (enclose(flux.column, low, high)) {
    if (!hasErrors || areLimits) give(casting, [low, high], "flux");
    return;
  }
  const namesFlux = high.key.includes(flux.column.key);
  const mayBeOfAxis = !namesFlux && (low.number < flux.column.number || (axis && enclose(axis, low, high)));
  if (hasErrors || areLimits || mayBeOfAxis) return;
  const areSmall = mostly([flux.column, high], (value, size) => size > 0 && size < Math.abs(value));
  if (areSmall && !/max|bound|end|^b/.test(high.key.replace(flux.column.key, "")))
    give(casting, [low, high], "error");
  else if (namesFlux && mostly([flux.column, low, high], () => true)) {
    casting.dispute(
      "errorLow",
      `The columns ${listed([low, high])} are named as the ends of an error bar, but the flux does not lie between them.`,
      `and ${option("errorHighColumn")} if they hold errors, or ${option("fluxLowColumn")} and ${option("fluxHighColumn")} if not`,
    );
  }
}

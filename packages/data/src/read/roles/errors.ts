// Finding what measures the uncertainty of a flux: errors, or the ends of the error bar.
import { option, quote } from "../../messages.ts";
import type { Column } from "../columns.ts";
import { axisKind, fluxKind } from "../units.ts";
import { byName, type Casting, type Judge, listed } from "./casting.ts";
import { ANY_FLUX, BARE_ERROR, type End, type ErrorRole, endPattern, errorPattern } from "./names.ts";
import { enclose, holdsNumbers, mostly } from "./values.ts";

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

const ERRORS = ["error", "errorLow", "errorHigh"] as const;

function isOfAxis({ unit, aliases }: Column): boolean {
  const byUcd = aliases.some(({ key, evidence }) => evidence === "UCD" && key.startsWith("nu"));
  return byUcd || (Boolean(axisKind(unit)) && !fluxKind(unit));
}

/** The axis or flux that stands last before a column. An error that names nothing belongs to that one. */
function precedingValue({ columns, roles }: Casting, flux: Flux, column: Column): Column | undefined {
  const before = columns.slice(0, columns.indexOf(column));
  return before
    .reverse()
    .find((each) => each === roles.axis || each === flux.column || flux.rivals.includes(each));
}

function errorJudge(casting: Casting, flux: Flux, role: ErrorRole): Judge {
  const [own, any, kin] = [flux.names, ANY_FLUX, flux.kin].map((of) =>
    byName(of ? [errorPattern(of, role)] : []),
  );
  return (column) => {
    if (flux.rivals.includes(column)) return undefined;
    const [named, unnamed, related] = [own(column), any(column), kin(column)];
    if (!(named ?? unnamed ?? related) || isOfAxis(column)) return undefined;
    const follows = precedingValue(casting, flux, column) === flux.column;
    const alone = flux.rivals.length === 0;
    // Where a table has several fluxes, an error such as flux_err belongs to the one that it names.
    const namesRival = flux.rivals.some(({ key }) => key !== "" && errorPattern(key, role).test(column.key));
    if (named) return { ...named, rank: named.rank + (follows ? 0 : 0.5) };
    const isHinted = unnamed?.evidence[0] === "name" || Boolean(fluxKind(column.unit));
    if (unnamed && isHinted && (alone || (follows && !namesRival)))
      return {
        rank: 10 + unnamed.rank + (follows ? 0 : 0.5),
        evidence: [...unnamed.evidence, ...(alone ? [] : ["position"])],
      };
    return related && fluxKind(column.unit) && { rank: 20 + related.rank, evidence: ["name", "unit"] };
  };
}

/** The pair of columns whose names differ only in the case of the first letter, as the CDS names two sides. */
function casedPair(casting: Casting, flux: Flux, letter: string): Column[] {
  const pair = [letter, letter.toUpperCase()].map((prefix) =>
    casting.free.find(
      ({ name, words }) =>
        name.startsWith(`${prefix}_`) && words.slice(1).join() === flux.column.words.join(),
    ),
  );
  return pair[0] && pair[1] ? [pair[0], pair[1]] : [];
}

/** Names such as flux_lo and flux_hi are given to the ends of the bar and to errors alike, so the values decide. */
function castEnds(casting: Casting, flux: Flux): void {
  const find = (end: End): Column[] => {
    const named = byName(
      [flux.names, ...(flux.rivals.length > 0 ? [] : [ANY_FLUX])].map((of) => endPattern(of, end)),
    );
    return casting
      .best((column) => {
        const claim = named(column);
        return claim && !isOfAxis(column) && holdsNumbers(column) && claim;
      })
      .slice(0, 1)
      .map(({ column }) => column);
  };
  const [low, high] = [...casedPair(casting, flux, "b"), ...find("low"), ...find("high")];
  if (!low || !high) return;
  const give = (lower: "fluxLow" | "errorLow", upper: "fluxHigh" | "errorHigh"): void => {
    casting.give(lower, low, ["name", "values"]);
    casting.give(upper, high, ["name", "values"]);
  };
  const hasErrors = ERRORS.some((role) => casting.roles[role]);
  const areLimits = high.key.includes("lim");
  if (enclose(flux.column, low, high)) {
    if (!hasErrors || areLimits) give("fluxLow", "fluxHigh");
    return;
  }
  const isBare = endPattern("", "low").test(low.key);
  if (hasErrors || areLimits || isBare) return;
  const areSmall = mostly([flux.column, high], (value, error) => error > 0 && error < Math.abs(value));
  if (areSmall && !/max|bound|end|^b/.test(high.key.replace(flux.column.key, "")))
    give("errorLow", "errorHigh");
  else if (mostly([flux.column, low, high], () => true)) {
    casting.dispute(
      "errorLow",
      `The columns ${listed([low, high])} are named as the ends of an error bar, but the flux does not lie between them.`,
      `and ${option("errorHighColumn")} if they hold errors, or ${option("fluxLowColumn")} and ${option("fluxHighColumn")} if not`,
    );
  }
}

/** A bare "error" between the axis and the flux may be the error of either. */
function doubtBareError(casting: Casting): void {
  const { axis, flux, error } = casting.roles;
  if (!axis || !flux || !error || error.unit || !BARE_ERROR.test(error.key)) return;
  const [first, own, last] = [axis, error, flux].map((column) => casting.columns.indexOf(column));
  if (own !== first + 1 || own > last) return;
  casting.dispute(
    "error",
    `The column ${quote(error.name)} follows ${quote(axis.name)}, and may be its error. Rename it, if so.`,
    "to the column of the flux's errors",
  );
}

/** The sentence that says so, if two columns of errors look like the ends of the bar. */
export function doubtErrors({ roles: { flux, errorLow, errorHigh } }: Casting): string | undefined {
  if (!flux || !errorLow || !errorHigh) return undefined;
  const isBar = (value: number, low: number, high: number): boolean =>
    low < value && value < high && (high - low) / Math.abs(value) < 1;
  if (!mostly([flux, errorLow, errorHigh], isBar, 3)) return undefined;
  return `The columns ${listed([errorLow, errorHigh])} are named as errors, but lie just below and above the flux, as the ends of an error bar do.`;
}

export function castErrors(casting: Casting, flux: Flux): void {
  const [low, high] = casedPair(casting, flux, "e");
  if (low) casting.give("errorLow", low, ["name"]);
  if (high) casting.give("errorHigh", high, ["name"]);
  const judges = ERRORS.map((role) => errorJudge(casting, flux, role));
  // The errors of another quantity serve only where the flux has none of its own.
  const hasOwn = low || judges.some((judge) => casting.best(judge)[0]?.claim.rank < 20);
  ERRORS.forEach((role, i) => {
    casting.cast(role, (column) => {
      const claim = judges[i](column);
      return claim && (claim.rank < 20 || !hasOwn) && claim;
    });
  });
  castEnds(casting, flux);
  doubtBareError(casting);
}

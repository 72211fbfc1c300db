// Finding what measures the uncertainty of a flux: errors, or the ends of the error bar.
import { quote } from "../../messages.ts";
import type { Column } from "../columns.ts";
import { fluxKind } from "../units.ts";
import { byName, type Casting, type Judge, listed } from "./casting.ts";
import { type Flux, isOfAxis } from "./flux.ts";
import { ANY_FLUX, BARE_ERROR, type ErrorRole, errorPattern } from "./names.ts";
import { castPair, castTwins } from "./pairs.ts";
import { mostly } from "./values.ts";

const ERRORS = ["errorLow", "errorHigh", "error"] as const;
const RELATIVE =
  /^(?:rel|relative|frac|fractional)(?:flux)?(?:err|error|unc|uncertainty)$|^(?:flux)?err(?:rel|frac)$/;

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
    if (named) return { ...named, rank: named.rank + (follows ? 0 : 0.5) };
    const alone = flux.rivals.length === 0;
    // Where a table has several fluxes, an error such as flux_err belongs to the one that it names.
    const namesRival = flux.rivals.some(({ key }) => key !== "" && errorPattern(key, role).test(column.key));
    const isHinted = unnamed?.evidence[0] === "name" || Boolean(fluxKind(column.unit));
    if (unnamed && isHinted && (alone || (follows && !namesRival))) {
      // Beside other errors, "sigma" is the significance.
      const isSigma = !column.unit && /^sig(?:ma)?$/.test(column.key);
      if (isSigma && casting.roles.errorLow && casting.roles.errorHigh) return undefined;
      const isHuge =
        !flux.column.log && mostly([flux.column, column], (value, size) => size > 1000 * Math.abs(value));
      const rank = 10 + unnamed.rank + (follows ? 0 : 0.5) + (isSigma ? 0.1 : 0) + (isHuge ? 0.2 : 0);
      return { rank, evidence: [...unnamed.evidence, ...(alone ? [] : ["position"])] };
    }
    return related && fluxKind(column.unit) && { rank: 20 + related.rank, evidence: ["name", "unit"] };
  };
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

/** A relative error without a unit may be in per cent, unless all its values are below 1. */
function castRelative(casting: Casting): void {
  casting.cast("error", (column) => {
    const isShare = !column.unit && RELATIVE.test(column.key) && mostly([column], (share) => share < 1);
    return (
      (isShare || (column.unit === "%" && RELATIVE.test(column.key))) && {
        rank: 0,
        evidence: ["name", "values"],
      }
    );
  });
  if (casting.roles.error) casting.roles.error.unit ||= "1";
}

export function castErrors(casting: Casting, flux: Flux): void {
  castTwins(casting, flux);
  const isOpen = (): boolean => ![...ERRORS, "fluxLow" as const].some((role) => casting.roles[role]);
  const judges = ERRORS.map((role) => errorJudge(casting, flux, role));
  // The errors of another quantity serve only where the flux has none of its own.
  const hasOwn = !isOpen() || judges.some((judge) => casting.best(judge)[0]?.claim.rank < 20);
  ERRORS.forEach((role, i) => {
    casting.cast(role, (column) => {
      const claim = judges[i](column);
      return claim && (claim.rank < 20 || !hasOwn) && claim;
    });
  });
  castPair(casting, flux);
  if (isOpen()) castRelative(casting);
  doubtBareError(casting);
}

// Finding what tells limits from detections: flags, columns of limits, and the test statistic.
import type { Column } from "../columns.ts";
import { fluxKind } from "../units.ts";
import { byName, type Casting } from "./casting.ts";
import type { Flux } from "./flux.ts";
import { ANY_FLUX, flagPattern, type LimitRole, limitPattern, OTHER_NAMES } from "./names.ts";
import { holdsFlags, holdsLimitMarks, holdsMeasurements, holdsNumbers, sampleRows } from "./values.ts";

/** A column called "UL" or "flux_ul" may hold flags or the limits themselves, so the values decide. */
export function castFlags(casting: Casting, flux: Flux): void {
  const plain = byName(OTHER_NAMES.limit.split(" "));
  const named = byName([flagPattern(flux.names), flagPattern("")]);
  const lower = byName(OTHER_NAMES.lowerLimit.split(" "));
  casting.cast("limit", (column) => {
    const [claim, own] = [plain(column), named(column)];
    if (claim?.evidence[0] === "name") return !holdsMeasurements(column) && claim;
    const isDescribed = /upper limit|limit flag/i.test(column.description ?? "");
    const other = own ?? claim ?? (isDescribed && { rank: 4, evidence: ["description"] });
    return (
      other &&
      !column.unit &&
      holdsFlags(column) && { rank: 5 + other.rank, evidence: [...other.evidence, "values"] }
    );
  });
  casting.cast("lowerLimit", (column) => {
    const claim = lower(column);
    return claim && !holdsMeasurements(column) && claim;
  });
  const { limit, flag, detection } = casting.roles;
  if (!(limit ?? flag ?? detection))
    casting.cast("flag", (column) => holdsLimitMarks(column) && { rank: 0, evidence: ["values"] });
}

function castValues(casting: Casting, flux: Flux, role: LimitRole): void {
  const [own, any, kin] = [flux.names, ANY_FLUX, flux.kin].map((of) =>
    byName(of ? [limitPattern(of, role)] : []),
  );
  const { edgeLow, edgeHigh } = casting.roles;
  const converts = ({ unit }: Column): boolean => {
    const kind = fluxKind(unit);
    return kind !== undefined && (!kind.counts || Boolean(edgeLow && edgeHigh));
  };
  casting.cast(role, (column) => {
    const [named, unnamed, related] = [own(column), any(column), kin(column)];
    const claim =
      named ??
      (related
        ? converts(column) && { rank: 10 + Number(fluxKind(column.unit)?.counts), evidence: ["name", "unit"] }
        : unnamed && flux.rivals.length === 0 && { rank: 20, evidence: ["name", "values"] });
    return claim && { ...claim, rank: claim.rank + (holdsNumbers(column) ? 0 : 100) };
  });
}

export function castLimits(casting: Casting, flux: Flux): void {
  castValues(casting, flux, "upperValue");
  castValues(casting, flux, "lowerValue");
  const { upperValue, limit } = casting.roles;
  if (limit) return;
  casting.cast("ts", byName(["ts", "teststatistic"]));
  if (casting.roles.ts) return;
  // Where authors give limits for some rows only, they have chosen those rows themselves.
  const isEverywhere =
    upperValue &&
    sampleRows([flux.column, upperValue]).every(([value, bound]) => Number.isNaN(value) || bound > 0);
  casting.cast(
    "significance",
    byName(["sqrtts", ...(isEverywhere ? ["significance", "signif", "snr"] : [])]),
  );
}

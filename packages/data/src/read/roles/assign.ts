// Deciding which column of a table plays which part. Every such decision is taken here or in a step called from here,
// from the column's name, unit, UCD, description, values and neighbours. Where these conflict, the user is asked.
import { option, quote } from "../../messages.ts";
import { scalarText } from "../../table/ecsv.ts";
import { type Column, describeColumns } from "../columns.ts";
import type { ReadSedOptions } from "../options.ts";
import type { Questions } from "../questions.ts";
import type { Source } from "../source.ts";
import { axisKind, fluxKind } from "../units.ts";
import { byName, Casting, type Judge, listed, OPTIONAL, type Role } from "./casting.ts";
import { castErrors, doubtErrors } from "./errors.ts";
import { describeFlux, type Flux } from "./flux.ts";
import { castFlags, castLimits } from "./limits.ts";
import {
  AXIS_NAMES,
  endPattern,
  FLUX_NAMES,
  limitPattern,
  NOT_A_VALUE,
  OTHER_NAMES,
  saysCorrected,
} from "./names.ts";
import { enclose, holdsFlags, holdsNumbers, mostly } from "./values.ts";

const SIDES = {
  axis: { kind: axisKind, what: "frequencies, energies or wavelengths" },
  flux: { kind: fluxKind, what: "fluxes" },
};
type Side = keyof typeof SIDES;

const NOT_MEASURED =
  /^(?:model|fit|fitted|ref|bkg|background|residuals?|min|max|lo|hi|lower|upper|ul|ll|limit)\d*$/;

/** Name and unit together make the best claim; then comes a telling name, then a unit, and last a single letter. */
function valueJudge(side: Side, names: readonly string[], unitIsGiven: boolean): Judge {
  const named = byName(names);
  const telling = names.filter((name) => name.length > 3);
  return (column) => {
    const claim = named(column);
    const isValue = !NOT_A_VALUE.test(column.key);
    const fits = Boolean(SIDES[side].kind(column.unit));
    const doubt = (): number => (holdsNumbers(column) ? 0 : 25);
    // A UCD or a description that leaves out the word "error" is vaguer than the name, and does not contradict it.
    if (claim && (claim.evidence[0] === "name" || isValue)) {
      const isMain = column.ucd?.includes("meta.main") ? 0.001 : 0;
      const rank = claim.rank - isMain + (fits ? 0 : column.key.length > 1 || unitIsGiven ? 10 : 30);
      return { rank: rank + doubt(), evidence: [...claim.evidence, ...(fits ? ["unit"] : [])] };
    }
    if (!isValue) return undefined;
    const isMeasured = !column.words.some((word) => NOT_MEASURED.test(word));
    if (fits) return { rank: (isMeasured ? 20 : 35) + doubt(), evidence: ["unit"] };
    const isHinted =
      column.words.some((word) => telling.includes(word)) && (side === "flux" || !/flux/.test(column.key));
    return (
      isHinted &&
      isMeasured &&
      !column.unit &&
      !holdsFlags(column) &&
      doubt() === 0 && { rank: 40, evidence: ["name"] }
    );
  };
}

function castAxis(casting: Casting, options: ReadSedOptions): void {
  const bands = `${AXIS_NAMES.join("|")}|band|bin|(?:energy|freq|frequency)(?:band|bin)`;
  casting.cast("edgeLow", byName([...OTHER_NAMES.edgeLow.split(" "), endPattern(bands, "low")]));
  casting.cast("edgeHigh", byName([...OTHER_NAMES.edgeHigh.split(" "), endPattern(bands, "high")]));
  const { edgeLow, edgeHigh } = casting.roles;
  const judge = valueJudge("axis", AXIS_NAMES, options.axisUnit !== undefined);
  casting.cast("axis", (column) => {
    const claim = judge(column);
    if (!claim || !edgeLow || !edgeHigh || claim.evidence[0] !== "unit") return claim;
    return enclose(column, edgeLow, edgeHigh) && { ...claim, evidence: [...claim.evidence, "values"] };
  });
  const { axis } = casting.roles;
  if (!axis || !edgeLow || !edgeHigh || (edgeLow.unit && axis.unit !== edgeLow.unit)) return;
  // Some tables give these names to the distances from the axis to the edges, or to the errors of the flux.
  if (
    axis.log ||
    !mostly(
      [axis, edgeLow, edgeHigh],
      (at, from, to) => Math.max(from, to) < 0.99 * at || Math.min(from, to) > 1.01 * at,
    )
  )
    return;
  casting.withdraw("edgeLow");
  casting.withdraw("edgeHigh");
}

function fluxNamesOf(source: Source, columns: readonly Column[]): readonly string[] {
  const stated = scalarText(source.meta.get("sed_type")).toLowerCase();
  const has = (key: string): boolean => columns.some((column) => column.key === key);
  // Beside "flux", "eflux" is the energy flux in Gammapy's tables, and the error in any other.
  const known = has("flux") && !has("emin") ? FLUX_NAMES.filter((key) => key !== "eflux") : FLUX_NAMES;
  return /^\w+$/.test(stated) ? [stated, ...known] : known;
}

function castFlux(casting: Casting, names: readonly string[], options: ReadSedOptions): void {
  const judge = valueJudge("flux", names, options.fluxUnit !== undefined);
  const limits = limitPattern(names.join("|"), "upperValue");
  casting.cast("flux", (column) => !limits.test(column.key) && judge(column));
  if (casting.roles.flux || casting.disputed.has("flux")) return;
  // A table of nothing but upper limits may lack the column of fluxes.
  casting.cast("upperValue", byName(names.map((name) => limitPattern(name, "upperValue"))));
  const { upperValue } = casting.roles;
  const [, before, after] = limits.exec(upperValue?.key ?? "") ?? [];
  if (upperValue) casting.roles.flux = { ...upperValue, key: before ?? after ?? "flux" };
}

/** Asks for an axis or a flux that was not found, and for its unit if no column has one. */
function askForMissing(casting: Casting, options: ReadSedOptions, questions: Questions): void {
  const { roles, columns } = casting;
  const missing = (["axis", "flux"] as const).filter(
    (side) => !roles[side] && !(side === "axis" && roles.edgeLow && roles.edgeHigh),
  );
  missing.forEach((side, i) => {
    const none = i === 0 ? `None of the columns ${listed(columns)} is` : "Nor is any";
    casting.dispute(side, `${none} known to hold ${SIDES[side].what}.`, "to its name, or its number from 1");
  });
  for (const side of missing) {
    if (options[`${side}Unit`] !== undefined || columns.some(({ unit }) => SIDES[side].kind(unit))) continue;
    questions.ask(
      `${side}Unit`,
      `The file gives no unit for the ${side}.`,
      `to one such as ${side === "axis" ? '"Hz"' : '"mJy"'}`,
    );
  }
}

/** Asks where the UCD of the axis or the flux contradicts the name by which it was found. */
function doubtUcds(casting: Casting): void {
  for (const [side, other] of [
    ["axis", /^(?:flux|err)|err$/],
    ["flux", /^nu|err/],
  ] as const) {
    const column = casting.roles[side];
    const byUcd = column?.aliases.find(({ evidence }) => evidence === "UCD")?.key ?? "";
    if (!column || casting.evidence.get(side)?.[0] !== "name" || !other.test(byUcd)) continue;
    const cause = `By its name, ${quote(column.name)} holds ${SIDES[side].what}, but its UCD is ${quote(column.ucd ?? "")}.`;
    casting.dispute(side, cause, "to the column that does");
  }
}

function castCompanions(casting: Casting, flux: Flux, source: Source, questions: Questions): string[] {
  const isChosen = OPTIONAL.slice(2, 7).some((role) => casting.roles[role] ?? casting.disputed.has(role));
  if (!isChosen) castErrors(casting, flux);
  castFlags(casting, flux);
  castLimits(casting, flux);
  const doubt = !isChosen && !source.exact && doubtErrors(casting);
  const remedy = `and ${option("fluxHighColumn")} if they are ends`;
  if (doubt && source.standard)
    return [`${doubt} They were read as errors. Set ${option("fluxLowColumn")} ${remedy}.`];
  if (doubt)
    questions.ask(
      "fluxLowColumn",
      doubt,
      `${remedy}, or ${option("errorLowColumn")} and ${option("errorHighColumn")} if not`,
    );
  return [];
}

/** Follows the options for columns. A format that rewrites its columns has none left that they could mean. */
function castChosen(casting: Casting, source: Source, given: ReadSedOptions): string[] {
  return OPTIONAL.flatMap((role) => {
    const name = `${role}Column` as const;
    const choice = given[name] ?? source.defaults?.[name];
    if (choice === undefined) return [];
    if (source.published)
      return `The columns of this format have a fixed meaning, so ${option(name)} is not used.`;
    casting.choose(role, choice, name in given ? "option" : "position");
    return [];
  });
}

/** Gives out the parts, and leaves in `questions` what the evidence does not settle. `given` are the user's options. */
export function assignRoles(
  source: Source,
  given: ReadSedOptions,
  questions: Questions,
): { casting: Casting; warnings: string[] } {
  const options = { ...source.defaults, ...given };
  const casting = new Casting(describeColumns(source), questions);
  const { roles } = casting;
  const warnings = castChosen(casting, source, given);
  const names = fluxNamesOf(source, casting.columns);
  castAxis(casting, options);
  castFlux(casting, names, options);
  const { edgeLow, edgeHigh, limit, lowerLimit, ...byNameAlone } = OTHER_NAMES;
  for (const [role, keys] of Object.entries(byNameAlone)) casting.cast(role as Role, byName(keys.split(" ")));
  askForMissing(casting, options, questions);
  if (!roles.flux) return { casting, warnings };
  if (roles.flux === roles.axis)
    casting.dispute("flux", `${quote(roles.flux.name)} cannot be both axis and flux.`, "to another column");
  doubtUcds(casting);
  warnings.push(...castCompanions(casting, describeFlux(casting, roles.flux, names), source, questions));
  casting.cast("remark", ({ key, values }) => {
    const isRemark = /^(?:ref|reference|notes?|comments?|remarks?)$/.test(key) && Array.isArray(values);
    return (
      isRemark && values.some((text) => saysCorrected(text, Infinity)) && { rank: 0, evidence: ["values"] }
    );
  });
  return { casting, warnings };
}

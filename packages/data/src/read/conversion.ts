// From the numbers of a row to the observer's ν and νFν.
import { JettsError, luminosityDistance } from "@jetts/astro";
import { option, quote } from "../messages.ts";
import { TINY_ERROR } from "../point.ts";
import { cellText } from "../table/table.ts";
import { cached } from "./cached.ts";
import type { Cell } from "./cells.ts";
import type { Column } from "./columns.ts";
import { metaText } from "./labels.ts";
import { type Reading, settleQuantity, whyUnusable } from "./quantities.ts";
import type { Roles } from "./roles/casting.ts";
import { axisKind, type FluxKind, fluxKind, tryFactor } from "./units.ts";

const DEFAULT_PHOTON_INDEX = 2;

/** The parts whose columns are in the unit of the flux, unless they have their own. */
export const IN_FLUX_UNITS = [
  "flux",
  "error",
  "errorLow",
  "errorHigh",
  "fluxLow",
  "fluxHigh",
  "upperValue",
  "lowerValue",
] as const;

/** How to read one row. */
export interface RowScale {
  /** The observer's frequency, in Hz. */
  nu: Cell;
  /** Whether the fluxes are logarithms. */
  log: boolean;
  /** νFν in erg/(cm² s) from a value in the column of fluxes, or in one of limits. */
  flux(value: number, column: Column): number;
  /** The error of `nuFnu` from a value in a column of errors. */
  error(value: number, column: Column, nuFnu: number): number;
}

function frequencyReader(reading: Reading, column: Column): (row: number) => Cell {
  const { unit, log } = settleQuantity(reading, column, "axis");
  const toHertz = axisKind(unit) as (value: number) => number;
  return (row) => {
    const value = reading.cells.number(column, row);
    return value === undefined ? value : toHertz(log ? 10 ** value : value);
  };
}

/** The share of ∫ ν^(slope − 1) dν over a band that ν^slope makes up at `nu`. */
function bandShare(nu: number, edges: readonly number[], slope: number): number {
  const [low, high] = [Math.min(...edges), Math.max(...edges)];
  const width = Math.log(high / low);
  return (nu / low) ** slope / (slope === 0 ? width : Math.expm1(slope * width) / slope);
}

function isRestFrame(
  { source, options, warnings }: Reading,
  axis: Column | undefined,
  luminosity: boolean,
): boolean {
  const stated = metaText(source, "restframe").toLowerCase() || (axis?.key.includes("rest") ? "src" : "");
  if (!["", "obs", "src"].includes(stated)) {
    throw new JettsError("bad-header", `The header gives restframe as ${quote(stated)}. Write obs or src.`);
  }
  if (stated && options.frame && (stated === "src") !== (options.frame === "rest")) {
    warnings.push(`The file states its frame, so ${option("frame")} is not used.`);
  }
  if (stated || options.frame) return stated ? stated === "src" : options.frame === "rest";
  if (luminosity)
    warnings.push(
      `The file holds luminosities, so its axis was taken to be in the rest frame. Set ${option("frame")} to choose.`,
    );
  return luminosity;
}

/** The errors of logarithms are in dex, unless they have a linear unit and are far too small for that. */
function errorsInDex({ source, cells, warnings }: Reading, roles: Roles, log: boolean): Set<Column> {
  const errors = [roles.error, roles.errorLow, roles.errorHigh].filter((column) => column !== undefined);
  const inDex = errors.filter((column) => {
    if (!log || column.log || !roles.flux.log || !fluxKind(column.unit)) return log || column.log;
    const dex = Array.from({ length: source.length }, (_, row) => cells.error(column, row) ?? 0).some(
      (error) => error > TINY_ERROR && error < 10,
    );
    warnings.push(
      `The fluxes are logarithms, and the errors in ${quote(column.name)} were read in ${dex ? "dex" : column.unit}.`,
    );
    return dex;
  });
  return new Set(log ? [roles.flux, ...inDex] : inDex);
}

function kindOf(unit: string): FluxKind {
  const kind = fluxKind(unit);
  if (kind) return kind;
  throw new JettsError("bad-unit", `A flux or its error is in ${quote(unit)}. ${whyUnusable(unit, "flux")}`);
}

/** The edges of the band as they are read, or none. An edge without a unit has that of the axis. */
function edgeReaders(
  reading: Reading,
  { axis, edgeLow, edgeHigh }: Partial<Roles>,
): ((row: number) => Cell)[] {
  const edges = edgeLow && edgeHigh ? [edgeLow, edgeHigh] : [];
  return edges.map((edge) =>
    frequencyReader(reading, edge.unit || !axis ? edge : { ...edge, unit: axis.unit }),
  );
}

/** The columns that hold a flux summed over the band, each with whether it counts photons. */
function findIntegrals(roles: Roles, kind: FluxKind): Map<Column, boolean> {
  const { flux, axis, edgeLow, edgeHigh } = roles;
  const isSummed = /^(?:eflux|energyflux)$/.test(flux.key) || (flux.key === "flux" && !axis);
  const integrals = new Map<Column, boolean>();
  for (const column of IN_FLUX_UNITS.flatMap((role) => roles[role] ?? [])) {
    const { counts, power } = (column.unit !== flux.unit && fluxKind(column.unit)) || kind;
    const isEnergy = /^eflux./.test(column.key) || (isSummed && !column.key.startsWith("e2d"));
    if (!counts && !(edgeLow && edgeHigh && power === 0 && isEnergy)) continue;
    if (edgeLow && edgeHigh) integrals.set(column, counts);
    else if (column === flux) {
      throw new JettsError(
        "no-band",
        `The column ${quote(flux.name)} counts the photons in a band. Add the edges of the band as columns e_min and e_max.`,
      );
    }
  }
  return integrals;
}

/** Settles units, scales and frame. It throws the error that asks for everything that the reading lacks so far. */
export function planConversion(
  reading: Reading,
  found: Partial<Roles>,
  z: number | null,
): (row: number) => RowScale {
  const { options, warnings, questions } = reading;
  const axis = found.axis && frequencyReader(reading, found.axis);
  const edgesAlone = axis ? [] : edgeReaders(reading, found);
  // A column of units may stand beside a flux that has none.
  const units = !found.flux?.unit && fluxKind(cellText(found.unit, 0)) ? found.unit : undefined;
  const quantity = found.flux && settleQuantity(reading, found.flux, "flux", units && cellText(units, 0));
  const { unit = "", log = false } = quantity ?? {};
  const luminosity = fluxKind(unit)?.luminosity ?? /lnu|vlv|^lum/.test(found.flux?.key ?? "");
  const rest = isRestFrame(reading, found.axis, luminosity);
  if (luminosity ? !z : rest && z === null) {
    const cause = `The file holds ${luminosity ? "luminosities" : "rest-frame values"}, but no redshift above 0.`;
    questions.ask("z", cause, "to the redshift of the source");
  }
  questions.settle();

  const roles = found as Roles;
  const integrals = findIntegrals(roles, kindOf(unit));
  const edges = axis && integrals.size > 0 ? edgeReaders(reading, roles) : edgesAlone;
  questions.settle();
  const index = options.photonIndex ?? DEFAULT_PHOTON_INDEX;
  if (integrals.size > 0)
    warnings.push(
      `Turned integral fluxes into νFν with a photon index of ${index}. Set ${option("photonIndex")} for another.`,
    );
  const inDex = errorsInDex(reading, roles, log);
  const stretch = rest ? 1 + (z ?? 0) : 1;
  const sphere = z && (luminosity || units) ? 4 * Math.PI * luminosityDistance(z) ** 2 : NaN;
  const shareOf = cached((text) => (text !== "" && tryFactor(text, "")) || 0);

  return (row) => {
    const band = edges.map((read) => read(row) ?? NaN);
    const nu = axis ? axis(row) : Math.sqrt(band[0]) * Math.sqrt(band[1]);
    const at = nu ?? NaN;
    const convert = (value: number, column: Column): number => {
      // The errors and limits of a flux whose unit came from the options are in that unit too.
      const own = column.unit === roles.flux.unit ? "" : column.unit;
      const kind = kindOf(own || (units ? cellText(units, row) : unit));
      const counts = integrals.get(column);
      const share = counts === undefined ? 1 : bandShare(at, band, (counts ? 1 : 2) - index);
      return (value * kind.factor * at ** kind.power * share) / (kind.luminosity ? sphere : 1);
    };
    return {
      nu: nu && nu / stretch,
      log,
      flux: (value, column) => convert(log || column.log ? 10 ** value : value, column),
      error: (value, column, nuFnu) => {
        if (shareOf(column.unit)) return value * shareOf(column.unit) * nuFnu;
        return inDex.has(column) ? nuFnu * Math.LN10 * value : convert(value, column);
      },
    };
  };
}

// From the numbers of a row to the observer's ν and νFν.
import { JettsError, luminosityDistance } from "@jetts/astro";
import { needsOption, option, quote } from "../messages.ts";
import { TINY_ERROR } from "../point.ts";
import { cellText } from "../table/table.ts";
import type { Cell } from "./cells.ts";
import type { Column, Roles } from "./columns.ts";
import { metaText } from "./labels.ts";
import { type Reading, settleScale, settleUnit, whyUnusable } from "./quantities.ts";
import { axisKind, type FluxKind, fluxKind, tryFactor } from "./units.ts";

const DEFAULT_PHOTON_INDEX = 2;

/** How to read one row. */
export interface RowScale {
  /** The observer's frequency, in Hz. */
  nu: Cell;
  /** νFν in erg/(cm² s) from a value in the column of fluxes, or in one of limits. */
  flux(value: number, column: Column): number;
  /** The error of `nuFnu` from a value in a column of errors. */
  error(value: number, column: Column, nuFnu: number): number;
}

function frequencyReader(reading: Reading, column: Column): (row: number) => Cell {
  const unit = settleUnit(reading, column, "axis");
  const log = settleScale(reading, column, "axis", unit);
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

/** The unit of each row: that of the flux column, unless a column of units stands beside it. */
function unitReader(reading: Reading, { flux, unit }: Roles): (row: number) => string {
  if (unit && !flux.unit && fluxKind(cellText(unit, 0))) return (row) => cellText(unit, row);
  const settled = settleUnit(reading, flux, "flux");
  return () => settled;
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

function cached<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as T);
}

/** Settles units, scales and frame, or throws the error that asks for what is missing. */
export function planConversion(reading: Reading, roles: Roles, z: number | null): (row: number) => RowScale {
  const { options, warnings } = reading;
  const kindOf = cached((unit): FluxKind => {
    const kind = fluxKind(unit);
    if (kind) return kind;
    throw new JettsError(
      "bad-unit",
      `A flux or its error is in ${quote(unit)}. ${whyUnusable(unit, "flux")}`,
    );
  });
  const shareOf = cached((unit) => (unit !== "" && tryFactor(unit, "")) || 0);
  const axis = roles.axis && frequencyReader(reading, roles.axis);
  const unitOf = unitReader(reading, roles);
  const log = settleScale(reading, roles.flux, "flux", unitOf(0));
  const { luminosity, counts, power } = kindOf(unitOf(0));

  const inDex = errorsInDex(reading, roles, log);

  const banded = roles.edgeLow && roles.edgeHigh ? [roles.edgeLow, roles.edgeHigh] : [];
  const summed = /^(?:eflux|energyflux)$/.test(roles.flux.key) || (roles.flux.key === "flux" && !axis);
  const integral = counts || (banded.length > 0 && power === 0 && summed);
  if (counts && banded.length === 0) {
    throw new JettsError(
      "no-band",
      `The column ${quote(roles.flux.name)} counts the photons in a band. Add the edges of the band as columns e_min and e_max.`,
    );
  }
  const edges = (integral || !axis ? banded : []).map((column) =>
    frequencyReader(reading, { ...column, unit: column.unit || (roles.axis?.unit ?? "") }),
  );
  const index = options.photonIndex ?? DEFAULT_PHOTON_INDEX;
  if (integral)
    warnings.push(
      `Turned integral fluxes into νFν with a photon index of ${index}. Set ${option("photonIndex")} for another.`,
    );

  const rest = isRestFrame(reading, roles.axis, luminosity);
  if (luminosity ? !z : rest && z === null) {
    throw needsOption(
      "z",
      `The file holds ${luminosity ? "luminosities" : "rest-frame values"}, but no redshift above 0.`,
      "to the redshift of the source",
    );
  }
  const stretch = rest ? 1 + (z ?? 0) : 1;
  const sphere = z && (luminosity || roles.unit) ? 4 * Math.PI * luminosityDistance(z) ** 2 : NaN;
  // The errors and limits of a flux whose unit came from the options are in that unit too.
  const ownUnit = (column: Column): string => (column.unit === roles.flux.unit ? "" : column.unit);

  return (row) => {
    const band = edges.map((read) => read(row) ?? NaN);
    const nu = axis ? axis(row) : Math.sqrt(band[0]) * Math.sqrt(band[1]);
    const at = nu ?? NaN;
    const share = integral ? bandShare(at, band, (counts ? 1 : 2) - index) : 1;
    const convert = (value: number, column: Column): number => {
      const kind = kindOf(ownUnit(column) || unitOf(row));
      return (value * kind.factor * at ** kind.power * share) / (kind.luminosity ? sphere : 1);
    };
    return {
      nu: nu && nu / stretch,
      flux: (value, column) => convert(log ? 10 ** value : value, column),
      error: (value, column, nuFnu) => {
        if (shareOf(column.unit)) return value * shareOf(column.unit) * nuFnu;
        return inDex.has(column) ? nuFnu * Math.LN10 * value : convert(value, column);
      },
    };
  };
}

// Deciding which column of a table plays which part.
import { suggestName } from "@jetts/astro";
import { needsOption, quote } from "../messages.ts";
import { scalarText } from "../table/ecsv.ts";
import type { Table, TableColumn } from "../table/table.ts";
import { type Heading, parseHeading } from "./headings.ts";
import { AXIS_NAMES, errorPatterns, FLUX_NAMES, isBareError, OTHER_NAMES } from "./names.ts";
import type { ReadSedOptions } from "./options.ts";
import { axisKind, fluxKind } from "./units.ts";

export type Column = TableColumn & Heading;

type ErrorRole = "error" | "errorLow" | "errorHigh";
type Role = "axis" | "flux" | "upperValue" | "lowerValue" | ErrorRole | keyof typeof OTHER_NAMES;

/** The columns that are used. Without an `axis`, there are both edges. */
export type Roles = Partial<Record<Role, Column>> & { flux: Column };

const OPTIONAL = [
  "axis",
  "flux",
  "error",
  "errorLow",
  "errorHigh",
  "limit",
  "dataset",
  "start",
  "stop",
] as const;
/** More than any SED has; reading the headings of a whole catalogue would take seconds. */
const MOST_EXAMINED = 500;

export function describeColumns(table: Table): Column[] {
  return table.columns.map((column, i) => ({
    ...column,
    ...(i < MOST_EXAMINED ? parseHeading(column.name, column.unit) : { key: "", log: false }),
  }));
}

export function isAxisHeading({ key, unit }: Heading): boolean {
  return AXIS_NAMES.includes(key) || key === "emin" || axisKind(unit) !== undefined;
}

export function isFluxHeading({ key, unit }: Heading): boolean {
  return FLUX_NAMES.includes(key.replace(/ul$/, "")) || fluxKind(unit) !== undefined;
}

function listed(columns: readonly Column[]): string {
  const names = columns.slice(0, 20).map(({ name }) => quote(name));
  return names.join(", ") + (columns.length > 20 ? ", …" : "");
}

function chosenColumn(columns: readonly Column[], name: string, choice: string | number): Column {
  const text = String(choice).trim();
  const { key } = parseHeading(text);
  const found =
    (typeof choice === "number" ? undefined : columns.find((column) => column.name === text)) ??
    (/^\d+$/.test(text) ? columns[Number(text) - 1] : undefined) ??
    columns.find((column) => column.name.toLowerCase() === text.toLowerCase()) ??
    columns.find((column) => key !== "" && column.key === key);
  if (found) return found;
  const hint = suggestName(
    text,
    columns.map((column) => column.name),
  );
  throw needsOption(
    name,
    `There is no column ${quote(text)}. ${hint}`,
    `to a name, or a number from 1 to ${columns.length}`,
  );
}

/** Hands out each column once. */
class Casting {
  readonly roles: Partial<Record<Role, Column>> = {};
  private readonly columns: readonly Column[];

  constructor(columns: readonly Column[]) {
    this.columns = columns;
  }

  get free(): Column[] {
    const taken = Object.values(this.roles);
    return this.columns.filter((column) => !taken.includes(column));
  }

  /** Fills an open role by the first test that a free column passes. A tie is the user's to settle. */
  cast(role: Role, tests: readonly ((column: Column) => boolean)[]): void {
    const free = this.free;
    for (const test of this.roles[role] ? [] : tests) {
      const found = free.filter(test);
      if (found.length > 1 && OPTIONAL.some((name) => name === role)) {
        throw needsOption(
          `${role}Column`,
          `The columns ${listed(found)} could play the same part.`,
          "to the one to read, by name or by number from 1",
        );
      }
      if (found.length === 0) continue;
      this.roles[role] = found[0];
      return;
    }
  }
}

function named(keys: readonly string[]): ((column: Column) => boolean)[] {
  return keys.map((key) => (column) => column.key === key);
}

/** Of several known names, one that comes with a usable unit wins. */
function preferring(
  keys: readonly string[],
  usable: (unit: string) => unknown,
): ((column: Column) => boolean)[] {
  const tests = named(keys);
  return [...tests.map((test) => (column: Column) => test(column) && Boolean(usable(column.unit))), ...tests];
}

function castErrors(
  casting: Casting,
  flux: Column,
  fluxNames: readonly string[],
  options: ReadSedOptions,
): void {
  if ((options.errorColumn ?? options.errorLowColumn ?? options.errorHighColumn) !== undefined) return;
  // Where a table has several fluxes, an error such as flux_err belongs to the one that it names.
  const others = casting.free.filter(({ key }) => fluxNames.includes(key));
  for (const role of ["error", "errorLow", "errorHigh"] as const) {
    const patterns = errorPatterns(flux.key, role).slice(0, others.length > 0 ? 1 : 2);
    casting.cast(
      role,
      patterns.map(
        (pattern) => (column: Column) =>
          pattern.test(column.key) &&
          !fluxNames.includes(column.key) &&
          (!axisKind(column.unit) || Boolean(fluxKind(column.unit))),
      ),
    );
  }
}

/** A bare "error" between the axis and the flux may be the error of either. */
function refuseUnclearError(columns: readonly Column[], { axis, flux, error }: Partial<Roles>): void {
  if (!axis || !flux || !error || error.unit || !isBareError(error.key)) return;
  const [first, own, last] = [axis, error, flux].map((column) => columns.indexOf(column));
  if (own !== first + 1 || own > last) return;
  throw needsOption(
    "errorColumn",
    `The column ${quote(error.name)} follows ${quote(axis.name)}, and may be its error. Rename it, if so.`,
    "to the column of the flux's errors",
  );
}

/** Finds the columns by the options, then by name, then by unit. Also returns those that are left over. */
export function assignRoles(table: Table, options: ReadSedOptions): { roles: Roles; unused: Column[] } {
  const columns = describeColumns(table);
  const casting = new Casting(columns);
  const { roles } = casting;
  for (const role of OPTIONAL) {
    const choice = options[`${role}Column`];
    if (choice !== undefined) roles[role] = chosenColumn(columns, `${role}Column`, choice);
  }
  const stated = scalarText(table.meta.get("sed_type")).toLowerCase();
  const has = (key: string): boolean => columns.some((column) => column.key === key);
  // Beside "flux", "eflux" is the energy flux in Gammapy's tables, and the error in any other.
  const known = has("flux") && !has("emin") ? FLUX_NAMES.filter((key) => key !== "eflux") : FLUX_NAMES;
  const fluxNames = stated ? [stated, ...known] : known;
  casting.cast("axis", preferring(AXIS_NAMES, axisKind));
  casting.cast("flux", preferring(fluxNames, fluxKind));
  for (const [role, keys] of Object.entries(OTHER_NAMES)) casting.cast(role as Role, named(keys.split(" ")));
  const banded = roles.edgeLow && roles.edgeHigh;
  const isValue = ({ key }: Column): boolean => !/err|unc|sig|delta|width|^[de][fy]/.test(key);
  if (!banded) casting.cast("axis", [(column) => isValue(column) && axisKind(column.unit) !== undefined]);

  // A table of nothing but upper limits may lack the column of fluxes.
  const limits = (roles.flux ? [roles.flux.key] : fluxNames).flatMap((key) => [
    `${key}ul`,
    `${key}upperlimit`,
  ]);
  casting.cast("upperValue", named(limits));
  roles.flux ??= roles.upperValue && {
    ...roles.upperValue,
    key: roles.upperValue.key.replace(/ul$|upperlimit$/, ""),
  };
  casting.cast("flux", [(column) => isValue(column) && fluxKind(column.unit) !== undefined]);

  const missing = (name: string, what: string): never => {
    throw needsOption(
      name,
      `None of the columns ${listed(columns)} is known to hold ${what}.`,
      "to its name, or its number from 1",
    );
  };
  if (!roles.axis && !banded) missing("axisColumn", "frequencies, energies or wavelengths");
  const flux = roles.flux ?? missing("fluxColumn", "fluxes");
  if (flux === roles.axis)
    throw needsOption("fluxColumn", `${quote(flux.name)} cannot be both axis and flux.`, "to another column");
  casting.cast("lowerValue", named([`${flux.key}ll`]));
  castErrors(casting, flux, fluxNames, options);
  if (options.errorColumn === undefined) refuseUnclearError(columns, roles);
  return { roles: { ...roles, flux }, unused: casting.free };
}

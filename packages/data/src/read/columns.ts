// What a file says of each column: its name, its unit, its UCD and its description.
import type { Table, TableColumn } from "../table/table.ts";
import { type Heading, keyOf, parseHeading } from "./headings.ts";
import { AXIS_NAMES, FLUX_NAMES, IDLE_WORD } from "./roles/names.ts";
import { axisKind, fluxKind } from "./units.ts";

/** One thing that a column is called, as a key, and where the file says so. */
export interface Alias {
  key: string;
  evidence: "name" | "UCD" | "description";
}

export interface Column extends TableColumn, Heading {
  /** In the file, from 1. */
  number: number;
  /** The most trusted first. */
  aliases: readonly Alias[];
}

/** More than any SED has; reading the headings of a whole catalogue would take seconds. */
const MOST_EXAMINED = 500;

const UCD_NAMES: readonly [RegExp, string][] = [
  [/^meta\.code\.error/, "limitflag"],
  [/^time\.start/, "start"],
  [/^time\.end/, "stop"],
  [/^time\.epoch/, "time"],
  [/^src\.redshift/, "redshift"],
  [/^(?:meta\.id;)?instr(?:\.(?:tel|det|obsty|filter))?(?:;|$)/, "instrument"],
];

/** The name that a column of this Unified Content Descriptor would usually have; empty if there is none. */
function nameOfUcd(ucd: string): string {
  const words = ucd.toLowerCase().replace(/\s|ivoa:/g, "");
  const known = UCD_NAMES.find(([pattern]) => pattern.test(words));
  if (known) return known[1];
  const [, error, flux, axis] =
    /^(stat\.error;?)?(?:stat\.m(?:in|ax);)?(?:(phot\.flux|phys\.luminosity)|(em\.(?:freq|energy|wl)))?/.exec(
      words,
    ) ?? [];
  if (!(flux ?? axis) && !/^stat\.error(?:;stat\.m(?:in|ax))?$/.test(words)) return "";
  return `${flux ? "flux" : axis ? "nu" : ""}${error ? "err" : ""}${/stat\.(min|max)/.exec(words)?.[1] ?? ""}`;
}

function withoutIdleWords({ words }: Heading): string {
  const key = keyOf(words.filter((word) => !IDLE_WORD.test(word)).join(""));
  // As in "MJD-50000" and "HJD-2450000".
  return key.replace(/^[hb]?(m?jd)\d{5,}$/, "$1");
}

function aliasesOf(heading: Heading, { ucd = "", description = "" }: TableColumn): Alias[] {
  const all: Alias[] = [
    { key: heading.key, evidence: "name" },
    { key: withoutIdleWords(heading), evidence: "name" },
    { key: ucd && nameOfUcd(ucd.slice(0, 200)), evidence: "UCD" },
    { key: description && withoutIdleWords(parseHeading(description)), evidence: "description" },
  ];
  return all.filter(({ key }, i) => key !== "" && (i !== 1 || key !== heading.key));
}

export function describeColumns(table: Table): Column[] {
  return table.columns.map((column, i) => {
    const number = column.number ?? i + 1;
    if (i >= MOST_EXAMINED) return { ...column, number, key: "", words: [], log: false, aliases: [] };
    const heading = parseHeading(column.name, column.unit);
    return { ...column, ...heading, number, aliases: aliasesOf(heading, column) };
  });
}

export function isAxisHeading(heading: Heading): boolean {
  const { key, unit } = heading;
  return (
    [key, withoutIdleWords(heading)].some((name) => AXIS_NAMES.includes(name)) ||
    key === "emin" ||
    !!axisKind(unit)
  );
}

export function isFluxHeading(heading: Heading): boolean {
  const names = [heading.key.replace(/ul\d*$/, ""), withoutIdleWords(heading)];
  return names.some((name) => FLUX_NAMES.includes(name)) || !!fluxKind(heading.unit);
}

// What the columns of a manifest stand for.
import { JettsError } from "@jetts/astro";
import { findSlip } from "@jetts/astro/guards";
import { quote } from "@jetts/data/text";
import { sourceKeys } from "../options.ts";

/** Other words for a key, the better ones first. Those of the last two are their flags. */
const SYNONYMS = {
  name: "sourcename objectname objname targetname source object target",
  file: "filename filepath path sedfile datafile sed",
  z: "redshift",
  datasets: "dataset",
  excludeDatasets: "excludedataset",
};

/** Words that are evidently meant as an option, though they could mean more than one thing. */
const MISNOMERS: readonly [pattern: RegExp, key: string][] = [
  [/^z(cosm|spec|phot|src|source|best)$|^(source|spec|phot)(z|redshift)$/, "z"],
  [/^(time|mjd)(range|span)$|^(t|mjd|time)?(start|stop)(mjd|time)?$|^(t|mjd)(min|max)$/, "time"],
  [/^(fit|nu|freq|frequency)range$/, "range"],
  [/^(re)?bin(width|size|ning)?$/, "bin"],
  [/^syst?(err|error)?$/, "systematics"],
  [/^exclude$/, "excludeDatasets"],
  [/^undated$/, "keepUndated"],
  [/^eblmodel$/, "ebl"],
  [/^modelfile$/, "model"],
];

/** The unit that a heading may state in brackets. No other is converted. */
const UNITS: Readonly<Record<string, string>> = { bin: "dex", time: "MJD", range: "Hz", B: "G" };

const DATA_KEYS = ["file", "files", "data"];
const PARAMETER = /^\w+(\.\w+)+$/;
const BRACKETS = /^([^([]+)[([]([^)\]]*)[)\]]$/;

function fold(heading: string): string {
  return heading.toLowerCase().replace(/[\s_.-]/g, "");
}

/** A heading without what it has in brackets, folded. */
function wordOf(heading: string): string {
  return fold(BRACKETS.exec(heading)?.[1] ?? heading);
}

const KEYS = new Map([
  ...["name", ...DATA_KEYS, "task", "version", ...sourceKeys()].map((key) => [fold(key), key] as const),
  ...Object.entries(SYNONYMS).flatMap(([key, words]) => words.split(" ").map((word) => [word, key] as const)),
]);
const WORDS = [...KEYS.keys()];

/** The key of a source, or the parameter, that a heading stands for. */
export function findKey(heading: string): string | undefined {
  // In a catalogue, b is the galactic latitude.
  if (heading === "b") return undefined;
  const [, bare = heading, note = ""] = BRACKETS.exec(heading) ?? [];
  const key = KEYS.get(fold(bare));
  if (!key) return PARAMETER.test(heading) ? heading : undefined;
  return note === "" || fold(note) === UNITS[key]?.toLowerCase() || KEYS.get(fold(note)) === key
    ? key
    : undefined;
}

export function namesData(key: string | undefined): boolean {
  return DATA_KEYS.includes(key as string);
}

/** The option that an unknown heading was probably meant to be. */
function findMeant(heading: string, headings: readonly string[]): string | undefined {
  if (heading === "b" && headings.includes("l")) return undefined;
  const word = wordOf(heading);
  const key = MISNOMERS.find(([pattern]) => pattern.test(word))?.[1] ?? KEYS.get(findSlip(word, WORDS) ?? "");
  // These change no fit, or are missed at once.
  return key === "name" || key === "version" || key === "set" || namesData(key) ? undefined : key;
}

function refuseSlip(heading: string, meant: string): never {
  const form = meant === "time" || meant === "range" ? ", written LO:HI" : "";
  const unit = meant in UNITS ? `, in ${UNITS[meant]}` : "";
  throw new JettsError(
    "unknown-name",
    `The column ${quote(heading)} is no option. Did you mean "${meant}"${form}${unit}? If it is only a note, rename it ${quote(`note ${heading}`)}.`,
  );
}

/** Of several columns that could name a source, the one with the best word does. */
function chooseName(headings: readonly string[], keys: readonly (string | undefined)[]): number {
  const ranks = headings.map((heading, i) =>
    keys[i] === "name" ? WORDS.indexOf(wordOf(heading)) : Infinity,
  );
  return ranks.indexOf(Math.min(...ranks));
}

/**
 * The key for each heading, or undefined for a column that is passed over. A heading that is nearly an option is
 * refused, since a fit would go on without it.
 */
export function readHeadings(headings: readonly string[]): {
  keys: (string | undefined)[];
  warnings: string[];
} {
  const found = headings.map(findKey);
  const named = chooseName(headings, found);
  const isRequest = found.includes("data") || found.includes("task");
  const keys = found.map((key, i) =>
    (key === "name" && fold(headings[i]) !== fold(headings[named])) || (key === "version" && !isRequest)
      ? undefined
      : key,
  );
  for (const [i, key] of keys.entries()) {
    const meant = key === undefined && findMeant(headings[i], headings);
    if (meant && !keys.includes(meant)) refuseSlip(headings[i], meant);
    const [first, second] = [headings[keys.indexOf(key)], headings[i]];
    if (key === undefined || keys.indexOf(key) === i) continue;
    const fault =
      first === second
        ? `Two columns are named ${quote(first)}`
        : `The columns ${quote(first)} and ${quote(second)} both give "${key}"`;
    throw new JettsError("bad-table", `${fault}. Remove one.`);
  }
  const unused = headings.filter((_, i) => keys[i] === undefined).map(quote);
  const [columns, names] = unused.length > 1 ? ["columns", "name"] : ["column", "names"];
  const warning = `Passed over the ${columns} ${unused.join(", ")}, which ${names} no option, and no parameter such as jet.B.`;
  return { keys, warnings: unused.length > 0 ? [warning] : [] };
}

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

/** What to say of columns that catalogues often have as notes, and that could be put to use. */
const HINTS: readonly [pattern: RegExp, hint: string][] = [
  [/^state$/, "Rows are states only where they share a name."],
  [/^(log)?(mbh|bhmass)/, 'The column for a mass, in solar masses, is "blackHoleMass".'],
  [/^e\(?b−?v/, 'The column for the reddening is "ebv".'],
];

/** The unit that a heading may state in brackets. No other is converted. */
const UNITS: Readonly<Record<string, string>> = {
  bin: "dex",
  time: "MJD",
  range: "Hz",
  B: "G",
  upperLimits: "Hz",
  scatter: "dex",
  ebv: "mag",
  blackHoleMass: "Msun",
};

const DATA_KEYS = ["file", "files", "data"];
const PARAMETER = /^\w+(\.\w+)+$/;
/** Such as `prior jet.t_var` or `calibration XRT`: an option that is given for one name. */
const FOR_NAME = /^(?:(prior|tie)[\s_:]+(\w+\.[\w./]+)|(calibration|systematics)[\s:]+([^\s([].*))$/i;
/** Keys whose values no cell can hold. */
const NESTED = ["states", "instruments", "ties"];
/** Ordinary headings, such as `doi` and `status`, are within a slip of these. */
const LOOKALIKES = ["state", "dof", "shared", "scatter", "ebv"];
const BRACKETS = /^([^([]+)[([]([^)\]]*)[)\]]$/;

function fold(heading: string): string {
  return heading.toLowerCase().replace(/[\s_.-]/g, "");
}

/** A heading without what it has in brackets, folded. */
function wordOf(heading: string): string {
  return fold(BRACKETS.exec(heading)?.[1] ?? heading);
}

const KEYS = new Map([
  ...["name", ...DATA_KEYS, "task", "version", "state", ...sourceKeys()]
    .filter((key) => !NESTED.includes(key))
    .map((key) => [fold(key), key] as const),
  ...Object.entries(SYNONYMS).flatMap(([key, words]) => words.split(" ").map((word) => [word, key] as const)),
]);
const WORDS = [...KEYS.keys()].filter((word) => !LOOKALIKES.includes(word));

/** The key of a source or the parameter that a heading stands for, or a key, a blank and the name that it is for. */
export function findKey(heading: string): string | undefined {
  const forName = FOR_NAME.exec(heading)?.slice(1).filter(Boolean);
  if (forName) return `${forName[0].toLowerCase()} ${forName[1]}`;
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

/** Of several columns that could name a source, the one with the best word does. It is -1 if there is none. */
export function chooseName(headings: readonly string[]): number {
  const ranks = headings.map((heading) =>
    findKey(heading) === "name" ? WORDS.indexOf(wordOf(heading)) : Infinity,
  );
  return ranks.indexOf(Math.min(...ranks, Number.MAX_VALUE));
}

/**
 * The key for each heading, or undefined for a column that is passed over. A heading that is nearly an option is
 * refused, since a fit would go on without it. Unless the table `hasStates`, a column `state` is a note.
 */
export function readHeadings(
  headings: readonly string[],
  hasStates: boolean,
): {
  keys: (string | undefined)[];
  warnings: string[];
} {
  const found = headings.map(findKey);
  const named = chooseName(headings);
  const isRequest = found.includes("data") || found.includes("task");
  const keys = found.map((key, i) =>
    (key === "name" && fold(headings[i]) !== fold(headings[named])) ||
    (key === "version" && !isRequest) ||
    (key === "state" && !hasStates)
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
  const hints = HINTS.flatMap(([pattern, hint]) =>
    headings.some((heading, i) => keys[i] === undefined && pattern.test(fold(heading))) ? hint : [],
  );
  return { keys, warnings: unused.length > 0 ? [[warning, ...hints].join(" ")] : [] };
}

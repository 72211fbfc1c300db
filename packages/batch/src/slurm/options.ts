import { JettsError } from "@jetts/astro";

/** The user's options of sbatch, sorted by what they mean for a job array that another job follows. */
export interface SbatchOptions {
  /** Passed on to both jobs as they are. */
  shared: string[];
  /** Passed on to the array alone: the other job follows it in any case. */
  arrayOnly: string[];
  /** The indices that were asked for, which may be none, how many they are, and the most tasks to run at once. */
  array?: { indices: string; count?: number; throttle?: number };
  clusters?: string;
  hold: boolean;
  wait: boolean;
}

/** The options that need care. sbatch takes any abbreviation from `shortest` on. */
const KNOWN = [
  { name: "array", shortest: "ar", letter: "a", hasValue: true },
  { name: "clusters", shortest: "cluster", letter: "M", hasValue: true },
  { name: "dependency", shortest: "dep", letter: "d", hasValue: true },
  { name: "hold", shortest: "ho", letter: "H" },
  { name: "wait", shortest: "wait", letter: "W" },
  { name: "quiet", shortest: "qu", letter: "Q" },
  { name: "parsable", shortest: "pars" },
  { name: "wrap", shortest: "wr", refusal: "would run another command than the batch" },
  { name: "test-only", shortest: "te", refusal: "submits nothing" },
  { name: "help", shortest: "he", letter: "h", refusal: "submits nothing" },
  { name: "usage", shortest: "usa", refusal: "submits nothing" },
  { name: "version", shortest: "vers", letter: "V", refusal: "submits nothing" },
];
/** The other letters that take no value, and so may be followed by more, as in `-vW`. */
const PLAIN_LETTERS = "Osv";

type Known = (typeof KNOWN)[number];

function refuse(word: string, reason: string): never {
  throw new JettsError("bad-option", `The sbatch option "${word}" ${reason}.`);
}

/** How many indices a list such as `1,4-15:2` names; NaN if it is no such list. */
function countIndices(indices: string): number {
  const counts = indices.split(",").map((part) => {
    const [, first, last = first, step = "1"] = /^(\d{1,9})(?:-(\d{1,9})(?::([1-9]\d*))?)?$/.exec(part) ?? [];
    const span = Number(last) - Number(first);
    return span >= 0 ? Math.floor(span / Number(step)) + 1 : Number.NaN;
  });
  return counts.reduce((sum, count) => sum + count);
}

function parseArray(text: string): SbatchOptions["array"] {
  const [, indices, throttle] = /^\[?([\d,:-]*)\]?(?:%(\d{1,9}))?\]?$/.exec(text.trim()) ?? [];
  const count = indices ? countIndices(indices) : undefined;
  if (indices ? Number.isNaN(count) : !throttle)
    refuse(`--array=${text}`, "cannot be read. To run two tasks at a time, write --array=%2");
  return { indices, count, throttle: Number(throttle) || undefined };
}

/** Takes the first option off `words`. Gives its value if it is a known one, and otherwise the words that make it up. */
function takeOption(words: string[]): { known: Known; value: string } | string[] {
  const word = (words.shift() as string).trim();
  const [, long, attached] = /^--([^=\s]+)(?:(?:=|\s+)(.*))?$/s.exec(word) ?? [];
  const [, letter, rest] = /^-([^-\s])\s*(.*)$/s.exec(word) ?? [];
  if (!long && !letter) refuse(word, "is not one. Write each with its dashes, as in --time=30");
  const known = KNOWN.find((each) =>
    long ? long.startsWith(each.shortest) && each.name.startsWith(long) : each.letter === letter,
  );
  if (known?.refusal) refuse(word, `${known.refusal}. Leave it out`);
  const value = long ? attached : rest || undefined;
  if (known?.hasValue)
    return { known, value: value ?? words.shift() ?? refuse(word, "needs a value. Add one") };
  if (known || (letter && PLAIN_LETTERS.includes(letter))) {
    if (attached !== undefined) refuse(word, "takes no value. Give each option by itself");
    if (rest) words.unshift(rest.startsWith("-") ? rest : `-${rest}`);
    return known ? { known, value: "" } : [`-${letter}`];
  }
  if (value !== undefined) return [long ? `--${long}=${value}` : `-${letter}${value}`];
  return words.length > 0 && !words[0].startsWith("-") ? [word, words.shift() as string] : [word];
}

/** Reads options as sbatch does, with its variables as defaults. It refuses those with which no batch would run. */
export function readSbatchOptions(given: readonly string[], env: NodeJS.ProcessEnv): SbatchOptions {
  if (!Array.isArray(given) || given.some((word) => typeof word !== "string"))
    throw new JettsError("bad-option", 'The option sbatch is a list of texts, such as ["--time=30"].');
  const shared: string[] = [];
  const found = new Map<string, string>();
  for (const words = [...given]; words.length > 0; ) {
    const option = takeOption(words);
    if (Array.isArray(option)) shared.push(...option);
    else found.set(option.known.name, option.value);
  }
  const array = found.get("array") ?? (env.SBATCH_ARRAY_INX || undefined);
  const hold = found.has("hold");
  return {
    shared,
    arrayOnly: [
      ...(found.has("dependency") ? [`--dependency=${found.get("dependency")}`] : []),
      ...(hold ? ["--hold"] : []),
    ],
    array: array === undefined ? undefined : parseArray(array),
    clusters: found.get("clusters") ?? (env.SLURM_CLUSTERS || env.SBATCH_CLUSTERS || undefined),
    hold,
    wait: found.has("wait") || !/^(0|no)$/i.test(env.SBATCH_WAIT ?? "no"),
  };
}

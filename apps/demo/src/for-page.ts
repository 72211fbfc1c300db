// The libraries word their messages for the command and for programs. Here they are worded by the page's controls.

type Rule = readonly [pattern: RegExp, wording: string | ((...groups: string[]) => string)];

const LABELS = new Map([
  ["z", "Redshift"],
  ["zeroError", "Error of 0"],
  ["filler", "Filler flux"],
  ["minTs", "Minimum TS"],
  ["eblCorrected", "EBL-corrected"],
]);

/** The label of the field for a reading option: `axisUnit` is "Axis unit". */
export function labelOf(option: string): string {
  const words = option.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return LABELS.get(option) ?? option[0].toUpperCase() + words;
}

/** The options of a run that have a field. Any other comes from a request file, and is found there by its key. */
const RUN_FIELDS = new Map([
  ["starts", "Starts"],
  ["seed", "Seed"],
  ["minEss", "Target size"],
]);

/** What the flags and keys of an archive's selection stand for. */
const CHOICES = new Map([
  ["--z", "redshift"],
  ["--time", "time span"],
  ["--state", "states"],
  ["time", "time span"],
  ...["--keep-undated", "keepUndated"].map((key) => [key, "choice of undated points"] as const),
  ["bin", "bin width"],
  ["range", "fitted frequencies"],
  ...["--dataset", "--exclude-dataset", "datasets", "excludeDatasets"].map(
    (key) => [key, "choice of data sets"] as const,
  ),
]);

function nameChoices(list: string, joint: string): string {
  const names = list
    .split(joint)
    .map(
      (key) =>
        CHOICES.get(key) ??
        (/^\w+$/.test(key) ? labelOf(key).replace(/^.(?=[a-z])/, (first) => first.toLowerCase()) : key),
    );
  return [...new Set(names)].join(joint);
}

/** `components.jet.parameters.B.value` is `jet.B`, and any other path into a component is its name. */
function namePath(path: string): string {
  const [, component, parameter] =
    /^components\.(\w+)(?:\.(?:parameters|userParameters)\.(\w+))?/.exec(path) ?? [];
  return [component, parameter].filter(Boolean).join(".");
}

const PLACES: readonly Rule[] = [
  [/([Ll]ine \d+) \([\w$][^()]*\): /, (line) => `${line}: `],
  [/ \((components\b[^()]*)\): /, (path) => (namePath(path) ? ` (${namePath(path)}): ` : ": ")],
  // A message that names its parameter needs no place before it.
  [/(?<=^|[.:] )components\.(\w+)\.\w*arameters\.(\w+)\S*: (?=.*\b\1\.\2\b)/, ""],
  [/(?<=^|[.:] )(components[.[]\S+): /, (path) => (namePath(path) ? `${namePath(path)}: ` : "")],
  [/(?<=^|[.:] )(?:components|expression): /, ""],
];

const DATA: readonly Rule[] = [
  [/^((?:Only|Without) the data of .*?)(?: \(--(?:exclude-)?dataset\))?$/, (step) => step],
  [/Set the option keepUndated \(--keep-undated\)/, "Tick “Keep undated points” under Data"],
  [
    /Set the option (\w+) \(--[\w-]+\) to its name, or its number from 1/,
    (option) => `Choose it as “${labelOf(option)}”`,
  ],
  [/, by name or by number from 1/, ""],
  [/set the option filler \(--filler\) to "limit"/, "say so under “Filler flux”"],
  [/set the option zeroError \(--zero-error\) to "limit"/, "say so under “Error of 0”"],
  [
    /(?<=corrected ones instead, )leave out (.+?) \(--exclude-dataset\)/,
    (names) => `switch off ${names} under Data`,
  ],
  [/the option (\w+) \(--[\w-]+\)/, (option) => `“${labelOf(option)}”`],
  [/Set the option energyUnit, or add/, "Add"],
  [/(Give the true one|Give it) with --z\./, (lead) => `${lead} as “Redshift” under Data.`],
  [
    /To match them, add --set (\S+)=(\S+)\.(?!\d)/,
    (name, z) => `To match them, set ${name} to ${z} under Parameters.`,
  ],
  [/Keep strays to fit them too \(--keep-strays\)/, "To fit them too, untick “Strays” under Data"],
  [/Add systematics to choose another share/, "To choose another share, set “Systematics” under Data"],
  [
    /so its (--[\w-]+(?: and --[\w-]+)*) did not carry over\. Give your own/,
    (flags) => `so its ${nameChoices(flags, " and ")} did not carry over. Set your own under Data`,
  ],
  [
    /so give any --dataset, --exclude-dataset or --time again/,
    "so choose any data sets or time span again under Data",
  ],
  [/^As in the archive: (.+)/, (keys) => `As in the archive: ${nameChoices(keys, ", ")}`],
  [/ electrons \(--emitters\), /, " electrons, "],
];

const SUGGESTIONS: readonly Rule[] = [
  [/and a torus \(--external\)/, "and a torus under Model, and press Auto"],
  [/Add a host galaxy \(--host\)/, "Tick “Host galaxy” under Model, and press Auto"],
  [/add it \(--ebl \w+\)/, "choose an “EBL absorption” under Model"],
  [
    /leave them out \(--range ([^:]+):([^)]+)\)/,
    (low, high) => `leave them out: set “Fit only” to ${low} to ${high} Hz under Data`,
  ],
  [
    /leave them out \(--drop-strays\), or the data sets that hold them \(--exclude-dataset\)/,
    "tick “Strays” under Data to leave them out, or switch off the data sets that hold them",
  ],
  [
    /Choose one period \(--time\), or allow for variability \(--systematics (\d+%)\)/,
    (share) =>
      `Under Data, choose one period under “Time”, or allow for variability with “Systematics” of ${share}`,
  ],
  [
    /electrons \(--emitters (\w+)\), more starts \(--starts (\d+)\), or/,
    (name, starts) =>
      `electrons under Model, such as ${name}, more “Starts” under Best fit, such as ${starts}, or`,
  ],
];

const STATES: readonly Rule[] = [
  [/Set the option binBy \(--bin-by\) to "median"/, "Set “Bin by” to “Median” under Data"],
  [/Add states \(--state\)/, "Add states"],
  [/, with states \(--state\)/, ", with states"],
  [
    /Name those that differ \(--per-state\), or those that do not \(--shared\)/,
    "Under Parameters, press “shared” beside those that differ",
  ],
  [
    /(Let further parameters differ between them) \(more --per-state, or fewer --shared\)/,
    (advice) => `${advice}: press “shared” beside them under Parameters`,
  ],
  [/Give it the points of one of them, as filterState does/, "Give it the points of one of them"],
  [/let it differ between them \(perState\)/, "press “shared” beside it under Parameters"],
  [
    /Give each state its data with mergeStates, or keep one state with joinStates/,
    "Give each state its data under Data",
  ],
  [/Give it with --black-hole-mass, or as the jet's parameter M_BH/, "Type it as “Black hole” under Model"],
  [/Give them again with --prior/, "Add them again under Parameters"],
  [/widen the range \(--range\)/, "widen “Fit only” under Data"],
  [/a scatter or upperLimits/, "a scatter or upper limits"],
  [/The options perState and shared/, 'The request’s "perState" and "shared"'],
  [/Expected a band as LO:HI or \[LO, HI\]/, "Expected two different frequencies, the lower first"],
  [/The dof of \w+ must/, "The degrees of freedom must"],
  [/no --([a-z-]+)(?=;|$)/, (flag) => `no ${flag.replaceAll("-", " ")}`],
];

const RUNS: readonly Rule[] = [
  [/Resume with more evaluations/, "Press Continue to sample for longer"],
  [
    /Resume with what it was made with, or start a new run/,
    "Undo that change to continue, or press Sample for a new run",
  ],
  [/Start the run without --resume/, "Press Sample for a new run"],
  [
    /Only a posterior can be resumed, and this is a fit\. Run it anew/,
    "Only a posterior can be continued, and this is a fit. Press Fit",
  ],
  [/Raise maxEvaluations\./, "Press Fit, which has no such limit."],
  [/Set frozen to false on those to fit/, "Open the lock of those to fit, under Parameters"],
  [/Quote a profile interval or the posterior/, "Press Sample, and quote the posterior"],
  [/Pass the SED that was fitted, with the same bins and systematics, or fit again/, "Press Fit again"],
  [/Fit again with more starts/, "Raise “Starts” under Best fit, and press Fit again"],
  [/Pass prepareSed\(sed, \{ \w+: … \}\) as the data, or leave the option out/, "Set it under Data"],
  [/from the radio_mm index/, "from the radio and millimetre index"],
  [
    /The option (\w+) (?=must|steers|changes|compares|belongs|has)/,
    (key) => (RUN_FIELDS.has(key) ? `“${RUN_FIELDS.get(key)}” ` : `The request’s "${key}" `),
  ],
];

const MODELS: readonly Rule[] = [
  [
    /Link it: in a model file, write "z_cosm: \{ link: (\S+) \}" under the parameters of (\w+)\./,
    (source, owner) => `To link it, press ƒx beside ${owner}.z_cosm under Parameters, and type ${source}.`,
  ],
  [
    /If the difference is meant, write "z_cosm: \{ expression: (\S+) \}"/,
    (z) => `If the difference is meant, type ${z} there instead`,
  ],
  [
    /Set a redshift, or give the jet a fixed distance in cm, as in cosmology: \{ distance: 1e25 \}/,
    "Set a redshift above 0",
  ],
  [
    /Raise it, or use beaming: bulk_theta/,
    "Raise it, or set “Beaming” to “Lorentz factor and angle” under Model",
  ],
  [/Call its resetDependency\(\) first/, "Remove that under Parameters first"],
  [/Give it the field blr or torus/, "Tick its broad-line region or its torus under Model"],
  [/Declare it in "kinks"/, "List it among the kinks"],
  [/Split it with user parameters/, "Split it with parameters of your own"],
  [/ You can also give \{ H0, Om0 \} or \{ distance \}\./, " You can also give H0 and Om0, or a distance."],
  [
    /is either \{ H0, Om0 \}, with (.+?), or \{ distance \}, above/,
    (bounds) => `is either H0 and Om0, with ${bounds}, or a distance above`,
  ],
  [
    /, or a mapping such as \{ value: 0\.5 \} or \{ expression: p \+ 1 \}/,
    ", or settings with a value or an expression",
  ],
  [/Give one, as in \{ value: 1 \}/, "Give it one"],
  [/Give the parameters by name, such as \{ p: 2 \}/, "Give each parameter by name, with its value"],
  [/Write \{ parameters: \{ \w+: … \} \}/, "Put it among the parameters"],
  [/ Write them as (?:in )?\{ \w+: [^{}]* \}\./, ""],
  [/must be an object such as \{ type: "flat" \}/, "must name its type, such as flat"],
  [
    /a plain object of priors by name, such as \{ "jet\.B": \{ type: "flat" \} \}/,
    "a prior for each parameter, by name",
  ],
  [/Narrow its bounds with configure\(\{ min, max \}\), or set "fitRange"/, 'Set "fitRange"'],
  [
    /Ebl takes the model itself, not its name\. Use \{ table: findEblModel\(.*?\) \}/,
    "Choose the “EBL absorption” under Model",
  ],
];

const FILES: readonly Rule[] = [
  [/Options come third, as in new Model\(.*?\)\./, "Put it in quotes."],
  [/formatVersion must be/, "The version of the file’s format must be"],
  [/under userParameters\./, "among your own parameters."],
  [
    /If it comes from a plugin, load that with --plugin MODULE or the plugins option/,
    "If it comes from a plugin, this page cannot load it",
  ],
  [
    /which only the jetts command and loadModelFile can open\. Run "jetts save MODEL --out model\.jetts" for a file that holds the table itself/,
    "which this page cannot open. Use a .jetts archive of the model, which holds the table itself",
  ],
  [
    /This is the name of a file: pass its content, or use loadModelFile/,
    "This holds only the name of a file. Open that file itself",
  ],
  [/Repeat it with jetts run, or start from it with --model/, "Open it by itself"],
  [/Fit it with: jetts fit DATA --model MODEL/, "Open it with its data, and press Fit"],
  [
    /a manifest\. Run it with: jetts batch --manifest FILE --out FOLDER/,
    "the manifest of a batch, which this page cannot run. Open the files of one source at a time",
  ],
  [/To fit an SED file, use jetts fit/, "To fit an SED file, open it by itself"],
  [/A request needs at least data: \[FILE\]/, "A request must at least name its data files"],
  [
    /Give its content in the option files, or use runRequestFromFiles in Node/,
    "Drop that file together with the request",
  ],
  [
    /Print the values in JetSeT with show_pars\(\) and copy them into a YAML model file/,
    "Print the values in JetSeT, and type them under Parameters",
  ],
  [
    /Use Node 20 or a browser from 2023 or later, and allow 'wasm-unsafe-eval' in any content security policy/,
    "Use a browser from 2023 or later, with WebAssembly switched on",
  ],
  // A step of the preparation ends with its flag.
  [/ \(--[a-z][^()]*\)$/, ""],
];

const RULES: readonly Rule[] = [
  ...PLACES,
  ...DATA,
  ...SUGGESTIONS,
  ...STATES,
  ...RUNS,
  ...MODELS,
  ...FILES,
  // Users' own text stands in straight quotes, and is passed over whole.
  [/(?<!\w)("[^"]*")/, (quoted) => quoted],
];

const SEARCHES = RULES.map(([pattern, wording]): Rule => [new RegExp(pattern, "g"), wording]);

/** The earliest match of any rule from `start` on, with its wording. */
function nextMatch(message: string, start: number): { from: number; to: number; text: string } | undefined {
  let next: ReturnType<typeof nextMatch>;
  for (const [pattern, wording] of SEARCHES) {
    pattern.lastIndex = start;
    const found = pattern.exec(message);
    if (!found || (next && next.from <= found.index)) continue;
    const text = typeof wording === "string" ? wording : wording(...found.slice(1));
    next = { from: found.index, to: pattern.lastIndex, text };
  }
  return next;
}

/** A message of the libraries, with the page's controls in place of flags, options and code. */
export function forPage(message: string): string {
  let [result, at] = ["", 0];
  for (let next = nextMatch(message, at); next; next = nextMatch(message, at)) {
    result += message.slice(at, next.from) + next.text;
    at = next.to;
  }
  return result + message.slice(at);
}

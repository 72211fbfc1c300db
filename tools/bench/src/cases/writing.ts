import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { inspectSed, readSed, Sed, writeSed } from "jetts";
import { peerSamples } from "../../../../testing/peer-samples.ts";
import { root } from "../../../../testing/resources.ts";
import { runJetset } from "../jetset.ts";
import type { Row } from "../row.ts";

/** What peers/files.py finds in a file. A row holds ν, νFν, the error, 1 for an upper limit, the start and the stop. */
interface Answer {
  refusal?: string;
  z: number | null;
  name: string;
  data: number[][];
  obsData: number[][];
  /** The number of points that are found through the names of their data sets. */
  selected: number;
  /** The file as JetSeT saves it. */
  saved: string;
}

interface Sample {
  name: string;
  sed: Sed;
  text: string;
}

/** The examples are opened as they are shipped, too. */
function listSamples(): Sample[] {
  const folder = join(root, "examples/seds");
  const shipped = readdirSync(folder).map((name) => {
    const text = readFileSync(join(folder, name), "utf8");
    return { name: `${name} as shipped`, sed: readSed(text), text };
  });
  return [
    ...peerSamples({ inspectSed, Sed }).map(([name, sed]) => ({ name, sed, text: writeSed(sed) })),
    ...shipped,
  ];
}

function withoutLowerLimits(sed: Sed): Sed {
  return sed.filter(({ limit }) => limit !== "lower");
}

/** Every digit must agree. The order does not count, since ObsData sorts its rows. */
function holds(rows: readonly number[][], sed: Sed): boolean {
  const expected = withoutLowerLimits(sed).points.map(
    ({ nu, nuFnu, errorLow, errorHigh, limit, start, stop }) => [
      nu,
      nuFnu,
      (errorLow + errorHigh) / 2,
      limit ? 1 : 0,
      start ?? 0,
      stop ?? 0,
    ],
  );
  return isDeepStrictEqual(rows.map(String).sort(), expected.map(String).sort());
}

function readsBack(saved: string, sed: Sed): boolean {
  const [read, kept] = [readSed(saved), withoutLowerLimits(sed)];
  const warns = read.warnings.some((warning) => /has lost \d+ lower limit/.test(warning));
  return (
    warns === kept.length < sed.length &&
    isDeepStrictEqual({ ...read, warnings: [] }, { ...kept, warnings: [] })
  );
}

const CHECKS: readonly [label: string, passes: (answer: Answer, sed: Sed) => boolean][] = [
  ["Opened by Data.from_file and ObsData", () => true],
  [
    "With the right frequencies, fluxes, errors, limits and times in Data",
    ({ data }, sed) => holds(data, sed),
  ],
  ["The same in ObsData", ({ obsData }, sed) => holds(obsData, sed)],
  ["With the right name and redshift, or none", ({ name, z }, sed) => name === sed.name && z === sed.z],
  ["With every point found by the name of its data set", ({ selected, data }) => selected === data.length],
  [
    "Read back once JetSeT has saved them, with a warning for lost lower limits",
    ({ saved }, sed) => readsBack(saved, sed),
  ],
];

/** What JetSeT finds in the files that are written for it. */
export async function run(): Promise<Row[]> {
  const samples = listSamples();
  const answers = runJetset<Answer[]>(
    "files.py",
    samples.map(({ text }) => text),
  );
  if (!answers) return [{ label: "Files opened by JetSeT (they need JETSET_PYTHON)", value: 0, unit: "" }];
  const checks = CHECKS.map(([label, passes]): Row => {
    const failed = samples.flatMap(({ name, sed }, i) => {
      const { refusal } = answers[i];
      return refusal ? `${name} (${refusal})` : passes(answers[i], sed) ? [] : name;
    });
    const text = failed.length === 0 ? "all" : `all, also ${failed.join(", ")}`;
    return {
      label,
      value: samples.length - failed.length,
      unit: "",
      target: { text, met: failed.length === 0 },
    };
  });
  const points = samples.reduce((sum, { sed }) => sum + sed.length, 0);
  return [
    {
      label: `Files written for JetSeT, with ${points.toLocaleString("en")} points`,
      value: samples.length,
      unit: "",
    },
    ...checks,
  ];
}

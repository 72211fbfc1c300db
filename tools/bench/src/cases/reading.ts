import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Sed, type SedFormat, writeSed } from "jetts";
import { root } from "../../../../testing/resources.ts";
import type { Row } from "../row.ts";

const SIZES = [35_000, 350_000];
const FORMATS: [format: SedFormat, label: string][] = [
  ["jetset", "ECSV"],
  ["csv", "CSV"],
];
const RUNS = 3;
/** Ten times the rows may cost this many times as much: linear growth, with room for a larger heap. */
const MOST_GROWTH = 15;

interface Cost {
  /** In ms. */
  read: number;
  bin: number;
  /** The peak beyond that of the loaded library, in MB. */
  memory: number;
}

const SCRIPT = `
import { readFileSync } from "node:fs";
const { readSed } = await import(process.argv[1]);
const before = process.resourceUsage().maxRSS;
const start = performance.now();
const sed = readSed(readFileSync(process.argv[2]));
const read = performance.now() - start;
sed.bin(0.2);
const bin = performance.now() - start - read;
console.log(JSON.stringify({ rows: sed.length, read, bin, memory: (process.resourceUsage().maxRSS - before) / 1e3 }));
`;

function archive(rows: number): Sed {
  const rounded = (value: number): number => Number(value.toPrecision(6));
  const points = Array.from({ length: rows }, (_, i) => {
    const nuFnu = rounded(1e-11 * (2 + Math.sin(i)));
    const nu = rounded(10 ** (9 + 18 * ((i * Math.SQRT2) % 1)));
    const start = 55000 + (i % 1000);
    return {
      nu,
      nuFnu,
      errorLow: rounded(nuFnu / 10),
      dataset: `survey-${i % 40}`,
      start,
      stop: start + 0.5,
    };
  });
  return new Sed({ points });
}

/** The least of a few runs, each in a new process. */
function measure(path: string, rows: number): Cost {
  const library = pathToFileURL(join(root, "dist/index.js")).href;
  const runs = Array.from({ length: RUNS }, (): Cost => {
    const args = ["--input-type=module", "--eval", SCRIPT, library, path];
    const cost = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
    if (cost.rows !== rows) throw new Error(`Read ${cost.rows} of ${rows} rows.`);
    return cost;
  });
  const least = (key: keyof Cost): number => Math.min(...runs.map((cost) => cost[key]));
  return { read: least("read"), bin: least("bin"), memory: least("memory") };
}

function growth(label: string, value: number): Row {
  return {
    label,
    value,
    unit: "×",
    target: { text: `linear, under ${MOST_GROWTH}`, met: value < MOST_GROWTH },
  };
}

/** Time and memory of reading and binning, at two sizes a factor of ten apart. */
export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "jetts-bench-"));
  try {
    return FORMATS.flatMap(([format, name]) => {
      const costs = SIZES.map((rows) => {
        writeFileSync(join(folder, name), writeSed(archive(rows), { format }));
        return measure(join(folder, name), rows);
      });
      const [small, large] = costs;
      return [
        ...costs.flatMap(({ read, bin, memory }, i): Row[] => {
          const what = `${SIZES[i].toLocaleString("en")} rows of ${name}`;
          return [
            { label: `Reading ${what}`, value: read, unit: "ms" },
            { label: `Binning ${what}`, value: bin, unit: "ms" },
            { label: `Peak memory for ${what}`, value: memory, unit: "MB" },
          ];
        }),
        growth(`Time for ten times the rows of ${name}`, (large.read + large.bin) / (small.read + small.bin)),
        growth(`Memory for ten times the rows of ${name}`, large.memory / small.memory),
      ];
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

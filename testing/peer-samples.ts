// The SEDs that are written for JetSeT and Gammapy.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type * as data from "@jetts/data";
import { publicData, root } from "./resources.ts";

const NAMES = [
  "",
  "Metsähovi",
  "光学 🌌",
  "Swift, XRT",
  ' "quoted" ',
  "two\nlines",
  "# note",
  "nan",
  "12",
  "long ".repeat(40),
];

function point(i: number, more: object = {}): { nu: number; nuFnu: number } {
  return { nu: 10 ** (9 + i), nuFnu: (i + 1) * 1e-13, ...more };
}

/** SEDs that are valid but awkward. */
const AWKWARD_SEDS = {
  "one point": { points: [point(0)] },
  "one upper limit": { z: 0, points: [point(15, { limit: "upper" })] },
  "only upper limits": { z: 1e-7, points: [3, 1, 2].map((i) => point(i, { limit: "upper" })) },
  "lower limits first and last": {
    points: ["lower", null, "upper", "lower"].map((limit, i) => point(i, { limit })),
  },
  "falling frequencies": { simulated: true, points: [17, 9, 0].map((i) => point(i)) },
  "a light curve at one frequency": {
    points: Array.from({ length: 300 }, (_, i) =>
      point(i, { nu: 2.4e27, start: 55000 + i, stop: 55000.5 + i }),
    ),
  },
  "frequencies one rounding apart": {
    points: [2, 0, 1, 0].map((n, i) => point(i, { nu: 2.3e11 + n * 2 ** -15 })),
  },
  "asymmetric errors": { points: [0, 1].map((i) => point(i, { errorLow: 1e-14, errorHigh: 5e-14 })) },
  "odd names": { name: ' no: {1}\n"β" #2', z: 0.5, points: NAMES.map((dataset, i) => point(i, { dataset })) },
  "odd times": {
    points: [
      [null, 55000],
      [55000, null],
      [0.5, 2500000],
      [null, null],
    ].map(([start, stop], i) => point(i, { start, stop })),
  },
  "points corrected for the EBL": { points: [point(17), point(17, { nuFnu: 5e-12, eblCorrected: true })] },
  "tiny and huge values": {
    points: [point(-5, { nuFnu: 1e-60, errorLow: 1e-72 }), point(26, { nuFnu: 1e20 })],
  },
};

function filesIn(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => join(folder, name));
}

/** `["--axis-column", "2"]` as `{ axisColumn: "2" }`. */
function optionsOf(flags: readonly string[] = []): data.ReadSedOptions {
  const key = (flag: string): string => flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(flags.flatMap((flag, i) => (i % 2 === 0 ? [[key(flag), flags[i + 1]]] : [])));
}

/** By name: the awkward SEDs, and those of all public files, examples and cases that `library` reads. */
export function peerSamples(
  library: Pick<typeof data, "inspectSed" | "Sed">,
): [name: string, sed: data.Sed][] {
  const cases = join(root, "testing/cases");
  const expected = JSON.parse(readFileSync(join(cases, "expected.json"), "utf8"));
  const paths = [publicData("seds"), join(root, "examples/seds"), cases, join(cases, "other")].flatMap(
    filesIn,
  );
  return [
    ...Object.entries(AWKWARD_SEDS).map(([name, input]): [string, data.Sed] => [
      name,
      new library.Sed(input),
    ]),
    ...paths.flatMap((path): [string, data.Sed][] => {
      const name = basename(path);
      const { sed } = library.inspectSed(readFileSync(path), optionsOf(expected[name]?.flags));
      return sed ? [[name, sed]] : [];
    }),
  ];
}

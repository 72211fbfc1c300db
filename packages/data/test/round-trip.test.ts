import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readSed, Sed, writeSed } from "../src/index.ts";

const WORDS = [
  "",
  "nan",
  "UL",
  "DEBL",
  "EBL-corrected",
  "True",
  "null",
  "--",
  "data",
  "1;2;3",
  "1|2",
  "1 2",
  "-1",
  "1e5",
];
const PHRASES = [
  "z = 2",
  "simulated: true",
  "# %ECSV 1.0",
  "\n# lower limit: 1",
  "; UPPER LIMIT",
  "<VOTABLE>",
  '": NaN}',
];
const LETTERS = [
  ..."ab 1.,;\t\n\r|\"'`#=+-@<>%![]{}:\\é—光🌌",
  "\0",
  "\x1a",
  "\x85",
  "\xa0",
  "\u2028",
  "\ufeff",
  "\ud800",
];

const text = fc.oneof(
  fc.constantFrom(...WORDS, ...PHRASES, "long ".repeat(60)),
  fc.string({ unit: fc.constantFrom(...LETTERS, ...WORDS), maxLength: 6 }),
);
const power = (low: number, high: number) =>
  fc.integer({ min: 1000 * low, max: 1000 * high }).map((n) => 10 ** (n / 1000));
const mjd = fc.option(
  fc.oneof(
    fc.constantFrom(0.5, 50000, 55000, 2500000, 0, -3),
    fc.integer({ min: 4e6, max: 7e6 }).map((n) => n / 100),
  ),
  { freq: 3 },
);

function anySed(flux: fc.Arbitrary<number>, share: fc.Arbitrary<number>, nu: fc.Arbitrary<number>) {
  const point = fc
    .record({
      nu: fc.oneof(nu, fc.constantFrom(2.3e11, 2.3e11 + 2 ** -15, 1e24)),
      nuFnu: flux,
      errorLow: share,
      errorHigh: fc.option(share, { freq: 2 }),
      limit: fc.constantFrom(null, null, "upper" as const, "lower" as const),
      dataset: text,
      start: mjd,
      stop: mjd,
      eblCorrected: fc.constantFrom(false, false, false, false, true),
    })
    .map(({ errorLow, errorHigh, ...rest }) => ({
      ...rest,
      errorLow: errorLow * rest.nuFnu,
      errorHigh: (errorHigh ?? errorLow) * rest.nuFnu,
    }));
  return fc
    .record({
      name: text,
      z: fc.oneof(fc.constantFrom(null, 0), power(-9, 1)),
      simulated: fc.boolean(),
      points: fc.array(point, { minLength: 1, maxLength: 8 }),
    })
    .map((data) => new Sed(data));
}

const WRITERS = {
  jetset: (sed: Sed) => writeSed(sed, { format: "jetset" }),
  gammapy: (sed: Sed) => writeSed(sed, { format: "gammapy" }),
  csv: (sed: Sed) => writeSed(sed, { format: "csv" }),
  json: (sed: Sed) => JSON.stringify(sed.toData(), null, 2),
};
const SEDS = {
  "the fluxes of telescopes": anySed(power(-17, -8), power(-3, 0), power(7, 29)),
  "tiny and huge values and errors": anySed(power(-140, 140), power(-14, 14), power(-30, 60)),
};

describe.each(Object.entries(WRITERS))("an SED written as %s", (_, write) => {
  it.each(Object.entries(SEDS))("reads back to the last digit, with %s", (_, seds) => {
    fc.assert(
      fc.property(seds, (sed) => {
        const read = readSed(new TextEncoder().encode(write(sed)));
        expect({ ...read.toData(), warnings: [] }).toStrictEqual(sed.toData());
      }),
      { seed: 1, numRuns: Number(process.env.JETTS_TEST_RUNS ?? 100) },
    );
  });
});

import { gzipSync } from "node:zlib";
import { JettsError } from "@jetts/astro";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FILE_LIMITS, readSed } from "../src/index.ts";
import { parseYaml } from "../src/tables.ts";
import { ecsv, fits, SAMPLES, votable } from "./samples.ts";
import { refusal } from "./support.ts";

const PIECES = [
  ..."\"'\n\t ,;|#!<>[]{}()-.e0\\&*:\0\xff",
  "nan",
  "1e999",
  "-1",
  "99999999999",
  "__proto__",
  "null",
  "log ",
  "±",
  "<TR>",
  "</TD>",
];
const edit = fc.tuple(
  fc.nat(9999),
  fc.nat(12),
  fc.oneof(fc.constantFrom("", ...PIECES), fc.string({ maxLength: 4 })),
  fc.nat(9),
);

/** Overwrites, replaces, repeats or cuts. Blank padding is passed over, since FITS is mostly that. */
function mutate(original: Buffer, edits: [number, number, string, number][]) {
  let text = original.toString("latin1");
  for (const [place, length, piece, kind] of edits) {
    const marks = [...text.matchAll(/[^ ]/g)];
    const at = marks[Math.floor((place / 1e4) * marks.length)]?.index ?? 0;
    const rest =
      kind === 0
        ? ""
        : text.slice(kind === 1 ? Math.max(0, at - 5 * length) : at + (kind < 6 ? piece.length : length));
    text = text.slice(0, at) + piece + rest;
  }
  return Buffer.from(text, "latin1");
}

function survives(original: Buffer, read: (bytes: Buffer) => void) {
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      try {
        read(mutate(original, edits));
      } catch (error) {
        if (!(error instanceof JettsError)) throw error;
        // A bad point is one that a reader should have dropped itself.
        expect(error.code).not.toBe("bad-point");
        expect(error.message.length).toBeLessThan(2000);
      }
    }),
    { numRuns: Number(process.env.JETTS_TEST_RUNS ?? 150) },
  );
}

describe("a damaged file gives a result or a typed error", () => {
  const files = {
    ...SAMPLES,
    fits: fits(),
    gzip: gzipSync(SAMPLES.csv),
    utf16: Buffer.from(SAMPLES.csv, "utf16le"),
  };
  it.each(Object.entries(files))("in %s", (_, content) => {
    survives(Buffer.from(content), (bytes) => expect(readSed(bytes).length).toBeGreaterThan(0));
  });

  it("in YAML", () => {
    survives(Buffer.from("a: &x {b: [1, 2], c: 'd'}\ne:\n  - *x\n  - <<: *x\nf: |\n  g\n"), (bytes) =>
      parseYaml(bytes.toString()).lineOf(["e", 1]),
    );
  });
});

describe("limits", () => {
  const bomb = () => Buffer.concat(Array(21).fill(gzipSync(Buffer.alloc(1e7, 32))));
  const aliases = Array.from({ length: 9 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);

  it.each<[string, () => string | Uint8Array]>([
    ["bytes", () => new Uint8Array(FILE_LIMITS.bytes + 1)],
    ["once unpacked", bomb],
    ["rows", () => "1 2\n".repeat(FILE_LIMITS.rows + 1)],
    ["columns", () => votable(Array(FILE_LIMITS.columns + 1).fill('name="a"'), "")],
    ["nesting", () => `<VOTABLE>${"<RESOURCE>".repeat(1000)}`],
    ["nesting", () => ecsv(["x"], ["1"], [`a: ${"[".repeat(1e5)}`])],
    ["aliases", () => ecsv(["x"], ["1"], ["a0: &a0 x", ...aliases])],
    ["entities", () => '<!DOCTYPE VOTABLE [<!ENTITY a "aaaa">]><VOTABLE>&a;</VOTABLE>'],
  ])("hold for %s", (words, content) => {
    expect(refusal(() => readSed(content()))).toMatchObject({
      code: "too-large",
      message: expect.stringContaining(words),
    });
  });

  it.each<[string, string | Uint8Array]>([
    ["bad-gzip", gzipSync(SAMPLES.csv).subarray(0, 60)],
    ["bad-fits", fits(1e9)],
    ["bad-votable", SAMPLES.vizier.slice(0, -40)],
    ["bad-votable", votable(['name="a"'], '<BINARY><STREAM href="rows.bin"/></BINARY>')],
    ["bad-ecsv", SAMPLES.jetset.slice(0, 90)],
    ["not-text", Buffer.from("PK\x03\x04 a workbook")],
  ])("leave %s for a file that is cut or of another kind", (code, content) => {
    expect(refusal(() => readSed(content)).code).toBe(code);
  });
});

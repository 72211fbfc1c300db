import { createHash } from "node:crypto";
import { Sed } from "@jetts/data";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { afterEach, describe, expect, it, vi } from "vitest";
import { loadArchive, loadModel, saveModel } from "../src/index.ts";
import { refusal, TYPED } from "./support.ts";

const model = loadModel(TYPED);
const data = new Sed({
  name: "Source",
  z: 0.2,
  points: [
    { nu: 1e15, nuFnu: 1e-11, errorLow: 1e-12, errorHigh: 2e-12, dataset: "UV", start: 55_000, stop: 55_001 },
    { nu: 1e26, nuFnu: 1e-12, limit: "upper" },
  ],
});
const attachments = { fit: { chi2: 1 / 3 }, chain: Float64Array.of(1, Math.PI) };
const archive = saveModel(model, { data, attachments });

/** The archive with one entry edited as text, and its checksum left as it was. */
function edited(name, from, to) {
  const entries = unzipSync(archive);
  return zipSync({ ...entries, [name]: strToU8(strFromU8(entries[name]).replace(from, to)) });
}

describe("an archive", () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });

  it("is a zip whose manifest holds the SHA-256 of every other entry", () => {
    const { "manifest.json": manifest, ...entries } = unzipSync(archive);
    const sums = Object.entries(entries).map(([name, bytes]) => [
      name,
      createHash("sha256").update(bytes).digest("hex"),
    ]);
    expect(JSON.parse(strFromU8(manifest))).toEqual({
      format: "jetts",
      formatVersion: 1,
      sha256: Object.fromEntries(sums),
    });
    expect(Buffer.from(entries["attachments/chain/0.bin"]).readDoubleLE(8)).toBe(Math.PI);
  });

  it("gives back the data and the attachments", () => {
    const loaded = loadArchive(archive);
    expect(loaded.data).toStrictEqual(data);
    expect(loaded.attachments).toStrictEqual(attachments);
  });

  it("keeps any plain data exactly", () => {
    const doubles = fc.array(fc.double(), { minLength: 1, maxLength: 4 });
    const long = doubles.map((list) => Array.from({ length: 2400 }, (_, i) => list[i % list.length]));
    const value = fc.anything({
      key: fc.oneof(fc.string(), fc.constantFrom("$array", "$$number", "$number", "entry", "__proto__")),
      values: [
        fc.double(),
        fc.string({ unit: "binary" }),
        fc.constantFrom(null, true),
        fc.float64Array(),
        fc.int32Array(),
        long,
        long.map((row) => [row, row]),
      ],
      maxKeys: 3,
    });
    fc.assert(
      fc.property(value, (any) => {
        expect(loadArchive(saveModel(model, { attachments: { any } })).attachments).toEqual({ any });
      }),
    );
  });

  it("has equal bytes for equal input, at any time, in any time zone and order", () => {
    vi.useFakeTimers({ now: new Date("2040-07-01") });
    for (const zone of ["Pacific/Auckland", "America/Los_Angeles"]) {
      vi.stubEnv("TZ", zone);
      const reordered = { chain: attachments.chain, fit: attachments.fit };
      expect(saveModel(loadModel(TYPED), { data, attachments: reordered })).toEqual(archive);
    }
  });

  it("refuses an attachment that it could not give back", () => {
    const loop = {};
    loop.self = loop;
    expect(() => saveModel(model, { attachments: { a: { b: [new Map()] } } })).toThrow(
      /attachments\.a\.b\[0\].*not a Map/,
    );
    expect(() => saveModel(model, { attachments: { loop } })).toThrow(/contain themselves/);
    expect(() => saveModel(model, { attachments: { "a/b": 1 } })).toThrow(/cannot be named "a\/b"/);
  });
});

describe("a file that cannot be opened", () => {
  it("is called cut, wherever an archive stops short", () => {
    for (let length = 4; length < archive.length; length++) {
      expect(refusal(() => loadModel(archive.subarray(0, length))).code, `${length} bytes`).toBe(
        "cut-archive",
      );
    }
  });

  it("is never misread, when a bit of an archive changes", () => {
    const codes = new Set();
    for (let at = 0; at < archive.length; at += 3) {
      let loaded = null;
      try {
        loaded = loadArchive(archive.with(at, archive[at] ^ (1 << (at % 8))));
      } catch (error) {
        expect(error.name, `byte ${at}`).toBe("JettsError");
        if (at >= 4 && at < archive.length - 22) codes.add(error.code);
        continue;
      }
      expect(Buffer.compare(saveModel(loaded.model, loaded), archive), `byte ${at}`).toBe(0);
    }
    expect([...codes]).toEqual(["corrupt-archive"]);
  });

  const pickle = (start) => Buffer.from(`${start}jetset.jet_model\nJet\n.`, "latin1");
  const { "data.json": _, ...withoutData } = unzipSync(archive);
  it.each([
    [
      "an edited entry",
      edited("model.json", "0.2", "0.3"),
      "corrupt-archive",
      /"model.json" does not match its checksum/,
    ],
    ["a missing entry", zipSync(withoutData), "corrupt-archive", /"data.json" is missing/],
    ["an archive read as text", Buffer.from(archive).toString(), "corrupt-archive", /Read it as bytes/],
    [
      "a later archive",
      edited("manifest.json", 'Version": 1', 'Version": 2'),
      "newer-version",
      /version 2.*Update jetts/,
    ],
    ["later YAML", `formatVersion: 7\nzones: []`, "newer-version", /version 7.*Update jetts/],
    ["a missing plugin", TYPED.replace("bkn", "smooth-break"), "missing-plugin", /"smooth-break".*--plugin/],
    ["a JetSeT pickle", pickle("\x80\x04c"), "jetset-pickle", /JetSeT.*show_pars/],
    ["an old JetSeT pickle", pickle("c"), "jetset-pickle", /JetSeT.*show_pars/],
    ["another zip", zipSync({ "a.txt": strToU8("a") }), "not-a-model", /not a \.jetts archive/],
  ])("such as %s gets its own message", (_name, content, code, message) => {
    const error = refusal(() => loadModel(content, { file: "saved" }));
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(error.message).toMatch(/^saved\b/);
  });

  /** The archive, with a directory that gives its first entry another size. */
  function resized(size) {
    const bytes = Buffer.from(zipSync(unzipSync(archive), { level: 0 }));
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02", 0, "latin1") + 24);
    return bytes;
  }

  it("is refused past the limits on unpacked size and entries, and cannot outgrow its directory", () => {
    expect(() => loadModel(resized(200_000_001))).toThrow(/limit of 200 MB unpacked/);
    expect(() => loadModel(resized(10))).toThrow(/larger than its directory says/);
    const entries = Array.from({ length: 10_001 }, (_, i) => [`e${i}`, new Uint8Array()]);
    expect(() => loadModel(zipSync(Object.fromEntries(entries), { level: 0 }))).toThrow(
      /limit of 10000 entries/,
    );
  });
});

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { loadModel } from "../src/index.ts";
import { loadModelFile, saveModelFile } from "../src/node.ts";
import { FORMATS, portrait, scratchFolder, TYPED } from "./support.ts";

vi.mock("node:fs/promises", async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});

describe("saving to a file", () => {
  const model = loadModel(TYPED);

  it.each([
    ["m.jetts", "PK"],
    ["new/m.YML", "formatVersion"],
    ["m.json", "{"],
  ])("takes the format from the name %s", async (name, start) => {
    const path = join(scratchFolder(), name);
    await saveModelFile(path, model);
    expect(readFileSync(path, "latin1").startsWith(start)).toBe(true);
    expect(portrait(await loadModelFile(path))).toEqual(portrait(model));
  });

  it("leaves the old file, and nothing else, when the model or the disk fails", async () => {
    const folder = scratchFolder();
    const path = join(folder, "m.yaml");
    writeFileSync(path, "old");
    const unsavable = loadModel(TYPED);
    unsavable.parameter("jet.B").derive(({ k }) => k);
    await expect(saveModelFile(path, unsavable)).rejects.toThrow(/defineFormula/);
    rename.mockRejectedValueOnce(Object.assign(new Error("full"), { code: "ENOSPC" }));
    await expect(saveModelFile(path, model)).rejects.toThrow(`Cannot write ${path}: the disk is full.`);
    await expect(saveModelFile(join(folder, "m.pkl"), model)).rejects.toThrow(/End it in \.jetts/);
    expect(readdirSync(folder)).toEqual(["m.yaml"]);
    expect(readFileSync(path, "utf8")).toBe("old");
  });

  it("never shows a reader half a file", async () => {
    const path = join(scratchFolder(), "m.jetts");
    await saveModelFile(path, model);
    const chain = Float64Array.from({ length: 100_000 }, (_, i) => Math.sin(i));
    const before = readFileSync(path).length;
    const sizes = new Set();
    let isSaved = false;
    const saving = saveModelFile(path, model, { attachments: { chain } }).finally(() => {
      isSaved = true;
    });
    while (!isSaved) {
      sizes.add(readFileSync(path).length);
      await new Promise(setImmediate);
    }
    await saving;
    const after = readFileSync(path).length;
    expect([...sizes.add(after)]).toEqual([before, after]);
  });
});

describe("a model that names tables in other files", () => {
  const text = `components:
  stars:
    type: template
    table: { file: tables/stars.csv }
  ebl:
    type: ebl
    table: { file: tables/tau.txt, energyUnit: Hz }
`;
  function write(content) {
    const folder = scratchFolder();
    mkdirSync(join(folder, "tables"));
    writeFileSync(join(folder, "tables/stars.csv"), "Freq [Hz],nuFnu [erg/cm2/s]\n1e25,1e-11\n1e27,2e-11\n");
    writeFileSync(join(folder, "tables/tau.txt"), "0 1\n1e25 0.5\n1e27 2\n");
    writeFileSync(join(folder, "m.yaml"), content);
    return folder;
  }

  it.each(FORMATS)("finds them from its own folder, and carries them once saved as %s", async (format) => {
    const folder = write(text);
    await saveModelFile(join(folder, `saved.${format}`), await loadModelFile(join(folder, "m.yaml")));
    rmSync(join(folder, "tables"), { recursive: true });
    const [low, high] = (await loadModelFile(join(folder, `saved.${format}`))).evaluate([1e25, 1e27]);
    expect(low / 1e-11).toBeCloseTo(Math.exp(-0.5), 12);
    expect(high / 2e-11).toBeCloseTo(Math.exp(-2), 12);
  });

  it.each([
    ["stars.csv", "star.csv", /line 4 \(components\.stars\.table\): Cannot read .*star\.csv/],
    ["tables/stars.csv", "5", /line 4 \(components\.stars\.table\.file\): "file" must be text/],
    ["energyUnit", "energyUnits", /line 7 .*Did you mean "energyUnit"/],
    [", energyUnit: Hz", "", /line 7 .*tau\.txt: .*energyUnit/],
  ])("says where %j became %j", async (right, wrong, message) => {
    await expect(loadModelFile(join(write(text.replace(right, wrong)), "m.yaml"))).rejects.toThrow(message);
  });

  it("says what to do where there is no disk", () => {
    expect(() => loadModel(text)).toThrow(/Line 4 .*jetts save/);
  });
});

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readSed } from "../src/index.ts";
import { readSedFiles, writeFileAtomic } from "../src/node.ts";
import { SAMPLES } from "./samples.ts";
import { expectPoints, scratchFolder } from "./support.ts";

const folder = scratchFolder();

function file(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content, { mode: 0o600 });
  return join(folder, name);
}

describe("readSedFiles", () => {
  const typed = file("radio.txt.gz", gzipSync("1.5 2 0.1\n"));

  it("merges files, and applies options only where a format leaves room", async () => {
    const paths = [typed, file("a.csv", SAMPLES.vouCsv), file("b.ecsv", SAMPLES.jetset)];
    const sed = await readSedFiles(paths, { axisUnit: "GHz", fluxUnit: "Jy" });
    const others = [SAMPLES.vouCsv, SAMPLES.jetset].flatMap((text) => readSed(text).points);
    expectPoints(sed.points, [{ nu: 1.5e9, nuFnu: 3e-14, dataset: "radio" }, ...others]);
    expect(sed).toMatchObject({
      z: 0.25,
      warnings: [expect.stringContaining(`${typed}: The file has no header`)],
    });
  });

  it("asks for a redshift for luminosities, even if another file has one", async () => {
    const paths = [file("c.ecsv", SAMPLES.jetset), file("power.csv", "nu [Hz],L [erg/s]\n1e15,1e45")];
    await expect(readSedFiles(paths)).rejects.toMatchObject({ code: "needs-z" });
  });

  it("names the file in an error, and keeps the code", async () => {
    await expect(readSedFiles(typed)).rejects.toMatchObject({
      code: "needs-axis-unit",
      message: expect.stringContaining(typed),
    });
    await expect(readSedFiles([join(folder, "absent")])).rejects.toThrow("no such file");
    await expect(readSedFiles([folder])).rejects.toThrow("it is a folder");
  });
});

describe("writeFileAtomic", () => {
  it("replaces a file, keeps its permissions, and leaves nothing beside it", async () => {
    const path = file("old.txt", "old");
    await writeFileAtomic(path, "new");
    expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
    expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
    await expect(writeFileAtomic(join(path, "below"), "")).rejects.toMatchObject({ code: "cannot-write" });
  });
});

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { root } from "../../../testing/resources.ts";
import { loadArchive, loadModel, saveModel } from "../src/index.ts";
import { loadArchiveFile, saveModelFile } from "../src/node.ts";
import { scratchFolder, TYPED } from "./support.ts";

const attachments = {
  evidence: { lnZ: Number.NaN, $tag: "x", chain: Float32Array.of(1, 2), more: [null, { deep: -0 }] },
  fit: { fromALaterRelease: true },
  empty: null,
};

/** An archive with attachments, an entry that its manifest lists, and one that a user has zipped into it. */
function archive() {
  const entries = unzipSync(saveModel(loadModel(TYPED), { attachments }));
  const manifest = JSON.parse(strFromU8(entries["manifest.json"]));
  entries["attachments/map.fits"] = Uint8Array.of(0, 255, 7);
  manifest.sha256["attachments/map.fits"] = createHash("sha256")
    .update(entries["attachments/map.fits"])
    .digest("hex");
  entries["manifest.json"] = strToU8(`${JSON.stringify(manifest, null, 2)}\n`);
  return zipSync({ ...entries, "notes.txt": strToU8("Ask about the flare.") });
}

function jetts(cwd, ...args) {
  const result = spawnSync(process.execPath, [join(root, "dist/cli.js"), ...args], { cwd, encoding: "utf8" });
  expect(result.status, result.stderr).toBe(0);
  return result;
}

test.each([
  [
    "saveModel",
    (path) => {
      const { model, attachments } = loadArchive(readFileSync(path));
      writeFileSync(path, saveModel(model, { attachments: { ...attachments } }));
    },
  ],
  [
    "saveModelFile",
    async (path) => {
      const opened = await loadArchiveFile(path);
      await saveModelFile(path, opened.model, opened);
    },
  ],
  [
    "jetts save",
    (path) => {
      jetts(join(path, ".."), "save", path, "--out", `${path}.jetts`);
      renameSync(`${path}.jetts`, path);
    },
  ],
])("%s keeps every entry of an archive that it has opened", async (_, saveAgain) => {
  const path = join(scratchFolder(), "model.jetts");
  writeFileSync(path, archive());
  await saveAgain(path);
  const saved = new Uint8Array(readFileSync(path));
  expect(saved).not.toEqual(archive());
  expect(unzipSync(saved)).toEqual(unzipSync(archive()));
  expect(Object.entries(loadArchive(saved).attachments).sort()).toEqual(Object.entries(attachments).sort());
});

test("jetts save says so when the format cannot keep them", () => {
  const folder = scratchFolder();
  const entries = { ...unzipSync(saveModel(loadModel(TYPED))), "notes.txt": strToU8("Mine") };
  writeFileSync(join(folder, "model.jetts"), zipSync(entries));
  expect(jetts(folder, "save", "model.jetts", "--out", "model.yaml").stderr).toContain(
    "Only the model was saved",
  );
});

import { existsSync } from "node:fs";
import {
  type BatchResult,
  type BatchSource,
  findSources,
  gatherBatch,
  type RunBatchOptions,
  readManifest,
  runBatch,
} from "@jetts/batch";
import { writeSed } from "@jetts/data";
import { readFileBytes, readSedFiles, writeFileAtomic } from "@jetts/data/node";
import { simulateSed } from "@jetts/fit";
import { sampleOnThreads } from "@jetts/fit/node";
import {
  loadArchiveFile,
  loadModelFile,
  readEblTableFile,
  readSpectrumTableFile,
  saveModelFile,
} from "@jetts/io/node";
import { loadPlugins, resolvePlugin } from "@jetts/model/node";
import { modelWithPlugins } from "./models.js";

const PLUGIN = "program/plugin.js";

function countsOf({ fitted, failed, skipped, pending, unconverged, failures, index }: BatchResult) {
  return [
    fitted,
    failed,
    skipped,
    pending,
    unconverged,
    failures.map(({ name }) => name),
    index && existsSync(index),
  ];
}

export async function useFiles() {
  const model = modelWithPlugins();
  const plugins = await loadPlugins([resolvePlugin(PLUGIN)]);
  await writeFileAtomic("made/sed.ecsv", "to be replaced");
  await writeFileAtomic(
    "made/sed.ecsv",
    writeSed(simulateSed(model, { seed: 2, nu: [1e10, 1e13, 1e16, 1e22] })),
  );
  await writeFileAtomic("made/tau.txt", "0 0.1 0.5\n0.1 0.02 0.3\n1 1.1 7.4\n");
  await writeFileAtomic("made/dust.csv", "wavelength [um],Fnu [mJy]\n3,2\n10,15\n");
  const sed = await readSedFiles("made/sed.ecsv");
  await saveModelFile("made/model.yaml", model);
  await saveModelFile("made/model.jetts", model, {
    data: sed,
    attachments: { mine: { list: Float64Array.of(1, 2) } },
  });
  const posterior = await sampleOnThreads(model, sed, {
    threads: 2,
    plugins: [PLUGIN],
    walkers: 8,
    maxEvaluations: 1500,
  });

  const sources: BatchSource[] = [
    { name: "own", files: ["made/sed.ecsv"], options: { set: { "jet.p": 2.3 }, freeze: ["jet.p"] } },
    { name: "broken", files: ["made/absent.ecsv"] },
  ];
  const options = {
    out: "catalogue",
    model: "made/model.yaml",
    plugins: [PLUGIN],
    reports: false,
    threads: 1,
  };
  const names: string[] = [];
  const running: RunBatchOptions = { ...options, onProgress: ({ name }) => names.push(name) };
  const batches = [
    await runBatch(sources, running),
    await runBatch(sources, options),
    await gatherBatch(sources, options),
  ];
  return {
    bytes: new TextDecoder().decode(await readFileBytes("made/dust.csv")),
    tables: [
      await readEblTableFile("made/tau.txt", { energyUnit: "TeV", name: "mine" }),
      await readSpectrumTableFile("made/dust.csv"),
    ],
    model: (await loadModelFile("made/model.yaml", { plugins })).evaluate([1e10]),
    attachments: (await loadArchiveFile("made/model.jetts", { plugins })).attachments,
    posterior: [
      posterior.parameters["jet.p"].q50,
      posterior.warnings.some((text) => text.includes("one thread")),
    ],
    batches: batches.map(countsOf),
    progress: [...new Set(names)].sort(),
    fitted: (await loadModelFile("catalogue/archives/own.jetts", { plugins })).parameter("jet.N").value,
    found: [...(await findSources(["inputs/seds"])), ...(await readManifest("inputs/sources.yaml"))].map(
      ({ name }) => name,
    ),
  };
}

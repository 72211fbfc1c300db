import { parentPort, workerData } from "node:worker_threads";
import { loadPlugins } from "@jetts/model/node";
import { analyseSource, type Job } from "./analyse.ts";

const plugins = await loadPlugins(workerData as string[]);

parentPort?.on("message", async (job: Job) => {
  parentPort?.postMessage("begun");
  parentPort?.postMessage(await analyseSource(job, plugins));
});

import { parentPort, workerData } from "node:worker_threads";
import { loadPlugins } from "@jetts/model/node";
import { analyseSource, type Job } from "./analyse.ts";

const plugins = workerData as string[];
// Imported now, they take none of the first source's time.
await loadPlugins(plugins);

parentPort?.on("message", async (job: Job) => {
  parentPort?.postMessage("begun");
  parentPort?.postMessage(await analyseSource(job, plugins));
});

import { parentPort, workerData } from "node:worker_threads";
import { Sed } from "@jetts/data";
import { loadPlugins } from "@jetts/model/node";
import { ModelTarget } from "./sample/model-target.ts";
import { rebuildModel, type SharedRound, takeWalkers, type WorkerSetup } from "./sample/shared-round.ts";
import { Objective } from "./statistic/objective.ts";

const { spec, plugins, data, range, priors } = workerData as WorkerSetup;
const model = rebuildModel(spec, await loadPlugins(plugins));
const target = new ModelTarget(new Objective(model, new Sed(data), range), priors);

parentPort?.on("message", (shared: SharedRound) => {
  const walks = takeWalkers(target, shared);
  if (walks.length > 0) parentPort?.postMessage(walks);
});

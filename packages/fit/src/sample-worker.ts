import { parentPort, workerData } from "node:worker_threads";
import { loadPlugins } from "@jetts/model/node";
import { rebuildTarget } from "./helpers/copies.ts";
import { type SharedRound, takeWalkers, type WorkerSetup } from "./sample/shared-round.ts";

const setup = workerData as WorkerSetup;
const target = rebuildTarget(setup, await loadPlugins(setup.plugins));

parentPort?.on("message", (shared: SharedRound) => {
  const walks = takeWalkers(target, shared);
  if (walks.length > 0) parentPort?.postMessage(walks);
});

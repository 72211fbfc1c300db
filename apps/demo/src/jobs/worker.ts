import { messageOf } from "../text.ts";
import type { Job, JobMessage, JobProgress } from "./protocol.ts";
import { runTask } from "./tasks.ts";

const MILLISECONDS_BETWEEN_REPORTS = 80;

let lastReport = 0;

function send(message: JobMessage): void {
  postMessage(message);
}

function report(describe: () => JobProgress): void {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  send({ progress: describe() });
}

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  try {
    send({ outcome: await runTask(data, report) });
  } catch (error) {
    send({ problem: messageOf(error) });
  }
});

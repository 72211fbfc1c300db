import { help } from "@jetts/fit/unstable";
import { messageOf } from "../text.ts";
import type { JobMessage, Order, WorkerMessage } from "./protocol.ts";
import { runTask } from "./tasks.ts";

let stopper = new AbortController();

function send(message: JobMessage): void {
  postMessage(message);
}

async function lead(order: Order): Promise<void> {
  stopper = new AbortController();
  try {
    send({ outcome: await runTask(order, send, stopper.signal) });
  } catch (error) {
    send({ problem: messageOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<WorkerMessage>) => {
  if ("order" in data) lead(data.order);
  else if ("help" in data) help(data.help);
  else stopper.abort();
});

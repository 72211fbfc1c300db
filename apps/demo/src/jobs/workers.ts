import type { Job, WorkerMessage } from "./protocol.ts";

/** Beyond this, the helpers mostly wait for the worker that leads them. */
const MOST_HELPERS = 8;

export function startWorker(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

export function post(worker: Worker, message: WorkerMessage, ports: readonly MessagePort[] = []): void {
  worker.postMessage(message, [...ports]);
}

/** One for each core, if the job has work to share. The leading worker does little beside them. */
function countHelpers({ kind, request }: Job): number {
  if (kind === "prefit") return 0;
  const shares = request.task === "sample" ? Infinity : (request.starts ?? 1);
  const count = Math.min(navigator.hardwareConcurrency, shares, MOST_HELPERS);
  return count > 1 ? count : 0;
}

/** The workers that help with a job, and a port to each. The job does without any that cannot start. */
export function startHelpers(job: Job): { workers: Worker[]; ports: MessagePort[] } {
  const workers: Worker[] = [];
  const ports: MessagePort[] = [];
  for (let left = countHelpers(job); left > 0; left--) {
    try {
      const worker = startWorker();
      workers.push(worker);
      worker.onerror = (event) => event.preventDefault();
      const { port1, port2 } = new MessageChannel();
      post(worker, { help: port1 }, [port1]);
      ports.push(port2);
    } catch {
      break;
    }
  }
  return { workers, ports };
}

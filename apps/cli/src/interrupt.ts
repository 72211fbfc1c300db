import { JettsError } from "@jetts/astro";

/** Runs `work` with a signal that Ctrl-C or a scheduler's SIGTERM aborts, so that it can save before it ends. */
export async function interruptible<T>(
  advice: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(new JettsError("interrupted", `Interrupted. ${advice}`));
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}

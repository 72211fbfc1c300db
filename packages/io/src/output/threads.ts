import { availableParallelism } from "node:os";

/** How many threads to use unless told: the CPUs that Slurm gave this task, or else one for each core. */
export function defaultThreads(): number {
  const granted = process.env.SLURM_CPUS_PER_TASK ?? "";
  return /^[1-9]\d{0,5}$/.test(granted) ? Number(granted) : availableParallelism();
}

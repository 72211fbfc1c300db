// Locks and temporary files carry their writer in their name, so that those of a killed process can be told apart.
import { readFileSync, readlinkSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { discard, hasCode } from "./disk.ts";

/** A writer that cannot be seen from this machine counts as ended once its file has not changed for this long. */
export const LEASE_MINUTES = 5;
export const LEASE_MS = LEASE_MINUTES * 60_000;

const NAME = /^\.jetts-([\da-f]{12})-(\d+)-(\d+)-\w+\.(lock|tmp)$/;

/** What a name says of its writer. `start` is "0" where the system does not tell when a process began. */
export interface Writer {
  machine: string;
  pid: number;
  start: string;
  kind: string;
}

let self: Pick<Writer, "machine" | "start"> | undefined;

/** The state and start time of a process, on Linux. */
function readProcess(pid: number): { state: string; start: string } | undefined {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
    return { state: fields[0], start: fields[19] };
  } catch {
    return undefined;
  }
}

/** Where a process number has its meaning: containers share a kernel, and machines may share a name. */
function describeMachine(): string {
  try {
    return readFileSync("/proc/sys/kernel/random/boot_id", "latin1") + readlinkSync("/proc/self/ns/pid");
  } catch {
    return hostname();
  }
}

function identify(): Pick<Writer, "machine" | "start"> {
  self ??= {
    machine: bytesToHex(sha256(new TextEncoder().encode(describeMachine()))).slice(0, 12),
    start: readProcess(process.pid)?.start ?? "0",
  };
  return self;
}

/** A new path in `folder` for a hidden file of this process. */
export function ownPath(folder: string, kind: "lock" | "tmp"): string {
  const { machine, start } = identify();
  const unique = Math.floor(Math.random() * 2 ** 52).toString(36);
  return join(folder, `.jetts-${machine}-${process.pid}-${start}-${unique}.${kind}`);
}

export function writerOf(name: string): Writer | undefined {
  const [, machine, pid, start, kind] = NAME.exec(name) ?? [];
  return machine ? { machine, pid: Number(pid), start, kind } : undefined;
}

/** Whether a writer still runs; undefined if this machine cannot tell. */
export function isRunning({ machine, pid, start }: Writer): boolean | undefined {
  if (machine !== identify().machine) return undefined;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (hasCode(error, "ESRCH")) return false;
  }
  // The number may have passed to another process, or be that of a killed one which its parent has not collected.
  const found = readProcess(pid);
  return found && found.start === start && found.state !== "Z";
}

/** Removes the temporary files that killed writers have left in a folder. */
export async function sweepFolder(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const writer = writerOf(name);
    if (writer?.kind !== "tmp") continue;
    const path = join(folder, name);
    const isRecent = (): Promise<boolean> =>
      stat(path).then(
        ({ ctimeMs }) => Date.now() - ctimeMs < LEASE_MS,
        () => true,
      );
    if (!(isRunning(writer) ?? (await isRecent()))) await discard(path);
  }
}

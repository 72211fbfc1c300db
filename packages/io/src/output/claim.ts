// Each writer puts a lock file of its own in the folder, and only then looks for those of others. So of two that
// come at once, at least one sees the other, and no lock ever has to be taken away from its holder.
import { readdir, readFile, rmdir, stat, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { JettsError } from "@jetts/astro";
import { discard, hasCode, makeFolder, statusOf, unlessMissing, writing } from "./disk.ts";
import { isRunning, LEASE_MINUTES, LEASE_MS, ownPath, sweepFolder, writerOf } from "./writers.ts";

const RENEWAL_MS = 20_000;
/** Ends the text of a lock once its writer has found the way clear. */
const HELD = "\n";
const LONGEST_PAUSE_MS = 1000;
/** How often the folder may vanish, as other writers that made it give up, before that counts as a failure. */
const MOST_VANISHINGS = 3;

/**
 * What another writer means for this one: they work side by side, it is soon done and worth waiting for, it is a
 * rival, or it is known to have ended though this machine cannot see that.
 */
export type Verdict = "beside" | "wait" | "rival" | "ended";

/** Options of `claimFolder`, for writers that share a folder. */
export interface ClaimOptions<Role> {
  /** Plain data that tells other writers what this one does. */
  role: Role;
  /** Judges another writer that has a role. One without is always a rival. */
  judge(other: Role): Verdict;
}

/** The right to write to a folder. */
export interface Claim {
  /** To be called before writing. If the lock has lapsed or was removed, it takes it again or throws. */
  confirm(): Promise<void>;
  /** Gives the folder up, and removes it if it was made for this claim and is empty. */
  release(): Promise<void>;
}

interface Obstacle {
  path: string;
  pid: number;
  host: string;
  /** Whether this machine sees its process. */
  isSeen: boolean;
  /** Whether it has its lock, and is not soon done. */
  isLasting: boolean;
}

function parseLock<Role>(text: string): { host: string; role?: Role } | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The writers that stand in the way of the lock `own`. The locks of ended ones are removed. */
async function findObstacles<Role>(
  folder: string,
  own: string,
  options?: ClaimOptions<Role>,
): Promise<Obstacle[]> {
  // The disk's own clock, since those of two machines may differ.
  const now = (await stat(own)).mtimeMs;
  const obstacles: Obstacle[] = [];
  for (const name of await readdir(folder)) {
    const [writer, path] = [writerOf(name), join(folder, name)];
    if (writer?.kind !== "lock" || path === own) continue;
    const text = await readFile(path, "utf8").catch((error) =>
      hasCode(error, "EACCES") ? `{}${HELD}` : hasCode(error, "ESTALE") ? undefined : unlessMissing(error),
    );
    const status = text === undefined ? undefined : await statusOf(path);
    if (!status) continue;
    const lock = parseLock<Role>(text as string);
    const verdict = options && lock?.role ? options.judge(lock.role) : "rival";
    const running = isRunning(writer);
    if (!(running ?? (verdict !== "ended" && now - status.mtimeMs < LEASE_MS))) await discard(path);
    // The writer of an unfinished lock has yet to look, and will find this one.
    else if (lock && verdict !== "beside") {
      const isLasting = verdict !== "wait" && text?.endsWith(HELD) === true;
      obstacles.push({ path, pid: writer.pid, host: lock.host, isSeen: running === true, isLasting });
    }
  }
  return obstacles;
}

function busy(folder: string, { path, pid, host = "another machine", isSeen }: Obstacle): JettsError {
  const lapse = ` If it was killed, its lock lapses within ${LEASE_MINUTES} minutes, or you can remove ${path}.`;
  return new JettsError(
    "folder-busy",
    `Another jetts is writing to ${folder} (process ${pid} on ${host}). Wait until it has ended, or choose another folder.${isSeen ? "" : lapse}`,
  );
}

/** Gives the path of the lock, and adds the folders that it makes to `made`. */
async function takeLock<Role>(
  folder: string,
  text: string,
  made: string[],
  options?: ClaimOptions<Role>,
): Promise<string> {
  const deadline = performance.now() + LEASE_MS + RENEWAL_MS;
  let vanishings = 0;
  for (let pause = 20; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    made.unshift(...(await makeFolder(folder)));
    const own = ownPath(folder, "lock");
    let obstacles: Obstacle[] = [];
    try {
      await writeFile(own, text, { flag: "wx" });
      obstacles = await findObstacles(folder, own, options);
      if (obstacles.length === 0) {
        await writeFile(own, text + HELD, { flag: "r+" });
        return own;
      }
    } catch (error) {
      if (!hasCode(error, "ENOENT") || ++vanishings > MOST_VANISHINGS) {
        await discard(own);
        throw error;
      }
    }
    // Two that came at once both step back, and try again at different times.
    await discard(own);
    const isLate = performance.now() > deadline;
    const holder = obstacles.find(({ isLasting }) => isLasting || isLate);
    if (holder) throw busy(folder, holder);
    await sleep(pause * Math.random());
  }
}

/**
 * Makes a folder if need be, proves that it can be written, and locks it. A second writer is refused with the code
 * `folder-busy`, unless `options` let the two share. The lock of a killed writer stops nobody on its own machine,
 * and lapses for other machines after five minutes.
 */
export async function claimFolder<Role>(folder: string, options?: ClaimOptions<Role>): Promise<Claim> {
  const text = JSON.stringify({ host: hostname(), role: options?.role });
  const made: string[] = [];
  const unmake = async (): Promise<void> => {
    for (const path of made.splice(0)) await rmdir(path).catch(() => {});
  };
  const take = (): Promise<string> => writing(folder, () => takeLock(folder, text, made, options));
  let lock = await take().catch(async (error) => {
    await unmake();
    throw error;
  });
  await sweepFolder(folder);
  const renew = (): Promise<void> => writeFile(lock, text + HELD, { flag: "r+" }).catch(() => {});
  const timer = setInterval(renew, RENEWAL_MS).unref();
  let confirming: Promise<void> | undefined;
  const confirm = async (): Promise<void> => {
    if (!(await writing(folder, () => statusOf(lock)))) lock = await take();
  };
  return {
    confirm() {
      confirming ??= confirm().finally(() => {
        confirming = undefined;
      });
      return confirming;
    },
    async release() {
      clearInterval(timer);
      await discard(lock);
      await unmake();
    },
  };
}

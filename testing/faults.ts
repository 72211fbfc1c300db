// Stops or fails file operations at a chosen step. A test file switches it on with
//   vi.mock("node:fs/promises", async (real) => (await import("…/testing/faults.ts")).withFaults(await real()));
import { readdirSync, renameSync } from "node:fs";
import type * as files from "node:fs/promises";
import { basename, dirname, join } from "node:path";

/** `kill`: nothing more happens, not even a clean-up. `fail`: one step fails. `full`: so does all that needs space. */
export const FAULTS = ["kill", "fail", "full"] as const;
export type Fault = (typeof FAULTS)[number];

interface Trial {
  fault: Fault;
  stepsLeft: number;
  hasLinks: boolean;
  underWay: Promise<unknown>[];
  onKill(): void;
}

const CHANGING = ["mkdir", "open", "writeFile", "copyFile", "link", "rename", "rm", "rmdir"] as const;
/** Above the highest process number of any system. */
const NO_PROCESS = 2 ** 30;

let trial: Trial | undefined;

function refusal(code: string, syscall: string): Promise<never> {
  return Promise.reject(Object.assign(new Error(`${code}: ${syscall}`), { code, syscall }));
}

function step<T>(name: string, act: () => Promise<T>, actInPart?: () => Promise<unknown>): Promise<T> {
  if (!trial) return act();
  const { fault, underWay, hasLinks, onKill } = trial;
  if (name === "link" && !hasLinks) return refusal("EPERM", name);
  const left = trial.stepsLeft--;
  const goesOn = left > 0 || (left < 0 && (fault === "fail" || (fault === "full" && name.startsWith("rm"))));
  const done = goesOn ? act() : left === 0 ? actInPart?.() : undefined;
  const ended = Promise.resolve(done).catch(() => {});
  underWay.push(ended);
  if (goesOn) return done as Promise<T>;
  if (fault !== "kill") return ended.then(() => refusal(fault === "full" ? "ENOSPC" : "EIO", name));
  onKill();
  return new Promise(() => {});
}

/** `node:fs/promises`, with each call that changes the disk as one step. A write that is hit leaves half its bytes. */
export function withFaults(real: typeof files): typeof files {
  const half = (content: string | Uint8Array): string | Uint8Array => content.slice(0, content.length >> 1);
  const plain = CHANGING.map((name) => [
    name,
    (...args: unknown[]) => step(name, () => Reflect.apply(real[name], real, args)),
  ]);
  return {
    ...real,
    ...Object.fromEntries(plain),
    writeFile: (path: string, content: string, options: object) =>
      step(
        "write",
        () => real.writeFile(path, content, options),
        () => real.writeFile(path, half(content), options),
      ),
    async open(path: string, flags?: string) {
      if (flags === undefined) return real.open(path);
      await step("open", () => real.writeFile(path, "", { flag: flags }));
      // No descriptor stays open, for a killed writer never closes one.
      return {
        chmod: (mode: number) => real.chmod(path, mode),
        writeFile: (content: string | Uint8Array) =>
          step(
            "write",
            () => real.appendFile(path, content),
            () => real.appendFile(path, half(content)),
          ),
        sync: async () => {},
        close: async () => {},
      };
    },
  };
}

/** Gives the locks and temporary files of this process below `root` to one that does not exist. */
export function orphanFiles(root: string): void {
  for (const path of readdirSync(root, { recursive: true, encoding: "utf8" }).sort().reverse()) {
    const name = basename(path).replace(new RegExp(`^(\\.jetts-\\w+)-${process.pid}-`), `$1-${NO_PROCESS}-`);
    if (name !== basename(path)) renameSync(join(root, path), join(root, dirname(path), name));
  }
}

/** Runs `work` below `root` with a fault after `steps` steps. `isHit` is false if the work took no more than those. */
export async function withFault(
  root: string,
  { fault, steps, hasLinks = true }: { fault: Fault; steps: number; hasLinks?: boolean },
  work: () => Promise<unknown>,
): Promise<{ isHit: boolean; error?: unknown }> {
  const own: Trial = { fault, stepsLeft: steps, hasLinks, underWay: [], onKill() {} };
  const killed = new Promise<undefined>((resolve) => {
    own.onKill = () => resolve(undefined);
  });
  trial = own;
  const error = await Promise.race([
    killed,
    work().then(
      () => undefined,
      (error) => error,
    ),
  ]);
  await Promise.all(own.underWay);
  // What the killed work was still reading ends now, and its next steps are stopped like the rest.
  while (process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind)))
    await new Promise(setImmediate);
  trial = undefined;
  orphanFiles(root);
  return { isHit: own.stepsLeft < 0, error };
}

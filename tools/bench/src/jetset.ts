import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Jet } from "jetts";

const SHOWN_LINES = 12;

/** A jet as plain data for `build_jet` in peers/jets.py. Any disk is a single black body. */
export function describeJet(jet: Jet): unknown {
  return {
    emitters: jet.emitters.name,
    external: jet.partNames.filter((part) => part.startsWith("EC_")),
    parameters: jet
      .listParameters()
      .map(({ name, value, min, max, frozen, isUserDefined, fitRange, expression, inputs }) => ({
        name,
        value,
        min,
        max,
        frozen,
        isUserDefined,
        fitRange: fitRange ?? null,
        expression: expression ?? null,
        inputs: inputs.map((input) => input.name),
      })),
  };
}

/**
 * Runs a driver from `peers/` with the Python that `JETSET_PYTHON` names; undefined if that is not set.
 * The driver reads `input` as JSON from standard input, and writes its answer as JSON to the path in its first
 * argument, since JetSeT prints freely. It runs in a scratch folder, since JetSeT also writes files.
 */
export function runJetset<Answer>(driver: string, input: unknown): Answer | undefined {
  const python = process.env.JETSET_PYTHON;
  if (!python) return undefined;
  const folder = mkdtempSync(join(tmpdir(), "jetts-peer-"));
  try {
    const script = fileURLToPath(new URL(`../peers/${driver}`, import.meta.url));
    const answer = join(folder, "answer.json");
    const { status, error, stderr } = spawnSync(
      python.includes("/") ? resolve(python) : python,
      [script, answer],
      {
        cwd: folder,
        env: { ...process.env, MPLBACKEND: "Agg", PYTHONDONTWRITEBYTECODE: "1" },
        input: JSON.stringify(input),
        stdio: ["pipe", "ignore", "pipe"],
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      },
    );
    if (status !== 0) {
      const cause = stderr?.trim().split("\n").slice(-SHOWN_LINES).join("\n") || error?.message;
      throw new Error(`${driver} failed with JETSET_PYTHON=${python}, which must have JetSeT 1.3:\n${cause}`);
    }
    return JSON.parse(readFileSync(answer, "utf8"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { JettsError } from "@jetts/astro";
import { writeOutputFile } from "@jetts/io/output";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { FAULTS, withFault } from "../../../testing/faults.ts";
import { filesIn, folderWith, hiddenIn, publish, resultOf, setAsideIn } from "./output-support.ts";

vi.mock("node:fs/promises", async (real) =>
  (await import("../../../testing/faults.ts")).withFaults(await real()),
);

const NAMES = ["fit.json", "report.html", "chain.csv", "contour-2.svg"];
const isPartOf = (part, whole) => Object.entries(part).every(([name, text]) => whole[name] === text);

/** Hits each step of a run that publishes `results` over `old`, and looks at the folder before and after recovery. */
async function hitEveryStep(old, results, trouble) {
  for (let steps = 0; ; steps++) {
    const at = folderWith({ ...old, "notes.txt": "mine" });
    const look = () => {
      const { "notes.txt": notes, ...found } = filesIn(at());
      expect(notes).toBe("mine");
      expect(
        [old, ...results].some((result) => isPartOf(found, result)),
        "not mixed",
      ).toBe(true);
      expect([found, ...setAsideIn(at())], "the earlier result is whole").toContainEqual(old);
      for (const kept of setAsideIn(at())) expect(kept).toEqual(old);
      expect(found).toHaveProperty(["model.jetts"]);
      return found;
    };
    const { isHit, error } = await withFault(at(), { ...trouble, steps }, () => publish(at(), results));
    const found = look();
    if (error) expect(error).toBeInstanceOf(JettsError);
    if (error && !/is saved/.test(error.message)) expect([old, ...results]).toContainEqual(found);
    if (!error && trouble.fault !== "kill") expect(found).toEqual(results.at(-1));
    if (!isHit) return steps;

    // The recovery is killed too, and the one after it gets through.
    await withFault(at(), { fault: "kill", steps: 3 + (steps % 7) }, () => publish(at(), []));
    look();
    await publish(at(), []);
    const recovered = look();
    expect([old, ...results]).toContainEqual(recovered);
    expect(hiddenIn(at())).toEqual([]);
    await publish(at(), [resultOf("next")]);
    expect(filesIn(at())).toEqual({ ...resultOf("next"), "notes.txt": "mine" });
    expect(setAsideIn(at()).some((kept) => isDeepStrictEqual(kept, recovered))).toBe(true);
  }
}

describe.each(FAULTS)("with the fault %s at any step", (fault) => {
  it("a folder holds the earlier result or the new one, whole", async () => {
    const runs = fc.record({
      old: fc.subarray(NAMES),
      fresh: fc.subarray(NAMES),
      checkpoints: fc.nat(1),
      hasLinks: fc.boolean(),
    });
    const holds = fc.asyncProperty(runs, async ({ old, fresh, checkpoints, hasLinks }) => {
      const results = [...Array(checkpoints).fill(resultOf("a checkpoint")), resultOf("new", ...fresh)];
      expect(await hitEveryStep(resultOf("old", ...old), results, { fault, hasLinks })).toBeGreaterThan(10);
    });
    const fullest = { old: NAMES.slice(1), fresh: NAMES.slice(0, 3), checkpoints: 0, hasLinks: true };
    await fc.assert(holds, { numRuns: 3, examples: [[fullest]], endOnFailure: true });
  });

  it.each([true, false])("a file has its earlier content or the new (hard links: %s)", async (hasLinks) => {
    for (let steps = 0, isHit = true; isHit; steps++) {
      const at = folderWith({ "a.csv": "old" });
      const write = () => writeOutputFile(at("a.csv"), "new content");
      const trial = await withFault(at(), { fault, steps, hasLinks }, write);
      isHit = trial.isHit;
      if (trial.error) expect(trial.error.message).toMatch(/^Cannot write .*a\.csv: /);
      const allowed =
        fault === "kill" && isHit ? ["old", "new content"] : [trial.error ? "old" : "new content"];
      expect(allowed).toContain(readFileSync(at("a.csv"), "utf8"));
      expect([filesIn(at()), ...setAsideIn(at())]).toContainEqual({ "a.csv": "old" });
      await write();
      expect([filesIn(at()), setAsideIn(at()).at(-1)]).toEqual([
        { "a.csv": "new content" },
        { "a.csv": "old" },
      ]);
      expect(hiddenIn(at())).toEqual([]);
    }
  });
});

it("keeps a file that the user writes between a kill and the recovery", async () => {
  for (let steps = 0, isHit = true; isHit; steps++) {
    const at = folderWith(resultOf("old", "fit.json"));
    const work = () => publish(at(), [resultOf("new", "fit.json", "model.yaml")]);
    ({ isHit } = await withFault(at(), { fault: "kill", steps }, work));
    writeFileSync(at("model.yaml"), "mine");
    await publish(at(), []);
    expect([filesIn(at()), ...setAsideIn(at())].map((files) => files["model.yaml"])).toContain("mine");
  }
});

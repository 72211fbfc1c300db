import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JettsError } from "@jetts/astro";
import { afterAll, expect } from "vitest";
import { lacks } from "../../../testing/resources.ts";
import type { SedPoint } from "../src/index.ts";

const PYTHON = "/usr/bin/python3";

/** From CODATA, not from the code under test. */
export const HZ_PER_EV = 2.417989242e14;
export const ERG_PER_TEV = 1.602176634;

export function lacksAstropy() {
  return lacks("python3-astropy", spawnSync(PYTHON, ["-c", "import astropy"]).status === 0);
}

export function python(script: string, folder: string) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ["-c", script], { cwd: folder, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return stdout;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "jetts-data-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function refusal(action: () => unknown): JettsError {
  try {
    action();
  } catch (error) {
    if (error instanceof JettsError) return error;
    throw error;
  }
  throw new Error("Nothing was refused.");
}

/** Compares the given fields of each point, numbers by their ratio, since fluxes are below any absolute tolerance. */
export function expectPoints(actual: readonly object[], expected: readonly object[], tolerance = 1e-8) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((point, i) => {
    for (const [key, value] of Object.entries(point)) {
      const found = (actual[i] as Record<string, unknown>)[key];
      const label = `${key} of point ${i + 1} is ${found}, not ${value}`;
      if (typeof value !== "number" || value === 0) expect(found, label).toBe(value);
      else expect(Math.abs(Number(found) / value - 1), label).toBeLessThan(tolerance);
    }
  });
}

/** The points that lie at each pair of ν and νFν, which are given to six digits. */
export function expectProbes(points: readonly SedPoint[], probes: readonly number[][]) {
  return probes.map(([nu, nuFnu]) => {
    const miss = (point: SedPoint) => Math.abs(point.nu / nu - 1) + Math.abs(point.nuFnu / nuFnu - 1);
    const nearest = points.reduce((best, point) => (miss(point) < miss(best) ? point : best));
    expect(miss(nearest), `the point at ${nu} Hz`).toBeLessThan(1e-5);
    return nearest;
  });
}

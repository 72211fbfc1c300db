import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JettsError } from "@jetts/astro";
import { frequencyGrid } from "@jetts/model";
import { expect, onTestFinished } from "vitest";

export const FORMATS = ["yaml", "json", "jetts"];
export const NU = frequencyGrid(1e9, 1e27, 19);

export const TYPED = `# A BL Lac object near Gérard's comet
name: Étoile 1
components:
  jet:
    type: jet
    emitters: bkn
    userParameters:
      k: { value: 1 }
    parameters:
      z_cosm: 0.2
      R: { value: 1e16, scale: log, fitRange: [1e15, 1e17] }
      p_1: { expression: p + k }
  ebl:
    type: ebl
    table: Franceschini_2008
    parameters:
      z_cosm: { link: jet.z_cosm }
expression: jet * ebl
`;

/** The `JettsError` that `action` must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof JettsError) return error;
    throw error;
  }
  return expect.unreachable("Nothing was refused.");
}

/** All that makes a model what it is, read without the code that saves it. */
export function portrait(model) {
  const { name, expression } = model;
  const spectra = { ...model.evaluateComponents(NU), "": model.evaluate(NU) };
  // Dependents are listed in the order in which they were tied, which means nothing.
  const parameters = model.parameterTable().map((row) => ({ ...row, dependents: row.dependents.toSorted() }));
  return { name, expression, parameters, spectra };
}

/** An empty folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "jetts-io-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

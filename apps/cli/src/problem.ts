import { JettsError } from "@jetts/astro";
import { prepareSed, type Sed } from "@jetts/data";
import type { AutoModel, AutoModelOptions } from "@jetts/fit";
import type { Model } from "@jetts/model";
import { Jet } from "@jetts/radiative";
import type { Analysis } from "@jetts/report";
import type { Command } from "commander";
import { type AutomaticFlags, addAutomaticOptions, automaticOptionsOf } from "./options/automatic.ts";
import { addDataOptions, type DataFlags } from "./options/data.ts";
import { addModelOptions, type ModelFlags, openModel, pluginsOf } from "./options/model.ts";
import { describePreparation, type Preparation } from "./preparation.ts";

export interface ProblemFlags extends DataFlags, ModelFlags, AutomaticFlags {
  model?: string;
}

/** A model with the data that it is to be fitted to, and the story of both for the report. */
export interface Problem extends Analysis {
  model: Model;
  /** Binned and with systematics, but not cut to the range. */
  sed: Sed;
  settings: Preparation;
  preparation: string[];
  warnings: string[];
}

/** The options that say which model meets which data. */
export function addProblemOptions(command: Command): Command {
  return addDataOptions(addModelOptions(addAutomaticOptions(command)));
}

function redshiftWarnings(model: Model, { z }: Sed): string[] {
  const held = model.components.flatMap((component) =>
    component instanceof Jet ? component.parameters.z_cosm : [],
  );
  return held
    .filter(
      ({ value, frozen, role }) =>
        z !== null && frozen && role === "independent" && Math.abs(value - z) > 0.01 * z,
    )
    .map(
      ({ fullName, value }) =>
        `The data have z = ${z}, but ${fullName} is held at ${value}. To match them, add --set ${fullName}=${z}.`,
    );
}

/** The user's model and the data. An archive of an earlier fit supplies the preparation that the flags leave out. */
export async function givenProblem(path: string, selected: Sed, flags: ProblemFlags): Promise<Problem> {
  const { model, attachments } = await openModel(path, flags);
  const earlier = (attachments.preparation ?? {}) as Preparation;
  const { bin = earlier.bin, systematics = earlier.systematics, range = earlier.range } = flags;
  const sed = prepareSed(selected, { bin, systematics });
  const settings = { bin, systematics, range };
  const warnings = [...sed.warnings, ...redshiftWarnings(model, sed)];
  return { model, sed, range, settings, preparation: describePreparation(settings), warnings };
}

/** What `autoFit` needs from the flags. */
export async function automaticOptions(flags: ProblemFlags): Promise<AutoModelOptions> {
  const stray = (["set", "freeze", "free"] as const).find((name) => flags[name]);
  if (stray) {
    throw new JettsError(
      "needs-model",
      `--${stray} changes a model, but none is given. Add --model; a fit with --out DIR writes one to start from.`,
    );
  }
  const { bin, systematics, range } = flags;
  return { ...automaticOptionsOf(flags), bin, systematics, range, plugins: await pluginsOf(flags) };
}

/** The problem that an automatic fit has set for itself. */
export function automaticProblem({ model, sed, settings, shape, prefit, warnings }: AutoModel): Problem {
  const { bin, systematics, range, z, zAssumed, emitters, ebl } = settings;
  const preparation = [
    ...describePreparation(settings),
    `z held at ${zAssumed ? "an assumed " : ""}${z} (--z)`,
    `${emitters} electrons (--emitters), ${ebl ?? "no"} EBL absorption (--ebl)`,
  ];
  return {
    model,
    sed,
    range,
    settings: { bin, systematics, range },
    preparation,
    shape,
    notes: prefit.fallbacks,
    warnings: [...sed.warnings, ...warnings],
  };
}

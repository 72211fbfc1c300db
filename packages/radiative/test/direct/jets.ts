import { builtInEmitters, type Emitters } from "@jetts/emitters";
import { builtInFields, disk, type FieldOption, Jet } from "../../src/index.ts";
import { directBlob } from "./blob.ts";
import { directExternalCompton } from "./external.ts";
import { directLight } from "./fields.ts";
import { worstError } from "./numerics.ts";
import type { Case } from "./random.ts";
import { directSelfCompton, directSynchrotron } from "./ssc.ts";

/** From 1e7 to 1e30 Hz, at steps that share no period with a grid of the kernel. */
export const WIDE_BAND: number[] = Array.from({ length: 75 }, (_, i) => 10 ** (7 + 0.311 * i));

/** The jet that a case describes. */
export function jetOf({ emitters, parameters, field }: Case): Jet {
  const fields = field
    ? [{ ...field, type: builtInFields.find(({ name }) => name === field.type) } as FieldOption]
    : [];
  if (field?.type === "blr" && "M_BH" in parameters) fields.push({ type: disk, spectrum: "MultiBB" });
  return new Jet({
    emitters: builtInEmitters.find(({ name }) => name === emitters) as Emitters,
    beaming: "BulkFactor" in parameters ? "bulk_theta" : "delta",
    fields,
  }).setValues(parameters) as Jet;
}

/** The worst errors of a jet's own light against the direct integration. */
export function internalErrors(given: Case): { Sync: number; SSC: number } {
  const { Sync, SSC } = jetOf(given).evaluateParts(WIDE_BAND);
  const blob = directBlob(given.emitters, given.parameters);
  return {
    Sync: worstError(Sync, directSynchrotron(blob, WIDE_BAND)),
    SSC: worstError(SSC, directSelfCompton(blob, WIDE_BAND)),
  };
}

/** The worst error of the light that a jet scatters out of its field, against the direct integration. */
export function externalError(given: Required<Case>): number {
  const jet = jetOf(given);
  const nu = WIDE_BAND.filter((each) => each > 1e11);
  const lights = directLight(given.field, given.parameters);
  const expected = directExternalCompton(directBlob(given.emitters, given.parameters), lights, nu);
  return worstError(jet.evaluatePart(jet.partNames[2], nu), expected);
}

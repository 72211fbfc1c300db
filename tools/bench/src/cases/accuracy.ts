import { builtInEmitters } from "@jetts/emitters";
import { externalError, internalErrors, jetOf } from "../../../../packages/radiative/test/direct/jets.ts";
import { worstError } from "../../../../packages/radiative/test/direct/numerics.ts";
import {
  type Case,
  FIELD_KINDS,
  randomJet,
  randomQuasar,
} from "../../../../packages/radiative/test/direct/random.ts";
import { reference } from "../../../../testing/resources.ts";
import type { Row } from "../row.ts";

const JETS_PER_DISTRIBUTION = 40;
const JETS_PER_FIELD = 20;
/** The tests use the seeds below this one. */
const FIRST_SEED = 1000;
const PARTS = ["Sync", "SSC"] as const;

function worst(label: string, errors: number[], percent: number): Row {
  const value = 100 * Math.max(...errors);
  return {
    label: `${label} (worst of ${errors.length})`,
    value,
    unit: "%",
    target: { text: `under ${percent}`, met: value < percent },
  };
}

/** `count` seeds that no other `group` has. */
function seeds(group: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => FIRST_SEED + group * count + i);
}

function internalRows(): Row[] {
  const { nu, cases }: { nu: number[]; cases: (Case & { Sync: number[]; SSC: number[] })[] } =
    reference("ssc.json");
  const random = builtInEmitters.flatMap(({ name }, i) =>
    seeds(i, JETS_PER_DISTRIBUTION).map((seed) => internalErrors(randomJet(name, seed))),
  );
  return PARTS.flatMap((part) => [
    worst(
      `${part}, reference spectra`,
      cases.map((each) => worstError(jetOf(each).evaluatePart(part, nu), each[part])),
      0.1,
    ),
    worst(
      `${part}, random jets against the direct integration`,
      random.map((errors) => errors[part]),
      0.1,
    ),
  ]);
}

function externalRows(): Row[] {
  const { nu, cases }: { nu: number[]; cases: (Case & { component: string; nuFnu: number[] })[] } =
    reference("external-compton.json");
  const errors = cases.map((each) => worstError(jetOf(each).evaluatePart(each.component, nu), each.nuFnu));
  const random = (Object.keys(FIELD_KINDS) as (keyof typeof FIELD_KINDS)[]).map((kind, i) =>
    worst(
      `${kind}, random jets`,
      seeds(i, JETS_PER_FIELD).map((seed) => externalError(randomQuasar(kind, seed))),
      1,
    ),
  );
  return [worst("External Compton, reference spectra", errors, 1), ...random];
}

/** The relative error of each part, wherever it is above 1e-3 of its peak. */
export async function run(): Promise<Row[]> {
  return [...internalRows(), ...externalRows()];
}

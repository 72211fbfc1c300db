import type { EblModel, EblTable } from "@jetts/templates";
import type { EblSource } from "./ebl-sources.ts";
import { fitEbl } from "./fit-ebl.ts";

/** The highest frequency at which a table still gives a depth, and not just a lower limit. */
function lastKnownFrequency({ nu, tau }: EblTable, ceiling: number): number {
  return nu[tau[0].findLastIndex((depth) => depth < ceiling)];
}

/** Replaces lower limits by carrying each row on with the slope of the row before it. */
function fillLimits(table: EblTable, ceiling: number): EblTable {
  const tau = table.tau.map((row) => [...row]);
  for (let i = 1; i < tau.length; i++) {
    for (let j = 1; j < tau[i].length; j++) {
      if (tau[i][j] >= ceiling) tau[i][j] = (tau[i][j - 1] * tau[i - 1][j]) / tau[i - 1][j - 1];
    }
  }
  return { ...table, tau };
}

/** The named model that is fitted to the table of a source. */
export function fitEblModel(source: EblSource, table: EblTable): EblModel {
  const { name, aliases, reference, ceiling = Infinity } = source;
  const [first, last] = [table.nu[0], lastKnownFrequency(table, ceiling)].map((nu) =>
    Number(nu.toPrecision(5)),
  );
  return {
    kind: "ebl",
    name,
    aliases,
    reference,
    maxRedshift: Number(table.z[table.z.length - 1].toPrecision(6)),
    nuRange: [first, last],
    coefficients: fitEbl(fillLimits(table, ceiling), last),
  };
}

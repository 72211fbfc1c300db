import { Ebl, type EblModel, type EblTable } from "@jetts/templates";
import { allowedError } from "./fit-ebl.ts";

/** How near a model comes to the nodes of its table that have τ < 10. */
export interface Accuracy {
  nodes: number;
  /** The largest error, as a multiple of the allowed one. */
  worst: number;
  /** The nodes whose error is larger than allowed. */
  misses: { z: number; nu: number; tau: number; fitted: number }[];
}

/** Compares a model with its table at every node, those that the fit left out too. */
export function measureAccuracy(model: EblModel, table: EblTable): Accuracy {
  const ebl = new Ebl({ table: model });
  const accuracy: Accuracy = { nodes: 0, worst: 0, misses: [] };
  for (const [i, z] of table.z.entries()) {
    ebl.setValues({ z_cosm: Math.min(z, model.maxRedshift) });
    const fitted = ebl.opticalDepth(table.nu);
    for (const [j, tau] of table.tau[i].entries()) {
      if (tau >= 10) continue;
      const share = Math.abs(fitted[j] - tau) / allowedError(tau);
      accuracy.nodes++;
      accuracy.worst = Math.max(accuracy.worst, share);
      if (share > 1) accuracy.misses.push({ z, nu: table.nu[j], tau, fitted: fitted[j] });
    }
  }
  return accuracy;
}

/** The same in one line. */
export function describeAccuracy({ nodes, worst, misses }: Accuracy): string {
  const where = misses.length > 0 ? ` (z = ${misses[0].z} to ${misses[misses.length - 1].z})` : "";
  return `${misses.length} of ${nodes} nodes miss 0.01 + 0.03τ${where}; the worst is at ${worst.toFixed(2)} of it`;
}

// The entry points of the kernel. src/kernel holds the physical constants and calls them in order.

import { tabulateSumFactors } from "./own-seeds";
import { tabulateStencils } from "./seed-spectrum";
import { tabulateSimpsonError } from "./simpson-error";
import { tabulateBand } from "./single-electron";

export { compton } from "./compton";
export { EDGES, LN_SHAPE, loadElectrons, meanPower } from "./electrons";
export { sumEmission } from "./emission";
export { FLUXES, FREQUENCIES } from "./exchange";
export { BINS, sumBlackBodies, sumLine, tabulatePlanck } from "./external-seeds";
export { sumOwnSeeds } from "./own-seeds";
export { ownSeedEnergy } from "./seed-spectrum";
export { synchrotron } from "./synchrotron";

/** Fills the fixed tables of synchrotron and self-Compton light. Call it once, before anything else. */
export function tabulate(): void {
  tabulateBand();
  tabulateStencils();
  tabulateSumFactors();
  tabulateSimpsonError();
}

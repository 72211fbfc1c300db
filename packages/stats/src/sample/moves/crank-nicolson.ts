import type { Move } from "./move.ts";

/** Steps take sizes from this share of the tuned one upwards. The small ones free a walker in a thin tail. */
const LEAST_STEP = 0.2;

/** A short step within the component of the mixture that the walker is in (Cotter et al. 2013). */
export const crankNicolson: Move = {
  share: 0.4,
  invariant: "mixture",
  tuning: { key: "nearStep", first: () => 0.5, most: 1 },
  propose({ random, proposal, mixture }, here, there) {
    mixture.drawNear(random, here, proposal.nearStep * LEAST_STEP ** random.uniform(), there);
  },
};

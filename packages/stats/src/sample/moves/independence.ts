import type { Move } from "./move.ts";

/** A fresh draw from the mixture, wherever the walker is. */
export const independence: Move = {
  share: 0.4,
  invariant: "mixture",
  propose({ random, mixture }, _here, there) {
    mixture.draw(random, there);
  },
};

import type { Move } from "./move.ts";

/** This share of the moves takes the whole difference, which can carry a walker from one mode to another. */
const MODE_JUMP_SHARE = 0.1;

/** A step along the difference of two past places (ter Braak & Vrugt 2008). */
export const differentialEvolution: Move = {
  share: 0.2,
  invariant: "flat",
  tuning: { key: "differenceStep", first: (size) => 2.38 / Math.sqrt(2 * size), most: 2 },
  propose({ random, proposal: { pool, differenceStep } }, here, there) {
    const size = here.length;
    const count = pool.length / size;
    const first = random.integer(count);
    const second = (first + 1 + random.integer(count - 1)) % count;
    const gamma = random.uniform() < MODE_JUMP_SHARE ? 1 : differenceStep * (0.5 + random.uniform());
    for (let i = 0; i < size; i++)
      there[i] = here[i] + gamma * (pool[first * size + i] - pool[second * size + i]);
  },
};

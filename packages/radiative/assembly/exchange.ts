// The arrays through which a batch of frequencies comes in and its fluxes go out.

import { BATCH } from "../src/kernel/sizes";

/** In Hz. An odd count is followed by one more valid frequency, to fill the last pair. */
export const FREQUENCIES = memory.data(BATCH * 8, 16);
export const FLUXES = memory.data(BATCH * 8, 16);

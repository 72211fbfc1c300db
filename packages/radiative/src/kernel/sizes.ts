// Sizes on which the kernel and its callers agree. The AssemblyScript sources import this file too.

/** The most panels in ln γ. */
export const MOST_PANELS = 256;
/** The widest panel in ln γ. */
export const WIDEST_PANEL = 0.9;
/** The nodes of the four-point Gauss-Legendre rule on −1 to 1 are at ± these. */
export const INNER_NODE = 0.3399810435848563;
export const OUTER_NODE = 0.8611363115940526;
/** The frequencies in one call of the kernel. */
export const BATCH = 256;
/** The most bins of external rays, and their widths in the logarithm of the energy. */
export const MOST_BINS = 1000;
export const LINE_BIN = 1.0 / 64;
export const THERMAL_BIN = 1.0 / 12;

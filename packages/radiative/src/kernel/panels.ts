import type { LogShape } from "@jetts/emitters";
import { INNER_NODE, MOST_PANELS, OUTER_NODE, WIDEST_PANEL } from "./sizes.ts";

// Panels are laid from gmin up, each as wide as the shape allows. Every width is a continuous function of the shape,
// and a panel that appears before a kink or gmax starts with no width, so the spectrum never jumps.

/** Edges this far below ln gmax resolve the exponential tails, to which only the fastest electrons contribute. */
const TOP_EDGES = [0.6, 0.18];
const NARROWEST = 0.004;
const MOST_KINKS = 64;
/** Probes stay this far inside a stretch, since f may jump at its ends. */
const INSET = 1e-10;
/** Where γ³f and f/γ are both this many e-folds below their peaks, the shape may be followed less closely. */
const RELEVANT_DEPTH = 10;
/** Stands for ln 0, so that differences stay finite. */
const LN_ZERO = -1e30;

/** The panels in ln γ for one distribution, and ln f at their nodes. */
export class Panels {
  count = 0;
  readonly edges: number[] = [];
  readonly lnShape: number[] = [];
  #shape: LogShape = () => 0;
  /** The highest ln(f/γ) and ln(γ³f) seen. */
  #slowPeak = LN_ZERO;
  #fastPeak = LN_ZERO;
  readonly #stops: number[] = [];

  /** Covers `gmin` to `gmax`, with an edge at each kink. */
  lay(shape: LogShape, gmin: number, gmax: number, kinks: readonly number[]): void {
    const low = Math.log(gmin);
    const high = Math.max(Math.log(gmax), low + 10 * INSET);
    const stops = this.#stops;
    let stopCount = 0;
    for (let i = 0; i < TOP_EDGES.length; i++)
      stopCount = insert(stops, stopCount, high - TOP_EDGES[i], low, high);
    for (let i = 0; i < kinks.length && stopCount < MOST_KINKS; i++) {
      stopCount = insert(stops, stopCount, Math.log(kinks[i]), low, high);
    }
    stops[stopCount++] = high;

    this.#shape = shape;
    this.#slowPeak = LN_ZERO;
    this.#fastPeak = LN_ZERO;
    for (let i = 0, from = low; i < stopCount; from = stops[i++]) {
      for (let x = stops[i] - INSET; x > from; x -= 2 * WIDEST_PANEL) this.#probe(x, Math.exp(x));
    }

    this.count = 0;
    this.edges[0] = low;
    for (let i = 0, x = low; i < stopCount; i++) {
      const stop = stops[i];
      while (stop - x > 4 * INSET) {
        // A shape too rough to follow gets even panels from what is left.
        const spare = MOST_PANELS - this.count - (stopCount - i);
        const fair = (high - x) / Math.max(spare, 1);
        const least = Math.max(NARROWEST, Math.min(8 * fair * fair * fair, fair));
        x = Math.min(x + Math.max(this.#widthFrom(x, stop, high), spare > 0 ? least : Infinity), stop);
        this.#addPanel(x);
      }
    }
  }

  #probe(x: number, gamma: number): number {
    const given = this.#shape(x, gamma);
    const lnF = Math.max(given, LN_ZERO);
    if (lnF - x > this.#slowPeak) this.#slowPeak = lnF - x;
    if (lnF + 3 * x > this.#fastPeak) this.#fastPeak = lnF + 3 * x;
    return lnF;
  }

  #widthFrom(edge: number, stop: number, high: number): number {
    const x = edge + INSET;
    const gamma = Math.exp(x);
    const start = this.#probe(x, gamma);
    let width = Math.min(WIDEST_PANEL, stop - edge);
    // A trial that is over twice too wide is halved and tried again. The next verdict fades in, for continuity.
    for (let trust = 1; trust > 0 && width > NARROWEST; ) {
      const excess = this.#excess(x, gamma, start, width - 2 * INSET, high - INSET);
      width /= 1 + trust * Math.min(Math.max(excess - 1, 0), 1);
      trust *= Math.min(excess - 2, 1);
    }
    return width;
  }

  /** How many times too wide a panel is, from the first three differences of ln f across it. */
  #excess(x: number, gamma: number, f0: number, width: number, high: number): number {
    const step = width / 3;
    const ratio = Math.exp(step);
    const f1 = this.#probe(x + step, gamma * ratio);
    const f2 = this.#probe(x + 2 * step, gamma * ratio * ratio);
    const stride = ratio * ratio * ratio;
    const f3 = this.#probe(x + width, gamma * stride);
    const rise = f3 - f0;
    const bend = f3 - f2 - f1 + f0;
    const twist = rise - 3 * (f2 - f1);
    // A falling shape also narrows the peak of its product with the spectrum of one electron.
    let squared =
      (rise * rise) / 16 +
      0.18 * width * Math.max(-rise, 0) +
      1.2 * Math.abs(bend) +
      12 * Math.abs(twist) +
      0.55 * width * width;

    // A wall just ahead cuts the light off as gmax does, and needs narrow panels before it too.
    const ahead = Math.min(width, high - x - width);
    if (ahead > INSET) {
      const drop =
        f3 +
        (ahead / step) * (f3 - f2) -
        this.#probe(x + width + ahead, gamma * stride * (ahead < width ? Math.exp(ahead) : stride));
      squared += 30 * width * width * Math.min(Math.max((drop - 5) / 10, 0), 1);
    }

    const highest = Math.max(f0, f1, f2, f3);
    const depth = Math.min(this.#slowPeak - (highest - x), this.#fastPeak - (highest + 3 * (x + width)));
    const slack = Math.max(depth - RELEVANT_DEPTH, 0) / 8;
    return Math.sqrt(squared) / (1 + slack * slack);
  }

  #addPanel(end: number): void {
    const shape = this.#shape;
    const half = (end - this.edges[this.count]) / 2;
    const centre = end - half;
    const gamma = Math.exp(centre);
    const { lnShape } = this;
    const at = 4 * this.count;
    const outer = Math.exp(half * OUTER_NODE);
    const inner = Math.exp(half * INNER_NODE);
    lnShape[at] = shape(centre - half * OUTER_NODE, gamma / outer);
    lnShape[at + 1] = shape(centre - half * INNER_NODE, gamma / inner);
    lnShape[at + 2] = shape(centre + half * INNER_NODE, gamma * inner);
    lnShape[at + 3] = shape(centre + half * OUTER_NODE, gamma * outer);
    this.edges[++this.count] = end;
  }
}

/** Puts x among the first `count` of the sorted `stops` if it lies between `low` and `high`. Returns the new count. */
function insert(stops: number[], count: number, x: number, low: number, high: number): number {
  if (!(x > low && x < high)) return count;
  let at = count;
  for (; at > 0 && stops[at - 1] > x; at--) stops[at] = stops[at - 1];
  stops[at] = x;
  return count + 1;
}

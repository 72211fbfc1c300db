import { JettsError } from "@jetts/astro";
import { BINARY } from "./binary.generated.ts";
import type { Panels } from "./panels.ts";
import type { RayGroup } from "./seed-photons.ts";
import { BATCH, MOST_BINS, MOST_PANELS } from "./sizes.ts";

/** The functions of assembly/index.ts, where each is described. */
interface Routines {
  tabulate(): void;
  tabulatePlanck(): void;
  loadElectrons(panels: number): number;
  meanPower(power: number): number;
  sumEmission(): void;
  synchrotron(count: number, shift: number, lnDepth: number, lnScale: number): void;
  sumOwnSeeds(lnDepth: number): void;
  ownSeedEnergy(): number;
  sumLine(count: number, top: number): void;
  sumBlackBodies(count: number, top: number): void;
  compton(isOwn: 0 | 1, count: number, shift: number, lnUnit: number, lnScale: number): void;
}

function decodeBinary(): Uint8Array<ArrayBuffer> {
  // Where there is a native decoder, it halves the time of the set-up.
  const native = (
    globalThis as { Buffer?: { from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer> } }
  ).Buffer;
  return native?.from(BINARY, "base64") ?? Uint8Array.from(atob(BINARY), (letter) => letter.charCodeAt(0));
}

function instantiate(): WebAssembly.Exports {
  const bytes = decodeBinary();
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch (cause) {
    throw new JettsError(
      "no-webassembly",
      "Spectra need WebAssembly with SIMD, which did not start here. Use Node 20 or a browser from 2023 or later, and allow 'wasm-unsafe-eval' in any content security policy.",
      { cause },
    );
  }
}

/** The WebAssembly kernel and views of its arrays. Its memory has a fixed size, and holds one blob at a time. */
export class Kernel {
  readonly run: Routines;
  readonly #edges: Float64Array;
  readonly #lnShape: Float64Array;
  readonly #frequencies: Float64Array;
  readonly #fluxes: Float64Array;
  readonly #bins: Float64Array;
  /** Goes up whenever electrons are loaded, so that a solver can tell whether its own are still there. */
  loads = 0;
  #hasPlanckTable = false;

  constructor() {
    const exports = instantiate();
    const { buffer } = exports.memory as WebAssembly.Memory;
    const view = (name: string, length: number): Float64Array =>
      new Float64Array(buffer, (exports[name] as WebAssembly.Global).value, length);
    this.run = exports as unknown as Routines;
    this.#edges = view("EDGES", MOST_PANELS + 1);
    this.#lnShape = view("LN_SHAPE", 4 * MOST_PANELS);
    this.#frequencies = view("FREQUENCIES", BATCH);
    this.#fluxes = view("FLUXES", BATCH);
    this.#bins = view("BINS", MOST_BINS);
    this.run.tabulate();
  }

  /** Replaces the electrons. Returns ln ∫f dγ. */
  loadPanels({ count, edges, lnShape }: Panels): number {
    for (let i = 0; i <= count; i++) this.#edges[i] = edges[i];
    for (let i = 0; i < 4 * count; i++) this.#lnShape[i] = lnShape[i];
    this.loads++;
    return this.run.loadElectrons(count);
  }

  /** Replaces the external seed photons. */
  loadRays({ isThermal, bins, binCount, top }: RayGroup): void {
    this.#bins.set(bins);
    if (!isThermal) {
      this.run.sumLine(binCount, top);
      return;
    }
    if (!this.#hasPlanckTable) this.run.tabulatePlanck();
    this.#hasPlanckTable = true;
    this.run.sumBlackBodies(binCount, top);
  }

  /** Passes in the batch of `nu` that starts at `from`, and returns its size. */
  send(nu: Float64Array, from: number): number {
    const frequencies = this.#frequencies;
    const count = Math.min(nu.length - from, BATCH);
    for (let i = 0; i < count; i++) frequencies[i] = nu[from + i];
    if (count % 2 === 1) frequencies[count] = nu[from];
    return count;
  }

  /** Adds the fluxes of that batch to `out`. */
  collect(out: Float64Array, from: number, count: number): void {
    const fluxes = this.#fluxes;
    for (let i = 0; i < count; i++) out[from + i] += fluxes[i];
  }
}

let shared: Kernel | undefined;

/** The kernel of this thread, which starts at its first use. */
export function kernel(): Kernel {
  shared ??= new Kernel();
  return shared;
}

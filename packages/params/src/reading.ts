import type { Cell } from "./cell.ts";

/** Told what a formula's function does to parameters that it reaches by itself, and not through its argument. */
export interface Witness {
  read(cell: Cell<unknown>): void;
  /** The function made or set this cell. */
  wrote(cell: Cell<unknown>): void;
}

const KEY = Symbol.for("jetts.reading");
const shared = globalThis as { [KEY]?: { witness: Witness | undefined } };
shared[KEY] ??= { witness: undefined };

/** Has a witness only while a formula's function runs. All copies of this package share it. */
export const reading = shared[KEY];

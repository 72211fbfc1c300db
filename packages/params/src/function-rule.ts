import { JettsError, suggestName } from "@jetts/astro";
import type { Cell } from "./cell.ts";
import type { Dependency, Labelled, Scope } from "./dependency.ts";
import type { Formula, FormulaFunction } from "./formula.ts";
import { reading, type Witness } from "./reading.ts";

function componentOf(cell: Cell<Labelled>): string {
  return cell.owner.fullName.split(".")[0];
}

/** Notes the parameters whose `value` a function reads directly, as in `() => 2 * jet.parameters.R.value`. */
class DirectReads<Owner extends Labelled> implements Witness {
  readonly #read = new Set<Cell<Owner>>();
  readonly #written = new Set<Cell<Owner>>();

  read(cell: Cell<unknown>): void {
    this.#read.add(cell as Cell<Owner>);
  }

  wrote(cell: Cell<unknown>): void {
    this.#written.add(cell as Cell<Owner>);
  }

  get isEmpty(): boolean {
    return this.#read.size === 0 && this.#written.size === 0;
  }

  /** The cells read since the last call, but for those of a component that the function makes or sets for its own use. */
  take(scope: Scope<Owner>): Cell<Owner>[] {
    const scratch = new Set(Array.from(this.#written, componentOf));
    const cells = [...this.#read].filter(
      (cell) => scope.get(cell.owner.fullName) === cell || !scratch.has(componentOf(cell)),
    );
    this.#read.clear();
    this.#written.clear();
    return cells;
  }
}

/** Infers the inputs of a function by watching what it reads in one call, through its argument or directly. */
export function functionRule<Owner extends Labelled>(
  target: string,
  source: Formula | FormulaFunction,
  scope: Scope<Owner>,
): Dependency<Owner> {
  const named = new Map<string, Cell<Owner>>();
  const inputs = new Set<Cell<Owner>>();
  const direct = new DirectReads<Owner>();
  const lateReads = new Set<string>();
  let watching = true;
  const admit = (name: string, cell: Cell<Owner>): void => {
    if (watching) inputs.add(cell);
    if (inputs.has(cell)) return;
    lateReads.add(name);
    const message = `The function for ${target} now reads "${name}", which it did not on its first call. Destructure all of its inputs, as in ({ a, b }) => …`;
    throw new JettsError("bad-formula", message);
  };
  const find = (name: string): Cell<Owner> => {
    const cell = scope.get(name);
    if (!cell) {
      const message = `The function for ${target} reads "${name}", which is unknown. ${suggestName(name, scope.keys())}`;
      throw new JettsError("unknown-name", message);
    }
    admit(name, cell);
    named.set(name, cell);
    return cell;
  };
  const values = new Proxy<Record<string, number>>(
    {},
    {
      get: (_, name) => (typeof name === "string" ? (named.get(name) ?? find(name)).value : undefined),
      has: (_, name) => typeof name === "string" && scope.has(name),
      ownKeys() {
        const message = `The function for ${target} lists or spreads its argument, which hides what it reads. Name each input, as in ({ a, b }) => …`;
        throw new JettsError("bad-formula", message);
      },
    },
  );
  const run = typeof source === "function" ? source : source.compute;
  const compute = (): number => {
    const outer = reading.witness;
    reading.witness = direct;
    try {
      const result = run(values);
      if (!direct.isEmpty) for (const cell of direct.take(scope)) admit(cell.owner.fullName, cell);
      return result;
    } catch (cause) {
      direct.take(scope);
      if (cause instanceof JettsError) throw cause;
      throw new JettsError("bad-formula", `The function for ${target} failed with ${cause}. Mend it.`, {
        cause,
      });
    } finally {
      reading.witness = outer;
    }
  };
  compute();
  watching = false;
  return { source, inputs: [...inputs], lateReads, compute };
}

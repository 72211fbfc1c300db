/** How a cell follows others. */
export interface Rule<Owner> {
  readonly inputs: readonly Cell<Owner>[];
  /** The value, from the current values of the inputs. */
  readonly compute: () => number;
}

/**
 * A node of the dependency graph.
 *
 * Invariants, between any two public calls:
 * - `value` is finite and within `min` and `max`, and equals `rule.compute()` where there is a rule;
 * - `a.dependents` has `b` exactly when `b.rule.inputs` has `a`, and these edges form no cycle;
 * - `revision` rises whenever this cell's rule, or any edge downstream of it, changes.
 */
export class Cell<Owner> {
  rule: Rule<Owner> | undefined = undefined;
  readonly dependents = new Set<Cell<Owner>>();
  revision = 0;
  /** Whether its parameter has been taken out of its group. */
  isRemoved = false;
  /** Set while each state has a copy of its parameter, and it shows one of those: the parameter as it was before. */
  unsplit: Owner | undefined = undefined;

  constructor(
    readonly owner: Owner,
    public value: number,
    public min: number,
    public max: number,
  ) {}

  /** Whether `value` is a finite number within the bounds. */
  accepts(value: number): boolean {
    return Number.isFinite(value) && value >= this.min && value <= this.max;
  }

  /** Replaces the rule and its edges. The caller rules out a cycle before, and recomputes after. */
  rewire(rule: Rule<Owner> | undefined): void {
    const before = this.rule?.inputs ?? [];
    for (const input of before) input.dependents.delete(this);
    for (const input of rule?.inputs ?? []) input.dependents.add(this);
    this.rule = rule;
    for (const cell of reach<Owner>([this, ...before], inputsOf).keys()) cell.revision++;
  }
}

function inputsOf<Owner>(cell: Cell<Owner>): Iterable<Cell<Owner>> {
  return cell.rule?.inputs ?? [];
}

function dependentsOf<Owner>(cell: Cell<Owner>): Iterable<Cell<Owner>> {
  return cell.dependents;
}

/** Breadth-first search: every cell reached from `starts`, with the cell that it was reached from. */
function reach<Owner>(
  starts: readonly Cell<Owner>[],
  next: (cell: Cell<Owner>) => Iterable<Cell<Owner>>,
): Map<Cell<Owner>, Cell<Owner> | undefined> {
  const reached = new Map<Cell<Owner>, Cell<Owner> | undefined>(starts.map((cell) => [cell, undefined]));
  for (const cell of reached.keys()) {
    for (const neighbour of next(cell)) if (!reached.has(neighbour)) reached.set(neighbour, cell);
  }
  return reached;
}

/** A shortest chain of dependents from one of `starts` to one of `ends`, both included. */
export function findChain<Owner>(
  starts: readonly Cell<Owner>[],
  ends: readonly Cell<Owner>[],
): Cell<Owner>[] | undefined {
  const reached = reach(starts, dependentsOf);
  const chain: Cell<Owner>[] = [];
  for (let cell = ends.find((end) => reached.has(end)); cell; cell = reached.get(cell)) chain.push(cell);
  return chain.length > 0 ? chain.reverse() : undefined;
}

/** The cells that depend on `sources`, each once and after all of its inputs (Kahn's algorithm). */
export function downstreamOf<Owner>(sources: readonly Cell<Owner>[]): Cell<Owner>[] {
  if (sources.every((source) => source.dependents.size === 0)) return [];
  const waiting = new Map<Cell<Owner>, number>();
  for (const cell of reach(sources, dependentsOf).keys()) {
    for (const dependent of cell.dependents) waiting.set(dependent, (waiting.get(dependent) ?? 0) + 1);
  }
  const order = [...sources];
  for (const cell of order) {
    for (const dependent of cell.dependents) {
      const left = (waiting.get(dependent) as number) - 1;
      waiting.set(dependent, left);
      if (left === 0) order.push(dependent);
    }
  }
  return order.slice(sources.length);
}

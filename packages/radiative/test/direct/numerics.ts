/** Nodes and weights of the five-point Gauss-Legendre rule on [−1, 1]. */
const RULE = [
  [-0.906179845938664, 0.236926885056189],
  [-0.538469310105683, 0.478628670499366],
  [0, 0.568888888888889],
  [0.538469310105683, 0.478628670499366],
  [0.906179845938664, 0.236926885056189],
];

/** Calls `visit(x, dx)` at each node of a rule from `low` to `high`, with panels no wider than `width`, cut at `cuts`. */
export function forNodes(
  low: number,
  high: number,
  width: number,
  visit: (x: number, dx: number) => void,
  cuts: readonly number[] = [],
): void {
  if (!(high > low)) return;
  let start = low;
  for (const end of [...cuts.filter((x) => x > low && x < high).sort((a, b) => a - b), high]) {
    const panels = Math.ceil((end - start) / width);
    const half = (end - start) / (2 * panels);
    for (let i = 0; i < panels; i++) {
      for (let k = 0; k < RULE.length; k++) visit(start + half * (2 * i + 1 + RULE[k][0]), half * RULE[k][1]);
    }
    start = end;
  }
}

/** ∫ f dx by the rule of `forNodes`. */
export function integrate(
  low: number,
  high: number,
  width: number,
  f: (x: number) => number,
  cuts: readonly number[] = [],
): number {
  let sum = 0;
  const add = (x: number, dx: number): void => {
    sum += f(x) * dx;
  };
  forNodes(low, high, width, add, cuts);
  return sum;
}

/** A smooth `f` from `low` to `high`, sampled every `step` and read back through the four nearest samples. */
export function tabulate(
  low: number,
  high: number,
  step: number,
  f: (x: number) => number,
): (x: number) => number {
  const y = Float64Array.from({ length: Math.ceil((high - low) / step) + 4 }, (_, i) =>
    f(low + (i - 1) * step),
  );
  return (x) => {
    const position = (x - low) / step;
    const i = Math.floor(position);
    const t = position - i;
    return (
      ((t + 1) * (t - 2) * ((t - 1) * y[i + 1] - t * y[i + 2])) / 2 +
      (t * (t - 1) * ((t + 1) * y[i + 3] - (t - 2) * y[i])) / 6
    );
  };
}

/** The greatest |actual/expected − 1| where `expected` is above 1e-3 of its peak. NaN if that is nowhere. */
export function worstError(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  const wanted = Array.from(expected);
  const floor = 1e-3 * Math.max(...wanted);
  if (!(floor > 0)) return Number.NaN;
  return Math.max(...wanted.map((value, i) => (value > floor ? Math.abs(actual[i] / value - 1) : 0)));
}

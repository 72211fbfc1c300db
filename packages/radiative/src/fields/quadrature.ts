/** One node of a rule for the interval from 0 to 1. */
export interface Node {
  readonly x: number;
  readonly weight: number;
}

const rules: (readonly Node[])[] = [];

function legendreNode(count: number, index: number): Node {
  let root = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
  let slope = 1;
  for (let newtonStep = 0; newtonStep < 6; newtonStep++) {
    let value = 1;
    let previous = 0;
    for (let k = 1; k <= count; k++)
      [value, previous] = [((2 * k - 1) * root * value - (k - 1) * previous) / k, value];
    slope = (count * (root * value - previous)) / (root * root - 1);
    root -= value / slope;
  }
  return { x: (1 - root) / 2, weight: 1 / ((1 - root * root) * slope * slope) };
}

/** The Gauss-Legendre rule of `count` nodes from 0 to 1. */
export function unitRule(count: number): readonly Node[] {
  rules[count] ??= Array.from({ length: count }, (_, index) => legendreNode(count, index));
  return rules[count];
}

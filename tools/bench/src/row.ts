/** One measured figure of a benchmark. */
export interface Row {
  /** What was measured. */
  label: string;
  value: number;
  /** The unit of `value`, such as `µs` or `×`; empty for a count. */
  unit: string;
  /** The goal and whether this run met it, for the figures that have one. */
  target?: { text: string; met: boolean };
}

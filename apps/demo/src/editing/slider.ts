import type { ParameterRow } from "@jetts/params";

/** The steps of every slider. */
export const STEPS = 500;
/** How far a logarithmic slider reaches to each side, as a factor. */
const LOG_REACH = 100;

/** The values at the two ends of a slider. */
export interface Span {
  readonly low: number;
  readonly high: number;
  readonly isLog: boolean;
}

/** The fit range, stretched to the value if need be; without one, a span around the value within the bounds. */
export function spanOf({ value, scale, fitRange, min, max }: ParameterRow): Span {
  const size = Math.abs(value) || 1;
  const around =
    scale === "log" && value > 0 ? [value / LOG_REACH, value * LOG_REACH] : [value - size, value + 2 * size];
  const [low, high] = fitRange
    ? [Math.min(fitRange[0], value), Math.max(fitRange[1], value)]
    : [Math.max(around[0], min ?? -Number.MAX_VALUE), Math.min(around[1], max ?? Number.MAX_VALUE)];
  return { low, high, isLog: scale === "log" && low > 0 };
}

/** Where a value lies on a slider, from 0 to 1. */
export function shareOf({ low, high, isLog }: Span, value: number): number {
  return (isLog ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low)) || 0;
}

/** The value at a share of a slider, with no more digits than tell its steps apart, and never past its ends. */
export function valueAt({ low, high, isLog }: Span, share: number): number {
  const exact = isLog ? low * (high / low) ** share : low + (high - low) * share;
  const step = (isLog ? exact * Math.log(high / low) : high - low) / STEPS;
  const digits = Math.ceil(Math.log10(Math.abs(exact) / step)) + 1;
  const short = Number(exact.toPrecision(Math.min(Math.max(digits || 1, 1), 15)));
  return share <= 0 ? low : share >= 1 ? high : Math.min(Math.max(short, low), high);
}

/** Remembers each slider's span, so that its scale holds still while its value moves. */
export class SliderSpans {
  readonly #known = new Map<string, { settings: string; span: Span }>();

  of(row: ParameterRow): Span {
    const settings = [row.scale, row.min, row.max, row.fitRange].join();
    const known = this.#known.get(row.name);
    if (known?.settings === settings && row.value >= known.span.low && row.value <= known.span.high) {
      return known.span;
    }
    const span = spanOf(row);
    this.#known.set(row.name, { settings, span });
    return span;
  }

  /** After a drag that ends at an end of the slider, makes room to go on. */
  release(row: ParameterRow): void {
    const { low, high } = this.of(row);
    if (row.value === low || row.value === high) this.#known.delete(row.name);
  }
}

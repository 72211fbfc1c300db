import { JettsError } from "@jetts/astro";
import type { JSX } from "preact";
import { formatNumber, parseNumber } from "../../text.ts";
import { Setting } from "../common/fields.tsx";
import { type RangeEntry, useSpanFields } from "../common/span-fields.tsx";

/** In Hz. A new band starts as the radio, which comes from larger regions than the blob. */
export const RADIO = [0, 1e11] as const;

function parseFrequency(text: string): number {
  const nu = parseNumber(text, "Hz");
  if (nu >= 0) return nu;
  throw new JettsError("bad-value", "A frequency cannot be negative. Write it in Hz, like 1e11.");
}

/** One line of a form for a band of frequencies. Emptying either end removes the band. */
export function FrequencyEntry({
  name,
  ...rest
}: Parameters<typeof RangeEntry>[0] & { name: string }): JSX.Element {
  const format = (nu: number): string => formatNumber(nu, 5);
  const [from, to] = useSpanFields({ ...rest, placeholder: "none", parse: parseFrequency, format });
  return (
    <Setting name={name}>
      {from}
      <span class="muted">to</span>
      {to}
      Hz
    </Setting>
  );
}

import { roundMeasurement } from "@jetts/plot";
import { typesetUnit } from "@jetts/report";
import type { JSX } from "preact";

interface Props {
  value: number;
  /** The errors towards lower and higher values. One stands for both. */
  low?: number | null;
  high?: number | null;
  unit?: string;
}

/** A typeset value, rounded to its errors if it has any. */
export function Quantity({ value, low, high = low, unit }: Props): JSX.Element {
  const { value: digits, errors, power } = roundMeasurement(value, low ?? undefined, high ?? undefined);
  const isBracketed = errors && power !== 0;
  return (
    <span class="quantity">
      {isBracketed && "("}
      {digits.replace("-", "−")}
      {errors &&
        (errors.low === errors.high ? (
          ` ± ${errors.low}`
        ) : (
          <span class="errors">
            <span>+{errors.high}</span> <span>−{errors.low}</span>
          </span>
        ))}
      {isBracketed && ")"}
      {power !== 0 && (
        <>
          {" × 10"}
          <sup>{String(power).replace("-", "−")}</sup>
        </>
      )}
      {unit && <span class="unit"> {typesetUnit(unit)}</span>}
    </span>
  );
}

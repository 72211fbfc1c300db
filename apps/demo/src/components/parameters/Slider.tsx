import type { ParameterRow } from "@jetts/params";
import type { JSX } from "preact";
import { STEPS, shareOf, valueAt } from "../../editing/slider.ts";
import { spans, store } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import type { Attempt } from "../common/messages.tsx";

/** Sets a parameter. Those with the same `gesture` are undone together. */
export function setValue(name: string, value: number, gesture?: string): void {
  store.edit(
    `the change to ${name}`,
    (model) => {
      model.parameter(name).value = value;
    },
    gesture,
  );
}

/** The slider of a parameter. That of a linked or derived one cannot be dragged, but moves with its inputs. */
export function Slider({ row, attempt }: { row: ParameterRow; attempt: Attempt }): JSX.Element {
  const span = spans.of(row);
  const share = shareOf(span, row.value);
  const release = (): void => {
    store.endGesture();
    spans.release(row);
  };
  return (
    <input
      type="range"
      min={0}
      max={STEPS}
      value={Math.round(share * STEPS)}
      disabled={row.role !== "independent"}
      style={{ "--share": share }}
      aria-label={row.name}
      aria-valuetext={`${formatNumber(row.value)} ${row.unit}`.trim()}
      title={`${formatNumber(span.low, 3)} to ${formatNumber(span.high, 3)}`}
      onInput={({ currentTarget }) =>
        attempt(() => setValue(row.name, valueAt(span, currentTarget.valueAsNumber / STEPS), row.name))
      }
      onPointerUp={release}
      onBlur={release}
    />
  );
}

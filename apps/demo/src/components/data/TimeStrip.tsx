import type { SedPoint } from "@jetts/data";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { formatDay, formatPeriod } from "../../selection/dates.ts";
import { countOverTime, type Period } from "../../selection/times.ts";

const STEPS = 72;
/** A drag shorter than this share of the strip is a click, and chooses nothing. */
const LEAST_DRAG = 0.01;

interface Props {
  points: readonly SedPoint[];
  /** Whole days that hold all the points. */
  extent: Period;
  span: Period | undefined;
  /** The spans of the other states, by name. */
  others: readonly (readonly [string, Period])[];
  onChoose: (span: Period) => void;
}

/** Heights are logarithmic, so that one night shows beside a campaign of thousands of points. */
function barsPath(counts: readonly number[], most: number): string {
  return counts
    .map((count, step) =>
      count ? `M${step + 0.08} 1v${-Math.log1p(2 * count) / Math.log1p(2 * most)}h.84V1z` : "",
    )
    .join("");
}

function shareOf({ clientX, currentTarget }: PointerEvent): number {
  const { left, width } = (currentTarget as Element).getBoundingClientRect();
  return Math.min(Math.max((clientX - left) / width, 0), 1);
}

/** When the points were taken, with the chosen span marked. A drag across it chooses another. */
export function TimeStrip({ points, extent, span, others, onChoose }: Props): JSX.Element {
  const drag = useSignal<readonly [start: number, now: number] | undefined>(undefined);
  const [first, last] = extent;
  const spanOf = (shares: readonly number[]): Period => {
    const perDay = last - first > 30 ? 1 : 100;
    const [from, to] = shares.map((share) => perDay * (first + share * (last - first))).sort((a, b) => a - b);
    return [Math.floor(from) / perDay, Math.ceil(to) / perDay];
  };
  const dragged =
    drag.value && Math.abs(drag.value[1] - drag.value[0]) >= LEAST_DRAG ? spanOf(drag.value) : undefined;
  const shown = dragged ?? span;
  const { all, kept } = countOverTime(points, extent, shown, STEPS);
  const most = Math.max(...all);
  const placeOf = (period: Period): JSX.CSSProperties => {
    const [left, right] = period.map((mjd) => Math.min(Math.max((mjd - first) / (last - first), 0), 1));
    return { left: `${100 * left}%`, width: `${100 * (right - left)}%` };
  };
  const endDrag = (): void => {
    drag.value = undefined;
  };
  return (
    <div
      class="time-strip"
      role="img"
      aria-label={`When the points were taken, from ${formatPeriod(extent, formatDay)}`}
      title="When the points were taken. Drag across to choose a span."
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.value = [shareOf(event), shareOf(event)];
      }}
      onPointerMove={(event) => {
        if (drag.value) drag.value = [drag.value[0], shareOf(event)];
      }}
      onPointerUp={(event) => {
        const shares = drag.value && [drag.value[0], shareOf(event)];
        endDrag();
        if (shares && Math.abs(shares[1] - shares[0]) >= LEAST_DRAG) onChoose(spanOf(shares));
      }}
      onPointerCancel={endDrag}
    >
      {shown && <span class="chosen" style={placeOf(shown)} />}
      <svg viewBox={`0 0 ${STEPS} 1`} preserveAspectRatio="none" aria-hidden="true">
        <path class="all" d={barsPath(all, most)} />
        <path class="kept" d={barsPath(kept, most)} />
      </svg>
      {others.map(([name, period]) => (
        <span key={name} class="other" style={placeOf(period)}>
          {name}
        </span>
      ))}
      {dragged && <span class="dragged">{formatPeriod(dragged, formatDay)}</span>}
    </div>
  );
}

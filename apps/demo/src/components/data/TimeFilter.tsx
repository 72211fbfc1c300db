import type { Sed, SedPoint } from "@jetts/data";
import type { JSX } from "preact";
import { chooseTime, chooseUndated } from "../../selection/choose.ts";
import { formatDay, formatMjd, formatMoment, parseTime } from "../../selection/dates.ts";
import { selectionOf } from "../../selection/selection.ts";
import { countPlaces, type Period, periodOfPoint, periodOfPoints } from "../../selection/times.ts";
import { store } from "../../state/app.ts";
import { countOf } from "../../text.ts";
import { Check } from "../common/fields.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { useSpanFields } from "../common/span-fields.tsx";
import { TimeStrip } from "./TimeStrip.tsx";
import "../../styles/selection.css";

function wholeDays([first, last]: Period): Period {
  return [Math.floor(first), Math.floor(last) + 1];
}

function describeCounts(points: readonly SedPoint[], span: Period | undefined, keepUndated: boolean): string {
  const { inside, partly, outside, undated } = countPlaces(points, span);
  if (points.length === 0) return "No data set is on.";
  const show = (count: number): string => count.toLocaleString("en");
  const rest = undated > 0 ? ` and ${show(undated)} undated` : "";
  if (!span) {
    const fate = rest && `,${rest}, which a span would ${keepUndated ? "keep" : "leave out"}`;
    return `${countOf(inside, "dated point")}${fate}.`;
  }
  const overlap = partly > 0 ? ` (${show(partly)} of them only in part)` : "";
  const [kept, lost] = keepUndated ? [rest, ""] : ["", rest];
  return `${countOf(inside, "point")} inside${kept}. Left out: ${show(outside + partly)} outside${overlap}${lost}.`;
}

/** The span of time whose points are used. It counts the points of the data sets that are on. */
export function TimeFilter({ all }: { all: Sed }): JSX.Element {
  const { time, keepUndated = false, excluded } = store.selection.value;
  const state = store.state.value;
  const others = store.states.value.flatMap((name) => {
    const span = selectionOf(store.preparation.value, name).time;
    return span && name !== state ? [[name, span] as const] : [];
  });
  const [problem, attempt] = useAttempt();
  const off = new Set(excluded);
  const points = all.points.filter(({ dataset }) => !off.has(dataset));
  const ofAll = periodOfPoints(all.points);
  const period = periodOfPoints(points) ?? ofAll;
  const [from, to] = useSpanFields({
    label: "Time span",
    span: time,
    fallback: ofAll ? wholeDays(ofAll) : [0, 0],
    opensEnds: ofAll !== undefined,
    placeholder: "MJD or date",
    parse: parseTime,
    format: formatMjd,
    attempt,
    onCommit: chooseTime,
  });
  return (
    <section class="block time" aria-label="Time">
      <div class="row">
        <h2 class="grow">Time{state && ` of ${state}`}</h2>
        {(period || time) && (
          <button
            type="button"
            class="button quiet small"
            aria-label="Clear the time span"
            aria-disabled={!time}
            onClick={() => attempt(() => chooseTime(undefined))}
          >
            Clear
          </button>
        )}
      </div>
      {period ? (
        <div>
          <TimeStrip
            points={points}
            extent={wholeDays(period)}
            span={time}
            others={others}
            onChoose={(span) => attempt(() => chooseTime(span))}
          />
          <div class="extent muted">
            {period.map((mjd, end) => (
              <span key={end}>
                <span>{formatDay(mjd)}</span> <span>MJD {Math.floor(mjd)}</span>
              </span>
            ))}
          </div>
        </div>
      ) : (
        <p class="muted">These data have no dates to choose by.</p>
      )}
      {(period || time) && (
        <>
          <div class="ends">
            <span class="muted">From</span>
            {from}
            <span class="muted">to</span>
            {to}
            {[0, 1].map((end) => (
              <span key={end} class="moment muted">
                {time && `${formatMoment(time[end])} UTC`}
              </span>
            ))}
          </div>
          {!all.points.every(periodOfPoint) && (
            <Check checked={keepUndated} onChange={(isKept) => attempt(() => chooseUndated(isKept))}>
              Keep undated points
            </Check>
          )}
          <p class="counts" role="status">
            {describeCounts(points, time, keepUndated)}
          </p>
        </>
      )}
      <Problem text={problem} />
    </section>
  );
}

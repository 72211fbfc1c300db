import { ELECTRON_VOLT, PLANCK } from "@jetts/astro";
import type { SedPoint } from "@jetts/data";
import { treatmentOf } from "@jetts/data/text";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { boxStart, pointer, type Spot } from "../../figure/gestures.ts";
import { frame } from "../../figure/layers.ts";
import { type Picked, pick } from "../../figure/picking.ts";
import { formatDay, formatMjd, formatPeriod } from "../../selection/dates.ts";
import { countPlaces, periodOfPoints } from "../../selection/times.ts";
import { store } from "../../state/app.ts";
import { countOf, formatNumber, outcomeOf } from "../../text.ts";
import { Quantity } from "../common/Quantity.tsx";

const FLUX_UNIT = "erg cm-2 s-1";
const NAMED_SETS = 2;
/** Between the pointer and its reading, in pixels. */
const GAP = 16;
/** The height of the zoom buttons at the foot of the figure, in pixels. */
const ZOOM_ROW = 22;
const ENERGY_UNITS = ["µeV", "meV", "eV", "keV", "MeV", "GeV", "TeV", "PeV"];

function formatEnergy(nu: number): string {
  const microElectronvolts = (1e6 * PLANCK * nu) / ELECTRON_VOLT;
  const step = Math.min(Math.max(Math.floor(Math.log10(microElectronvolts) / 3), 0), ENERGY_UNITS.length - 1);
  return `${formatNumber(microElectronvolts / 1000 ** step, 3)} ${ENERGY_UNITS[step]}`;
}

function Line({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

/** The data sets in a bin, the fullest first. */
function nameSets(members: readonly SedPoint[]): string {
  const counts = new Map<string, number>();
  for (const { dataset } of members) counts.set(dataset, (counts.get(dataset) ?? 0) + 1);
  const names = [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
  const rest = names.length - NAMED_SETS;
  return names.slice(0, NAMED_SETS).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

function Observed({ points }: { points: readonly SedPoint[] }): JSX.Element | null {
  const period = periodOfPoints(points);
  if (!period)
    return periodOfPoints(store.data.value?.all.points ?? []) ? <Line name="Observed">no date</Line> : null;
  const { undated } = countPlaces(points, undefined);
  return (
    <Line name="Observed">
      {formatPeriod(period, formatDay)}
      <br />
      <span class="muted">
        MJD {formatPeriod(period, (mjd) => formatMjd(mjd, 2))}
        {undated > 0 && `; ${undated} undated`}
      </span>
    </Line>
  );
}

function PointLines({ picked: { point, members, residual = Number.NaN } }: { picked: Picked }): JSX.Element {
  const { nuFnu, errorLow, errorHigh, limit } = point;
  const points = members ?? [point];
  const steps = store.data.value?.ofState.get(point.state)?.steps ?? {};
  const { systematics } = treatmentOf(point, steps);
  return (
    <>
      {points.length > 1 && (
        <Line name="Bin">
          <strong>
            {steps.binBy === "median" ? "Median" : "Mean"} of {countOf(points.length, "point")}
          </strong>
        </Line>
      )}
      <Line name={points.some(({ dataset }) => dataset !== points[0].dataset) ? "Data sets" : "Data set"}>
        {points.length > 1 ? nameSets(points) : <strong>{point.dataset}</strong>}
        {!members && <span class="muted"> (raw point)</span>}
      </Line>
      <Line name={limit ? `${limit === "upper" ? "Upper" : "Lower"} limit` : "Flux"}>
        <Quantity
          value={limit ? Number(nuFnu.toPrecision(3)) : nuFnu}
          low={limit ? null : errorLow}
          high={limit ? null : errorHigh}
          unit={FLUX_UNIT}
        />
        {point.eblCorrected && <div class="muted">corrected for the EBL</div>}
        {members && !limit && systematics > 0 && (
          <div class="muted">with {formatNumber(100 * systematics)}% systematics</div>
        )}
      </Line>
      {Number.isFinite(residual) && <Line name="Residual">{residual.toFixed(1).replace("-", "−")} σ</Line>}
      <Observed points={points} />
    </>
  );
}

/** The data point near the pointer, or else the model at the pointer's frequency. */
function Reading({ spot: [x, y] }: { spot: Spot }): JSX.Element | null {
  const { panel, toNu, toY, height } = frame.value;
  const box = useRef<HTMLDListElement>(null);
  // The reading keeps to the side of the pointer that has more room, and within the figure.
  useLayoutEffect(() => {
    if (!box.current) return;
    const tall = box.current.offsetHeight;
    const wanted = y > height / 2 ? y - GAP - tall : y + GAP;
    box.current.style.top = `${Math.max(Math.min(wanted, height - ZOOM_ROW - tall), 0)}px`;
  });
  const isInside = (down: number): boolean => down >= panel.top && down <= panel.top + panel.height;
  if (x < panel.left || x > panel.left + panel.width || !isInside(y)) return null;
  const picked = pick(x, y);
  const nu = picked ? picked.point.nu : toNu(x);
  const withoutEbl = !!picked?.point.eblCorrected && store.model.components.some(({ isEbl }) => isEbl);
  const { model } = store;
  const state = picked?.point.state ?? model.state;
  const flux =
    outcomeOf(() => model.inState(state, () => model.evaluateWithoutEbl([nu], [withoutEbl])[0])).value ?? 0;
  const mark = picked ? { left: picked.x, top: picked.y } : { left: x, top: toY(flux) };
  return (
    <>
      <span class="rule" style={{ left: mark.left, top: panel.top, height: panel.height }} />
      {isInside(mark.top) && <span class="ring" style={mark} />}
      <dl class="reading" ref={box} style={{ "--x": `${x}px` }} data-right={x > panel.left + panel.width / 2}>
        {state && (
          <Line name="State">
            <strong>{state}</strong>
          </Line>
        )}
        {picked && <PointLines picked={picked} />}
        <Line name="Frequency">
          <Quantity value={Number(nu.toPrecision(3))} unit="Hz" /> · {formatEnergy(nu)}
        </Line>
        <Line name="Model">
          <Quantity value={Number(flux.toPrecision(3))} unit={FLUX_UNIT} />
          {withoutEbl && <div class="muted">without the EBL</div>}
        </Line>
      </dl>
    </>
  );
}

/** What follows the pointer: a reading, or the box of a zoom. */
export function Hover(): JSX.Element | null {
  const [from, to] = [boxStart.value, pointer.value];
  if (!to) return null;
  if (!from || from === to) return <Reading spot={to} />;
  const [left, top] = [Math.min(from[0], to[0]), Math.min(from[1], to[1])];
  return (
    <span
      class="zoom-box"
      style={{ left, top, width: Math.abs(to[0] - from[0]), height: Math.abs(to[1] - from[1]) }}
    />
  );
}

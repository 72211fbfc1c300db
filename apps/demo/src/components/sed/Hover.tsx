import { ELECTRON_VOLT, PLANCK } from "@jetts/astro";
import type { PlotPoint } from "@jetts/plot";
import type { ComponentChildren, JSX } from "preact";
import { boxStart, pointer, type Spot } from "../../figure/gestures.ts";
import { frame } from "../../figure/layers.ts";
import { datasets, residuals } from "../../figure/scene.ts";
import { store } from "../../state/app.ts";
import { formatNumber, outcomeOf } from "../../text.ts";
import { Quantity } from "../common/Quantity.tsx";

const FLUX_UNIT = "erg cm-2 s-1";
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

function PointLines({ point: { dataset, index } }: { point: PlotPoint }): JSX.Element {
  const { name, nuFnu, errorLow, errorHigh, limit } = datasets.value[dataset];
  const side = limit?.[index];
  const residual = residuals.value[dataset]?.[index];
  return (
    <>
      <Line name="Data set">
        <strong>{name}</strong>
      </Line>
      <Line name={side ? `${side === "upper" ? "Upper" : "Lower"} limit` : "Flux"}>
        <Quantity
          value={nuFnu[index]}
          low={side ? null : errorLow?.[index]}
          high={side ? null : errorHigh?.[index]}
          unit={FLUX_UNIT}
        />
      </Line>
      {Number.isFinite(residual) && <Line name="Residual">{residual.toFixed(1).replace("-", "−")} σ</Line>}
    </>
  );
}

/** The data point near the pointer, or else the model at the pointer's frequency. */
function Reading({ spot: [x, y] }: { spot: Spot }): JSX.Element | null {
  const { panel, findPoint, toNu, toY } = frame.value;
  const isInside = (down: number): boolean => down >= panel.top && down <= panel.top + panel.height;
  if (x < panel.left || x > panel.left + panel.width || !isInside(y)) return null;
  const point = findPoint(x, y);
  const nu = point ? datasets.value[point.dataset].nu[point.index] : toNu(x);
  const flux = outcomeOf(() => store.model.evaluate([nu])[0]).value ?? 0;
  const mark = point ? { left: point.x, top: point.y } : { left: x, top: toY(flux) };
  // The reading keeps to the side of the pointer that has more room.
  const isRight = x > panel.left + panel.width / 2;
  const isLow = y > panel.top + panel.height / 2;
  return (
    <>
      <span class="rule" style={{ left: mark.left, top: panel.top, height: panel.height }} />
      {isInside(mark.top) && <span class="ring" style={mark} />}
      <dl class="reading" style={{ "--x": `${x}px`, top: y }} data-right={isRight} data-low={isLow}>
        {point && <PointLines point={point} />}
        <Line name="Frequency">
          <Quantity value={Number(nu.toPrecision(3))} unit="Hz" /> · {formatEnergy(nu)}
        </Line>
        <Line name="Model">
          <Quantity value={Number(flux.toPrecision(3))} unit={FLUX_UNIT} />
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

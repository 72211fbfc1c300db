import { type PlotCurve, plotCurveKeys } from "@jetts/plot";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { bands } from "../../figure/band.ts";
import { calibrations, curves, datasetNames, datasets, markerOf, overlaid } from "../../figure/scene.ts";
import { endSpotlight, spotlightOn } from "../../figure/spotlight.ts";
import { everyState, switchDatasets } from "../../selection/choose.ts";
import { selectionOf } from "../../selection/selection.ts";
import { store } from "../../state/app.ts";
import { reporting } from "../../state/notice.ts";
import { theme } from "../../state/view.ts";
import { countOf } from "../../text.ts";
import { Svg } from "../common/Svg.tsx";

/** Among more data sets than these, the legend leaves out those that have no point in the figure. */
const FEW_SETS = 12;

/** As text, so that the legend is left alone while only the spectra change. */
const curveList = computed(() =>
  JSON.stringify((curves.value.value ?? []).map(({ name, role, state }) => ({ name, role, state }))),
);

function CurveKeys(): JSX.Element {
  const entries: Pick<PlotCurve, "name" | "role" | "state">[] = JSON.parse(curveList.value);
  const keys = plotCurveKeys(entries, theme.value, overlaid.value);
  const owners = new Set(entries.flatMap(({ name }) => /^\w+\./.exec(name) ?? []));
  return (
    <>
      {entries.map(({ name, role, state }, index) =>
        state && role === "total" ? (
          <button
            type="button"
            class="key state"
            key={index}
            aria-current={state === store.state.value}
            title="Show the parts and the controls of this state"
            onClick={() => store.showState(state)}
          >
            <Svg markup={keys[index]} />
            {name}
          </button>
        ) : (
          <span class="key" key={index}>
            <Svg markup={keys[index]} />
            {owners.size === 1 ? name.replace(/^\w+\./, "") : name}
          </span>
        ),
      )}
    </>
  );
}

function BandKey(): JSX.Element | null {
  const [band] = bands.value;
  return band ? (
    <span class="key">
      <span class="band-key" />
      {band.name}
    </span>
  ) : null;
}

function DatasetKeys(): JSX.Element {
  const selections = everyState().map((state) => selectionOf(store.preparation.value, state));
  const names = datasetNames.value;
  const drawn = new Set(store.data.value?.selected.datasets);
  // A key that is switched here stays in its place, to be switched back.
  const switched = useRef(new Set<string>());
  const isListed = (name: string): boolean =>
    names.length <= FEW_SETS || drawn.has(name) || switched.current.has(name);
  const unlisted = names.filter((name) => !isListed(name)).length;
  useEffect(() => endSpotlight, [names.length, unlisted]);
  return (
    <>
      {store.data.value?.isBinned && drawn.size > 0 && (
        <span class="key muted">Bins, with their points behind:</span>
      )}
      {datasets.value.some(({ style = 0 }) => style < 0) && (
        <span class="key" title="Bins that mix data sets">
          <Svg markup={markerOf(-1)} />
          combined
        </span>
      )}
      {store.data.value?.selected.points.some(({ eblCorrected }) => eblCorrected) && (
        <span class="key">
          <span class="ring-key" />
          corrected for the EBL
        </span>
      )}
      {names.map((name, style) => {
        const isOn = selections.some(({ excluded }) => !excluded.includes(name));
        return (
          isListed(name) && (
            <button
              type="button"
              class="key"
              key={name}
              aria-pressed={isOn}
              title={`Switch this data set ${isOn ? "off" : "on"}${selections.length > 1 ? " in all states" : ""}`}
              {...spotlightOn(name)}
              onClick={() => {
                switched.current.add(name);
                reporting(() => switchDatasets([name], !isOn, everyState()));
              }}
            >
              <Svg markup={markerOf(style)} />
              {name}
            </button>
          )
        );
      })}
      {unlisted > 0 && <span class="key muted">{countOf(unlisted, "data set")} not shown</span>}
    </>
  );
}

export function Legend(): JSX.Element {
  return (
    <div class="legend">
      <div>
        <CurveKeys />
        <BandKey />
        {calibrations.value && <span class="key muted">{calibrations.value.replaceAll("\n", ", ")}</span>}
      </div>
      <div>
        <DatasetKeys />
      </div>
    </div>
  );
}

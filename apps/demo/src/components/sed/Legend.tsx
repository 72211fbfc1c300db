import { type PlotCurve, plotCurveKeys, plotMarker } from "@jetts/plot";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { band } from "../../figure/band.ts";
import { curves, datasetNames } from "../../figure/scene.ts";
import { store } from "../../state/app.ts";
import { reporting } from "../../state/notice.ts";
import { theme } from "../../state/view.ts";
import { Svg } from "../common/Svg.tsx";
import { switchDatasets } from "../data/DatasetList.tsx";

/** As text, so that the legend is left alone while only the spectra change. */
const curveList = computed(() =>
  JSON.stringify((curves.value.value ?? []).map(({ name, role }) => ({ name, role }))),
);

function CurveKeys(): JSX.Element {
  const entries: Pick<PlotCurve, "name" | "role">[] = JSON.parse(curveList.value);
  const keys = plotCurveKeys(entries, theme.value);
  const owners = new Set(entries.flatMap(({ name }) => /^\w+\./.exec(name) ?? []));
  return (
    <>
      {entries.map(({ name }, index) => (
        <span class="key" key={name}>
          <Svg markup={keys[index]} />
          {owners.size === 1 ? name.replace(/^\w+\./, "") : name}
        </span>
      ))}
    </>
  );
}

function BandKey(): JSX.Element | null {
  return band.value ? (
    <span class="key">
      <span class="band-key" />
      {band.value.name}
    </span>
  ) : null;
}

function DatasetKeys(): JSX.Element {
  const fromFiles = new Set(store.data.value?.all.datasets);
  const { excluded, bin } = store.preparation.value;
  return (
    <>
      {bin > 0 && fromFiles.size > 0 && <span class="key first muted">Bins, with their points behind:</span>}
      {datasetNames.value.map((name, style) => {
        const marker = <Svg markup={plotMarker(style, theme.value)} />;
        const isOn = !excluded.includes(name);
        return fromFiles.has(name) ? (
          <button
            type="button"
            class="key"
            key={name}
            aria-pressed={isOn}
            title={`Switch this data set ${isOn ? "off" : "on"}`}
            onClick={() => reporting(() => switchDatasets([name], !isOn))}
          >
            {marker}
            {name}
          </button>
        ) : (
          <span class="key first" key={name} title="Bins that mix data sets">
            {marker}
            {name}
          </span>
        );
      })}
    </>
  );
}

export function Legend(): JSX.Element {
  return (
    <div class="legend">
      <div>
        <CurveKeys />
        <BandKey />
      </div>
      <div>
        <DatasetKeys />
      </div>
    </div>
  );
}

import type { Sed } from "@jetts/data";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { datasetNames, markerOf } from "../../figure/scene.ts";
import { endSpotlight, spotlightOn } from "../../figure/spotlight.ts";
import { keepOnlyDatasets, switchDatasets } from "../../selection/choose.ts";
import { type DatasetSummary, matches, summariseDatasets } from "../../selection/datasets.ts";
import { store } from "../../state/app.ts";
import { Check, VERBATIM } from "../common/fields.tsx";
import { type Attempt, Problem, useAttempt } from "../common/messages.tsx";
import { Svg } from "../common/Svg.tsx";
import "../../styles/selection.css";

const LONGEST_SEARCH = 200;

interface RowProps {
  summary: DatasetSummary;
  marker: string;
  isOn: boolean;
  attempt: Attempt;
}

function Row({ summary: { name, size, band, years }, marker, isOn, attempt }: RowProps): JSX.Element {
  return (
    <li {...spotlightOn(name)}>
      <Check checked={isOn} onChange={(wanted) => attempt(() => switchDatasets([name], wanted))}>
        <Svg markup={marker} />
        <span class="grow" title={name}>
          {name}
        </span>
      </Check>
      <button
        type="button"
        class="button quiet small"
        aria-label={`Only this: ${name}`}
        onClick={() => attempt(() => keepOnlyDatasets([name]))}
      >
        Only this
      </button>
      <span class="facts muted">{[size, band, years].filter(Boolean).join(" · ")}</span>
    </li>
  );
}

export function DatasetList({ sed }: { sed: Sed }): JSX.Element {
  const { excluded, time, keepUndated } = store.selection.value;
  const [problem, attempt] = useAttempt();
  const search = useSignal("");
  useEffect(() => endSpotlight, [search.value]);
  const all = useMemo(() => summariseDatasets(sed, time, keepUndated), [sed, time, keepUndated]);
  const found = all.flatMap((summary) =>
    matches(summary, search.value) ? { summary, style: datasetNames.value.indexOf(summary.name) } : [],
  );
  const names = found.map(({ summary }) => summary.name);
  const isSearching = search.value.trim() !== "";
  const off = new Set(excluded);
  const action = (label: string, help: string, act: () => void): JSX.Element => (
    <button
      type="button"
      class="button small"
      title={help}
      aria-disabled={found.length === 0}
      onClick={() => found.length > 0 && attempt(act)}
    >
      {label}
    </button>
  );
  const which = isSearching ? "the data sets that match" : "all data sets";
  return (
    <section class="block" aria-label="Data sets">
      <h2>
        Data sets{store.state.value && ` of ${store.state.value}`}{" "}
        <span class="muted" role="status">
          {all.filter(({ name }) => !off.has(name)).length} of {all.length} on
          {isSearching && `, ${found.length} found`}
        </span>
      </h2>
      <div class="row wrap dataset-tools">
        <input
          {...VERBATIM}
          type="search"
          aria-label="Search the data sets"
          placeholder="Search name or band"
          maxLength={LONGEST_SEARCH}
          value={search.value}
          onInput={({ currentTarget }) => {
            search.value = currentTarget.value;
          }}
          onKeyDown={({ key }) => {
            if (key === "Escape") search.value = "";
          }}
        />
        {action("All", `Switch on ${which}`, () => switchDatasets(names, true))}
        {action("None", `Switch off ${which}`, () => switchDatasets(names, false))}
      </div>
      {isSearching && (
        <div class="row">
          <span class="muted search-note">
            {found.length > 0 ? "All and None act on these." : "No data set has that in its name or band."}
          </span>
          {found.length > 0 &&
            action("Only these", `Switch on ${which}, and all others off`, () => keepOnlyDatasets(names))}
        </div>
      )}
      <Problem text={problem} />
      <ul class="datasets">
        {found.map(({ summary, style }) => (
          <Row
            key={summary.name}
            summary={summary}
            marker={markerOf(style)}
            isOn={!off.has(summary.name)}
            attempt={attempt}
          />
        ))}
      </ul>
    </section>
  );
}

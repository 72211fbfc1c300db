import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import { AUTO_DEFAULTS } from "@jetts/fit";
import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import type { Observations } from "../../state/observations.ts";
import { countOf } from "../../text.ts";
import { Check, NumberEntry, RangeEntry, Setting } from "../common/fields.tsx";
import { Messages, Problem, useAttempt } from "../common/messages.tsx";

function setSystematics(percent: number): void {
  if (percent < 0 || percent > 100) {
    throw new JettsError("bad-systematics", `Systematics run from 0 to 100% of the flux, not ${percent}%.`);
  }
  store.prepare("the systematics", { systematics: percent / 100 });
}

/** From the first date to the last, in MJD; undefined if no point has one. */
function spanOfDates({ points }: Sed): [number, number] | undefined {
  const dates = points.flatMap(({ start, stop }) => [start ?? [], stop ?? []].flat());
  if (dates.length === 0) return undefined;
  return [dates.reduce((a, b) => Math.min(a, b)), dates.reduce((a, b) => Math.max(a, b))];
}

export function PreparationForm({ data: { all, selected, prepared } }: { data: Observations }): JSX.Element {
  const { time, dropsStrays = false, bin, systematics, range } = store.preparation.value;
  const [problem, attempt] = useAttempt();
  const ofFiles = new Set(store.sources.value.flatMap(({ sed }) => sed.warnings));
  const dates = spanOfDates(all);
  return (
    <section class="block">
      <h2>Preparation</h2>
      {dates && (
        <Setting name="Observed">
          <RangeEntry
            label="Time span"
            range={time}
            fallback={dates}
            digits={9}
            attempt={attempt}
            onCommit={(chosen) => store.prepare("the time span", { time: chosen })}
          />
          MJD
        </Setting>
      )}
      <Setting name="Strays">
        <Check
          checked={dropsStrays}
          onChange={(isOn) => attempt(() => store.prepare("the choice of strays", { dropsStrays: isOn }))}
        >
          Leave out points far below the rest
        </Check>
      </Setting>
      <Setting name="Bin width">
        <NumberEntry
          label="Bin width"
          value={bin || undefined}
          placeholder="none"
          attempt={attempt}
          onCommit={(value) => store.prepare("the binning", { bin: value })}
          onClear={() => store.prepare("the binning", { bin: 0 })}
        />
        dex
        {bin > 0 && (
          <span class="muted">
            {selected.length.toLocaleString("en")} → {countOf(prepared.length, "point")}
          </span>
        )}
      </Setting>
      <Setting name="Systematics">
        <NumberEntry
          label="Systematics"
          value={100 * systematics || undefined}
          placeholder="none"
          attempt={attempt}
          onCommit={setSystematics}
          onClear={() => setSystematics(0)}
        />
        % of the flux
      </Setting>
      <Setting name="Fit only">
        <RangeEntry
          label="Fitted frequencies"
          range={range}
          fallback={AUTO_DEFAULTS.range}
          attempt={attempt}
          onCommit={(chosen) => store.prepare("the fitted frequencies", { range: chosen })}
        />
        Hz
      </Setting>
      <Problem text={problem} />
      <Messages kind="warning" texts={prepared.warnings.filter((warning) => !ofFiles.has(warning))} />
    </section>
  );
}

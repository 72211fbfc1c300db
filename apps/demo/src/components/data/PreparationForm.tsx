import { JettsError } from "@jetts/astro";
import { AUTO_DEFAULTS } from "@jetts/fit";
import type { JSX } from "preact";
import { chooseFrequencies, rangeWith } from "../../selection/choose.ts";
import { store } from "../../state/app.ts";
import type { Observations } from "../../state/observations.ts";
import { isSame, type Treatment } from "../../state/work.ts";
import { countOf, formatNumber, parseNumber } from "../../text.ts";
import { Check, Entry, Select, Setting } from "../common/fields.tsx";
import { type Attempt, Messages, Problem, useAttempt } from "../common/messages.tsx";
import { FrequencyEntry, RADIO } from "./FrequencyEntry.tsx";

function setSystematics(percent: number): void {
  if (percent < 0 || percent > 100) {
    throw new JettsError("bad-systematics", `Systematics run from 0 to 100% of the flux, not ${percent}%.`);
  }
  const systematics = percent / 100;
  if (systematics !== store.preparation.value.systematics) store.prepare("the systematics", { systematics });
}

function setBin(bin: number): void {
  if (bin !== store.preparation.value.bin) store.prepare("the binning", { bin });
}

function setUpperLimits(upperLimits: Treatment["upperLimits"]): void {
  if (!isSame(upperLimits, store.preparation.value.upperLimits))
    store.prepare("the upper limits", { upperLimits, range: rangeWith(upperLimits) });
}

interface AmountProps {
  label: string;
  /** 0 is shown as none. */
  value: number;
  /** It may be typed after the number. */
  unit: string;
  attempt: Attempt;
  onCommit: (value: number) => void;
}

function Amount({ value, unit, onCommit, ...rest }: AmountProps): JSX.Element {
  return (
    <Entry
      {...rest}
      class="number"
      text={value ? formatNumber(value, 5) : ""}
      placeholder="none"
      onCommit={(text) => onCommit(/^\s*(none)?\s*$/i.test(text) ? 0 : parseNumber(text, unit))}
    />
  );
}

/** What happens to the points between reading and fitting. */
export function PreparationForm({ data: { selected, prepared } }: { data: Observations }): JSX.Element {
  const {
    dropsStrays = false,
    bin,
    binBy = "mean",
    binApart,
    systematics,
    upperLimits,
    range,
  } = store.preparation.value;
  const [problem, attempt] = useAttempt();
  const ofFiles = new Set(store.sources.value.flatMap(({ sed }) => sed.warnings));
  // The files and the time filter show their own.
  const warnings = prepared.warnings.filter(
    (each) => !ofFiles.has(each) && !/^(In the states? .*?: )?The time span/.test(each),
  );
  return (
    <section class="block">
      <h2>Preparation</h2>
      <Setting name="Strays">
        <Check
          checked={dropsStrays}
          onChange={(isOn) => attempt(() => store.prepare("the choice of strays", { dropsStrays: isOn }))}
        >
          Leave out points far below the rest
        </Check>
      </Setting>
      <Setting name="Bin width">
        <Amount label="Bin width" value={bin} unit="dex" attempt={attempt} onCommit={setBin} />
        dex
        {bin > 0 && (
          <span class="muted">
            {selected.length.toLocaleString("en")} → {countOf(prepared.length, "point")}
          </span>
        )}
      </Setting>
      {bin > 0 && (
        <Setting name="Bin by">
          <Select
            label="Bin by"
            value={binBy}
            options={[
              ["mean", "Mean"],
              ["median", "Median"],
            ]}
            onChange={(by) =>
              attempt(() => store.prepare("the kind of bins", { binBy: by === "mean" ? undefined : by }))
            }
          />
          <Check
            checked={!!binApart}
            onChange={(isOn) =>
              attempt(() => store.prepare("the mixing in bins", { binApart: isOn || undefined }))
            }
          >
            Data sets apart
          </Check>
        </Setting>
      )}
      <Setting name="Systematics">
        <Amount
          label="Systematics"
          value={100 * systematics}
          unit="%"
          attempt={attempt}
          onCommit={setSystematics}
        />
        % of the flux
      </Setting>
      <FrequencyEntry
        name="Fit only"
        label="Fitted frequencies"
        span={range}
        fallback={AUTO_DEFAULTS.range}
        attempt={attempt}
        onCommit={chooseFrequencies}
      />
      <FrequencyEntry
        name="Upper limits"
        label="Band of upper limits"
        span={upperLimits}
        fallback={RADIO}
        attempt={attempt}
        onCommit={setUpperLimits}
      />
      <Problem text={problem} />
      <Messages kind="warning" texts={warnings} />
    </section>
  );
}

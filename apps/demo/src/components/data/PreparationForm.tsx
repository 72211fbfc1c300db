import { JettsError } from "@jetts/astro";
import { AUTO_DEFAULTS } from "@jetts/fit";
import type { JSX } from "preact";
import { chooseFrequencies } from "../../selection/choose.ts";
import { store } from "../../state/app.ts";
import type { Observations } from "../../state/observations.ts";
import { countOf, formatNumber, parseNumber } from "../../text.ts";
import { Check, Entry, Setting } from "../common/fields.tsx";
import { type Attempt, Messages, Problem, useAttempt } from "../common/messages.tsx";
import { useSpanFields } from "../common/span-fields.tsx";
import { TimeFilter } from "./TimeFilter.tsx";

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

function parseFrequency(text: string): number {
  const nu = parseNumber(text, "Hz");
  if (nu >= 0) return nu;
  throw new JettsError("bad-value", "A frequency cannot be negative. Write it in Hz, like 1e11.");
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

function Steps({ data: { selected, prepared } }: { data: Observations }): JSX.Element {
  const { dropsStrays = false, bin, systematics, range } = store.preparation.value;
  const [problem, attempt] = useAttempt();
  const ofFiles = new Set(store.sources.value.flatMap(({ sed }) => sed.warnings));
  // The files and the time filter show their own.
  const warnings = prepared.warnings.filter(
    (each) => !ofFiles.has(each) && !each.startsWith("The time span"),
  );
  const [from, to] = useSpanFields({
    label: "Fitted frequencies",
    span: range,
    fallback: AUTO_DEFAULTS.range,
    placeholder: "none",
    parse: parseFrequency,
    format: (nu) => formatNumber(nu, 5),
    attempt,
    onCommit: chooseFrequencies,
  });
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
      <Setting name="Fit only">
        {from}
        <span class="muted">to</span>
        {to}
        Hz
      </Setting>
      <Problem text={problem} />
      <Messages kind="warning" texts={warnings} />
    </section>
  );
}

/** What happens to the points between reading and fitting. */
export function PreparationForm({ data }: { data: Observations }): JSX.Element {
  return (
    <>
      <Steps data={data} />
      <TimeFilter data={data} />
    </>
  );
}

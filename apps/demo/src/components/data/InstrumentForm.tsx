import { JettsError } from "@jetts/astro";
import type { JSX } from "preact";
import {
  ALL_POINTS,
  freeInstrumentName,
  type Instrument,
  instrumentsOf,
  setInstrument,
} from "../../editing/instruments.ts";
import { listOf } from "../../editing/wording.ts";
import { rangeWith } from "../../selection/choose.ts";
import { store } from "../../state/app.ts";
import { isSame } from "../../state/work.ts";
import { formatNumber, parseNumber } from "../../text.ts";
import { Check, Entry, NumberEntry, Select, Setting } from "../common/fields.tsx";
import { IconButton } from "../common/Icon.tsx";
import { type Attempt, Problem, useAttempt } from "../common/messages.tsx";
import { FrequencyEntry, RADIO } from "./FrequencyEntry.tsx";

const LIKELIHOODS = [
  ["gaussian", "Gaussian"],
  ["log-gaussian", "Gaussian in log flux"],
  ["student-t", "Student-t, which forgives outliers"],
] as const;
const BAND = "band";

function change(name: string, instrument: Instrument | undefined): void {
  const work = store.work.value;
  if (isSame(instrument, instrumentsOf(work).get(name))) return;
  const label =
    name === ALL_POINTS ? "the likelihood" : `the ${instrument ? "instrument" : "removal of"} ${name}`;
  const { spec, preparation } = setInstrument(work, name, instrument);
  const before = instrumentsOf(work).get(name);
  const isNewLimit =
    instrument?.upperLimits && !(before?.upperLimits && isSame(before.range, instrument.range));
  store.update(label, {
    spec,
    preparation: { ...preparation, range: rangeWith(isNewLimit ? instrument.range : undefined) },
  });
}

interface Props {
  name: string;
  instrument: Instrument;
  attempt: Attempt;
}

function Likelihood({ name, instrument, attempt }: Props): JSX.Element {
  const isGeneral = name === ALL_POINTS;
  const of = isGeneral ? "" : ` of ${name}`;
  const { likelihood = isGeneral ? "gaussian" : "", dof = 4, scatter } = instrument;
  const set = (settings: Instrument): void => change(name, { ...instrument, ...settings });
  return (
    <>
      <Setting name="Likelihood">
        <Select
          label={`Likelihood${of}`}
          value={likelihood}
          options={isGeneral ? LIKELIHOODS : [["", "As for all points"], ...LIKELIHOODS]}
          onChange={(chosen) =>
            attempt(() =>
              set({ likelihood: chosen === "" || (isGeneral && chosen === "gaussian") ? undefined : chosen }),
            )
          }
        />
      </Setting>
      {likelihood === "student-t" && (
        <Setting name="Tails">
          <NumberEntry
            class="number short"
            label={`Degrees of freedom${of}`}
            value={dof}
            attempt={attempt}
            onCommit={(count) => set({ dof: count })}
          />
          degrees of freedom
        </Setting>
      )}
      <Setting name="Scatter">
        <Check
          checked={scatter !== undefined}
          onChange={(isOn) => attempt(() => set({ scatter: isOn ? "fit" : undefined }))}
        >
          Allow for more than the errors<span class="unseen">{of}</span>
        </Check>
      </Setting>
      {scatter !== undefined && <p class="muted hint">Its size is {name}.scatter, under Parameters.</p>}
    </>
  );
}

function Share({
  name,
  instrument,
  attempt,
  setting,
}: Props & { setting: "systematics" | "calibration" }): JSX.Element {
  const isFactor = setting === "calibration";
  const label = isFactor ? "Calibration" : "Systematics";
  const share = instrument[setting];
  const commit = (text: string): void => {
    const percent = text.trim() === "" ? undefined : parseNumber(text, "%");
    if (percent !== undefined && (percent < 0 || percent > 100))
      throw new JettsError("bad-value", `Type a share from 0 to 100%, not ${percent}%.`);
    const isNone = percent === undefined || (isFactor && percent === 0);
    change(name, { ...instrument, [setting]: isNone ? undefined : percent / 100 });
  };
  return (
    <Setting name={label}>
      <Entry
        class="number"
        label={`${label} of ${name}`}
        text={share === undefined ? "" : formatNumber(100 * share, 5)}
        placeholder={isFactor ? "exact" : "as for all"}
        attempt={attempt}
        onCommit={commit}
      />
      {isFactor ? "%, as a fitted factor" : "% of the flux"}
    </Setting>
  );
}

function Card({ name, instrument }: Omit<Props, "attempt">): JSX.Element {
  const [problem, attempt] = useAttempt();
  const { datasets, range, states, upperLimits = false } = instrument;
  const props = { name, instrument, attempt };
  const facts = [datasets && !isSame(datasets, [name]) && listOf(datasets), states && `in ${listOf(states)}`];
  return (
    <fieldset class="file" aria-label={`Instrument ${name}`}>
      <div class="row">
        <span class="grow">
          <strong>{name}</strong> <span class="muted">{facts.filter(Boolean).join(", ")}</span>
        </span>
        <IconButton
          icon="close"
          label={`Remove the instrument ${name}`}
          onClick={() => attempt(() => change(name, undefined))}
        />
      </div>
      {(range || !datasets) && (
        <FrequencyEntry
          name="Band"
          label={`Band of ${name}`}
          span={range}
          fallback={RADIO}
          attempt={attempt}
          onCommit={(span) => change(name, { ...instrument, range: span })}
        />
      )}
      <Share {...props} setting="calibration" />
      <Share {...props} setting="systematics" />
      <Likelihood {...props} />
      <Setting name="Limits">
        <Check
          checked={upperLimits}
          onChange={(isOn) => attempt(() => change(name, { ...instrument, upperLimits: isOn || undefined }))}
        >
          Count as upper limits<span class="unseen"> of {name}</span>
        </Check>
      </Setting>
      <Problem text={problem} />
    </fieldset>
  );
}

/** How all points are compared with the model, and the data sets and bands that have their own way. */
export function InstrumentForm({ datasets }: { datasets: readonly string[] }): JSX.Element {
  const [problem, attempt] = useAttempt();
  const all = instrumentsOf(store.work.value);
  const add = (index: string): void => {
    const dataset = datasets[Number(index)];
    const name = freeInstrumentName(store.work.value, dataset ?? BAND);
    change(name, dataset === undefined ? { range: RADIO } : { datasets: [dataset] });
  };
  const unused = datasets.flatMap((dataset, index) =>
    [...all.values()].some((each) => isSame(each.datasets, [dataset]))
      ? []
      : [[String(index), dataset] as const],
  );
  return (
    <section class="block" aria-label="Instruments">
      <h2>Instruments</h2>
      <Likelihood name={ALL_POINTS} instrument={all.get(ALL_POINTS) ?? {}} attempt={attempt} />
      {[...all].map(
        ([name, instrument]) =>
          name !== ALL_POINTS && <Card key={name} name={name} instrument={instrument} />,
      )}
      <Setting name="Set apart">
        <Select
          label="Set apart a data set or band"
          value=""
          options={[["", "Choose a data set or band…"], [BAND, "A band of frequencies"], ...unused]}
          onChange={(index) => attempt(() => add(index))}
        />
      </Setting>
      <Problem text={problem} />
    </section>
  );
}

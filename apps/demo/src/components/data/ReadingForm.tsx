import { JettsError } from "@jetts/astro";
import type { ReadSedOptions } from "@jetts/data";
import { type Signal, signal } from "@preact/signals";
import type { JSX } from "preact";
import { columnChoices, hasFixedColumns, type Origin, tablesOf } from "../../files/columns.ts";
import { labelOf, messageOf, outcomeOf, parseNumber } from "../../text.ts";
import { Select, Setting, VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem } from "../common/messages.tsx";
import { ColumnTable } from "./ColumnTable.tsx";

const COLUMN = "name or number";

/** The choices of a field, or a hint at what to type. */
type Offer = string | readonly (string | readonly [value: string, text: string])[];

const FIELDS: Readonly<Record<Exclude<keyof ReadSedOptions, "defaultDataset">, Offer>> = {
  axisUnit: "Hz, keV, nm…",
  fluxUnit: "erg/cm2/s, Jy…",
  z: "0.03",
  axisScale: ["linear", "log"],
  fluxScale: ["linear", "log"],
  frame: ["observer", "rest"],
  axisColumn: COLUMN,
  fluxColumn: COLUMN,
  errorColumn: COLUMN,
  errorLowColumn: COLUMN,
  errorHighColumn: COLUMN,
  fluxLowColumn: COLUMN,
  fluxHighColumn: COLUMN,
  limitColumn: COLUMN,
  datasetColumn: COLUMN,
  startColumn: COLUMN,
  stopColumn: COLUMN,
  zeroError: [
    ["unknown", "is unknown"],
    ["limit", "marks an upper limit"],
  ],
  filler: [
    ["drop", "drop the row"],
    ["limit", "the error is a limit"],
  ],
  minTs: "4",
  eblCorrected: [
    ["true", "yes, all fluxes"],
    ["false", "no, none"],
  ],
  photonIndex: "2",
  decimal: ["point", "comma"],
  encoding: "windows-1250",
};

interface Failure {
  problem: string;
  code?: string;
  /** The file with the options that were refused. */
  tried: Origin;
}

/** What has been typed for one file, and what the reader has said to it. */
interface Answers {
  texts: Signal<Record<string, string>>;
  last: Signal<Failure | undefined>;
  showsAll: Signal<boolean>;
}

/** They outlast the form, which goes whenever another tab is shown. */
const answers = new WeakMap<Origin, Answers>();

function answersFor(file: Origin, failure: Failure | undefined): Answers {
  const given = Object.entries(file.options).map(([key, value]) => [key, String(value ?? "")]);
  const found = answers.get(file) ?? {
    texts: signal(Object.fromEntries(given)),
    last: signal(failure),
    showsAll: signal(!failure),
  };
  answers.set(file, found);
  return found;
}

interface Props {
  /** Stands for the file for as long as it is read in one way. */
  file: Origin;
  failure?: Failure;
  /** It throws if the file still cannot be read. */
  onRead: (options: ReadSedOptions) => void;
  onClose: () => void;
}

function toValue(key: string, text: string): string | number | boolean {
  if (key === "eblCorrected") return text === "true";
  if (!["z", "photonIndex", "minTs"].includes(key)) return text.trim();
  const { value, problem } = outcomeOf(() => parseNumber(text));
  if (value === undefined) throw new JettsError("bad-value", `“${labelOf(key)}”: ${problem}`);
  return value;
}

function toOptions(texts: Record<string, string>): ReadSedOptions {
  const given = Object.entries(texts).filter(([, text]) => text.trim() !== "");
  return Object.fromEntries(given.map(([key, text]) => [key, toValue(key, text)]));
}

/** Supplies what a file leaves out. It shows the fields that the reader has asked for, and the rest on demand. */
export function ReadingForm({ file, failure, onRead, onClose }: Props): JSX.Element {
  const { texts, last, showsAll } = answersFor(file, failure);
  const shown = last.value?.tried ?? file;
  const columns = columnChoices(tablesOf(shown));
  const isOffered = (offer: Offer): boolean => offer !== COLUMN || !hasFixedColumns(tablesOf(shown));
  const isNeeded = (key: string): boolean =>
    last.value?.code?.replaceAll("-", "") === `needs${key.toLowerCase()}`;
  const isAsked = (key: string): boolean => isNeeded(key) || !!last.value?.problem.includes(`option ${key} `);
  const read = (): void => {
    let tried = shown;
    try {
      tried = { bytes: file.bytes, options: toOptions(texts.value) };
      onRead(tried.options);
    } catch (error) {
      // A field that has been asked for stays, whatever the next refusal is about.
      const asked = Object.keys(FIELDS)
        .filter(isAsked)
        .map((key) => [key, ""]);
      texts.value = { ...Object.fromEntries(asked), ...texts.value };
      last.value = {
        problem: messageOf(error),
        code: error instanceof JettsError ? error.code : undefined,
        tried,
      };
    }
  };
  const offerColumns = (value: string): Offer => {
    if (columns.length === 0) return COLUMN;
    return value === "" || columns.some(([key]) => key === value) ? columns : [...columns, value];
  };
  const field = ([key, offer]: [string, Offer]): JSX.Element => {
    const [label, value] = [labelOf(key), texts.value[key] ?? ""];
    const hint = offer === COLUMN ? offerColumns(value) : offer;
    const set = (text: string): void => {
      texts.value = { ...texts.value, [key]: text };
    };
    return (
      <Setting key={key} name={label}>
        {typeof hint === "string" ? (
          <input
            {...VERBATIM}
            class="grow"
            aria-label={label}
            placeholder={hint}
            value={value}
            onInput={({ currentTarget }) => set(currentTarget.value)}
          />
        ) : (
          <Select
            label={label}
            value={value}
            options={[["", isAsked(key) ? "choose…" : "as the file says"], ...hint]}
            onChange={set}
          />
        )}
      </Setting>
    );
  };
  const more = !showsAll.value && (
    <button
      type="button"
      class="button quiet small"
      onClick={() => {
        showsAll.value = true;
      }}
    >
      All options
    </button>
  );
  return (
    <InlineForm action="Read again" onSubmit={read} onClose={onClose} extra={more}>
      <Problem text={last.value?.problem} />
      {failure && <ColumnTable origin={shown} startsOpen />}
      {Object.entries(FIELDS)
        .filter(([key, offer]) => (showsAll.value && isOffered(offer)) || isAsked(key) || key in texts.value)
        .map(field)}
    </InlineForm>
  );
}

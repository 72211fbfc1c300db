import { JettsError } from "@jetts/astro";
import type { ReadSedOptions } from "@jetts/data";
import { type Signal, signal } from "@preact/signals";
import type { JSX } from "preact";
import { labelOf, messageOf, parseNumber } from "../../text.ts";
import { Select, Setting, VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem } from "../common/messages.tsx";

const COLUMN = "name or number";

/** For each option, its choices, or a hint at what to type. */
const FIELDS: Readonly<Record<Exclude<keyof ReadSedOptions, "defaultDataset">, string | readonly string[]>> =
  {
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
    zeroError: ["unknown", "limit"],
    minTs: "4",
    eblCorrected: ["true", "false"],
    photonIndex: "2",
    decimal: ["point", "comma"],
    encoding: "windows-1250",
  };

interface Failure {
  problem: string;
  code?: string;
}

/** What has been typed for one file, and what the reader has said to it. */
interface Answers {
  texts: Signal<Record<string, string>>;
  last: Signal<Failure | undefined>;
  showsAll: Signal<boolean>;
}

/** They outlast the form, which goes whenever another tab is shown. */
const answers = new WeakMap<object, Answers>();

function answersFor(file: object, options: ReadSedOptions, failure: Failure | undefined): Answers {
  const given = Object.entries(options).map(([key, value]) => [key, String(value)]);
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
  file: object;
  options: ReadSedOptions;
  failure?: Failure;
  /** It throws if the file still cannot be read. */
  onRead: (options: ReadSedOptions) => void;
  onClose: () => void;
}

function toOptions(texts: Record<string, string>): ReadSedOptions {
  const given = Object.entries(texts).filter(([, text]) => text.trim() !== "");
  return Object.fromEntries(
    given.map(([key, text]) => [key, key === "z" || key === "photonIndex" ? parseNumber(text) : text.trim()]),
  );
}

/** Supplies what a file leaves out. It shows the fields that the reader has asked for, and the rest on demand. */
export function ReadingForm({ file, options, failure, onRead, onClose }: Props): JSX.Element {
  const { texts, last, showsAll } = answersFor(file, options, failure);
  const isNeeded = (key: string): boolean =>
    last.value?.code?.replaceAll("-", "") === `needs${key.toLowerCase()}`;
  const isAsked = (key: string): boolean => isNeeded(key) || !!last.value?.problem.includes(`option ${key} `);
  const read = (): void => {
    try {
      onRead(toOptions(texts.value));
    } catch (error) {
      last.value = { problem: messageOf(error), code: error instanceof JettsError ? error.code : undefined };
    }
  };
  const field = ([key, hint]: [string, string | readonly string[]]): JSX.Element => {
    const [label, value] = [labelOf(key), texts.value[key] ?? ""];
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
          <Select label={label} value={value} options={[["", "as the file says"], ...hint]} onChange={set} />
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
      {Object.entries(FIELDS)
        .filter(([key]) => showsAll.value || isAsked(key) || key in texts.value)
        .map(field)}
    </InlineForm>
  );
}

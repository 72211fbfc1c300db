import { JettsError } from "@jetts/astro";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Entry } from "../common/fields.tsx";
import type { Attempt } from "../common/messages.tsx";

type Span = readonly [number, number];
type End = 0 | 1;

interface Options {
  label: string;
  span: Span | undefined;
  /** While there is no span, typing one end takes the other from here. */
  fallback: Span;
  placeholder: string;
  parse: (text: string, end: "from" | "to") => number;
  format: (value: number) => string;
  attempt: Attempt;
  onCommit: (span: Span) => void;
  /** One end has been emptied. */
  onClear: (end: End) => void;
}

const WORDS = ["from", "to"] as const;

/** The two fields of a span. An end that is typed beyond the other waits in its field until that one follows. */
export function useSpanFields(options: Options): JSX.Element[] {
  const { label, span, fallback, placeholder, parse, format, attempt, onCommit, onClear } = options;
  const waiting = useRef<{ end: End; value: number; over: Span | undefined } | undefined>(undefined);
  const commit = (end: End, text: string): void => {
    if (text.trim() === "") {
      onClear(end);
      return;
    }
    const value = parse(text, WORDS[end]);
    const ends = span ? [...span] : [Math.min(fallback[0], value), Math.max(fallback[1], value)];
    const other = waiting.current;
    if (other && other.over === span) ends[other.end] = other.value;
    ends[end] = value;
    if (ends[0] > ends[1]) {
      waiting.current = { end, value, over: span };
      const [from, to] = ends.map(format);
      throw new JettsError("bad-range", `The start, ${from}, is beyond the end, ${to}. Change one of them.`);
    }
    onCommit([ends[0], ends[1]]);
  };
  return ([0, 1] as const).map((end) => (
    <Entry
      key={end}
      class="number"
      label={`${label} ${WORDS[end]}`}
      text={span ? format(span[end]) : ""}
      placeholder={placeholder}
      attempt={(action) => {
        // Whether the field is committed anew or dropped, what waited in it is over.
        if (waiting.current?.end === end) waiting.current = undefined;
        return attempt(action);
      }}
      onCommit={(text) => commit(end, text)}
    />
  ));
}

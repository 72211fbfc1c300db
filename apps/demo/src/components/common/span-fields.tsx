import { JettsError } from "@jetts/astro";
import type { JSX } from "preact";
import { formatNumber, outcomeOf, parseNumber } from "../../text.ts";
import { roomFor, VERBATIM } from "./fields.tsx";
import type { Attempt } from "./messages.tsx";
import { type Typed, useTyped } from "./useTyped.ts";

type Span = readonly [number, number];

interface Options {
  label: string;
  span: Span | undefined;
  /** An end that is not given comes from here. */
  fallback: Span;
  /** Whether emptying one end opens it as far as the fallback, and keeps the other. Otherwise it removes the span. */
  opensEnds?: boolean;
  placeholder: string;
  parse: (text: string, end: "from" | "to") => number;
  format: (value: number) => string;
  attempt: Attempt;
  onCommit: (span: Span | undefined) => void;
}

const ENDS = ["from", "to"] as const;

function readSpan(typed: Typed, { span, fallback, opensEnds, parse, format }: Options): Span | undefined {
  const given = ENDS.map((end, index) => {
    const text = typed[index];
    return text === undefined ? span?.[index] : text.trim() === "" ? undefined : parse(text, end);
  });
  const [from = Math.min(fallback[0], given[1] ?? Infinity), to = Math.max(fallback[1], from)] = given;
  const isEmptied = typed.some((text) => text?.trim() === "");
  if (isEmptied && (!opensEnds || (from <= fallback[0] && to >= fallback[1]))) return undefined;
  if (from <= to) return [from, to];
  throw new JettsError(
    "bad-range",
    `A range cannot run from ${format(from)} down to ${format(to)}. Type its other end too, or press Escape.`,
  );
}

/** The two fields of a span. They can be typed in either order. */
export function useSpanFields(options: Options): JSX.Element[] {
  const { label, span, placeholder, format, attempt, onCommit } = options;
  return useTyped(
    span?.map((end) => format(end)) ?? ["", ""],
    attempt,
    (typed) => onCommit(readSpan(typed, options)),
    (typed) => !outcomeOf(() => readSpan(typed, options)).value,
  ).map((field, index) => (
    <input
      {...VERBATIM}
      {...field}
      key={index}
      class="number"
      aria-label={`${label} ${ENDS[index]}`}
      placeholder={placeholder}
      style={roomFor(field.value)}
    />
  ));
}

/** A range of bare numbers. Emptying either end removes it. */
export function RangeEntry(
  props: Pick<Options, "label" | "span" | "fallback" | "attempt" | "onCommit">,
): JSX.Element {
  const format = (end: number): string => formatNumber(end, 5);
  const [from, to] = useSpanFields({ ...props, placeholder: "none", parse: parseNumber, format });
  return (
    <span class="row wrap range">
      {from}
      <span class="muted">to</span>
      {to}
    </span>
  );
}

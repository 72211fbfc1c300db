import { JettsError } from "@jetts/astro";
import type { JSX } from "preact";
import { outcomeOf } from "../../text.ts";
import { VERBATIM } from "../common/fields.tsx";
import type { Attempt } from "../common/messages.tsx";
import { type Typed, useTyped } from "../common/useTyped.ts";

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
    `The start, ${format(from)}, is beyond the end, ${format(to)}. Type the other end too, or press Escape.`,
  );
}

/** The two fields of a span whose ends are more than bare numbers. They can be typed in either order. */
export function useSpanFields(options: Options): JSX.Element[] {
  const { label, span, placeholder, format, attempt, onCommit } = options;
  return useTyped(
    span?.map((end) => format(end)) ?? ["", ""],
    attempt,
    (typed) => onCommit(readSpan(typed, options)),
    (typed) => outcomeOf(() => readSpan(typed, options)).problem !== undefined,
  ).map((field, index) => (
    <input
      {...VERBATIM}
      {...field}
      key={index}
      class="number"
      aria-label={`${label} ${ENDS[index]}`}
      placeholder={placeholder}
    />
  ));
}

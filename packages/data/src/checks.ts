// Checks on the arguments of the steps that select, bin and widen points.
import { describeValue, JettsError, suggestName } from "@jetts/astro";
import { quote } from "./messages.ts";
import { isPositive } from "./point.ts";

/** A span with both ends included. Either end may be infinite. */
export type Span = readonly [low: number, high: number];

export function checkSpan(span: Span, what: string): Span {
  if (Array.isArray(span) && span.every((end) => typeof end === "number") && span[0] <= span[1]) return span;
  throw new JettsError("bad-range", `A ${what} needs two numbers, the lower one first, not ${String(span)}.`);
}

export function checkWidth(width: number): number {
  if (isPositive(width) && width >= 1e-9) return width;
  throw new JettsError(
    "bad-bin",
    `The bin width must be a positive number of dex, such as 0.2, not ${describeValue(width)}.`,
  );
}

export function checkShare(share: number): number {
  if (typeof share === "number" && share >= 0 && share <= 1) return share;
  throw new JettsError(
    "bad-systematics",
    `Systematics are a share of the flux from 0 to 1, such as 0.1 for 10%, not ${describeValue(share)}.`,
  );
}

/** The chosen names, each of which must be known. One name stands for a list of one. */
export function checkNames(
  names: readonly string[],
  known: readonly string[],
  what: "data set" | "state",
): Set<string> {
  const chosen = new Set([names].flat().map(String));
  const choices = new Set(known);
  for (const name of chosen) {
    if (choices.has(name)) continue;
    throw new JettsError(
      `unknown-${what.replace(" ", "")}`,
      `There is no ${what} ${quote(name)}. ${suggestName(name, known)}`,
    );
  }
  return chosen;
}

import { JettsError } from "@jetts/astro";
import { AUTO_DEFAULTS, type FrequencyRange } from "@jetts/fit";
import { covers } from "@jetts/fit/unstable";
import { rulesOf } from "./instruments.ts";
import { checkRequest } from "./request/check.ts";
import type { CompleteRequest } from "./result.ts";

// The defaults of a request that depend on its data.

/** A request that names no states has those that its files tag their points with. */
export function withTaggedStates(request: CompleteRequest): CompleteRequest {
  if (Object.keys(request.states ?? {}).length > 0) return request;
  const tags = new Set(request.data.flatMap(({ sed }) => sed.points.flatMap(({ state }) => state ?? [])));
  const states = Object.fromEntries(Array.from(tags, (state) => [state, {}]));
  if (tags.size > 0) return checkRequest({ ...request, states }) as CompleteRequest;
  const key = (["perState", "shared"] as const).find((each) => request[each]?.length);
  if (!key) return request;
  const message = `The option ${key} compares states, but the data have none. Add states (--state), or drop it.`;
  throw new JettsError("bad-option", message, { path: [key] });
}

/** The automatic model's range, which reaches down to whatever counts as upper limits in `state`. */
function defaultRange(request: CompleteRequest, state?: string): FrequencyRange {
  const [usual, high] = AUTO_DEFAULTS.range;
  const band = (state && request.states?.[state].upperLimits) || request.upperLimits;
  const lows = rulesOf(request).flatMap(({ upperLimits, states, range, datasets }) => {
    if (!upperLimits || states?.includes(state as string) === false) return [];
    if (range) return range[0];
    const below = request.data.flatMap(({ sed }) =>
      sed.points.filter((point) => point.nu < usual && covers({ options: { datasets } }, point)),
    );
    // A bin may lie below its points.
    return below.reduce((low, { nu }) => Math.min(low, 10 ** Math.floor(Math.log10(nu / 2))), usual);
  });
  return [Math.min(usual, band?.[0] ?? usual, ...lows), high];
}

/** Fills in what the automatic model does unless it is told otherwise. */
export function withAutomaticDefaults(request: CompleteRequest): CompleteRequest {
  const range = request.range ?? defaultRange(request);
  const states = Object.entries(request.states ?? {}).map(([name, state]) => {
    const own = request.range ?? defaultRange(request, name);
    return [name, own[0] === range[0] ? state : { range: own, ...state }];
  });
  return {
    ...{ ...AUTO_DEFAULTS, strays: "drop", ...request, range },
    ...(request.states && { states: Object.fromEntries(states) }),
  };
}

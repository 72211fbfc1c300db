import { JettsError } from "@jetts/astro";
import type { InstrumentOptions } from "@jetts/model";
import { checkName } from "@jetts/params/declarations";
import {
  BAND,
  byName,
  CALIBRATION,
  DOF,
  type Kind,
  LIKELIHOOD,
  NAMES,
  readMapping,
  SCATTER,
  SHARE,
  SWITCH,
} from "./kinds.ts";

// The keys of a request that hold keys of their own.

/** An instrument of a request. Without `datasets` or `range`, it stands for the data set of its own name. */
export interface InstrumentRequest extends InstrumentOptions {
  /** The share of the flux to add to each of its errors, in place of the general one. */
  readonly systematics?: number;
  /** Whether its detections count as upper limits. */
  readonly upperLimits?: boolean;
}

const MOST_ENTRIES = 100;

function limited<Value>(
  what: string,
  read: (item: unknown, name: string) => Value,
): Kind<Readonly<Record<string, Value>>> {
  const kind = byName(`${what} by name`, read, {});
  return {
    ...kind,
    read(value) {
      const entries = kind.read(value);
      const count = Object.keys(entries).length;
      if (count <= MOST_ENTRIES) return entries;
      throw new JettsError("too-large", `A request can have up to ${MOST_ENTRIES} ${what}, not ${count}.`);
    },
  };
}

/** `kinds` gives the keys that a state takes. */
export function statesOf<State>(
  kinds: () => [string, Kind<unknown>][],
): Kind<Readonly<Record<string, State>>> {
  return limited("states", (item, name) => {
    checkName(name, "state");
    return readMapping(item, `the state ${name}`, kinds()) as State;
  });
}

export const INSTRUMENTS: Kind<Readonly<Record<string, InstrumentRequest>>> = /* @__PURE__ */ limited(
  "instruments",
  (item, name) =>
    readMapping(
      item,
      `the instrument ${name}`,
      Object.entries({
        ...{
          datasets: NAMES,
          range: BAND,
          states: NAMES,
          likelihood: LIKELIHOOD,
          dof: DOF,
          scatter: SCATTER,
        },
        ...{ calibration: CALIBRATION, systematics: SHARE, upperLimits: SWITCH },
      }),
    ),
);

import { JettsError } from "@jetts/astro";
import type { ComponentChildren, JSX } from "preact";
import type { JobOptions } from "../../jobs/protocol.ts";
import { jobs, store } from "../../state/app.ts";
import { NumberEntry } from "../common/fields.tsx";
import type { Attempt } from "../common/messages.tsx";

/** Says so if the work has changed since the results were found, and offers the way back. */
export function Overtaken(): JSX.Element | null {
  const results = store.results.value;
  if (!results || store.currentResults.value) return null;
  const { spec, preparation } = results;
  return (
    <p class="message note">
      These results are for other values or settings than the present ones.{" "}
      <button
        type="button"
        class="text-button"
        onClick={() => store.update("the return to the results", { spec, preparation })}
      >
        Return to them
      </button>
    </p>
  );
}

export function Verdict({ converged }: { converged: boolean }): JSX.Element {
  return (
    <span class={converged ? "badge good" : "badge problem"}>
      {converged ? "Converged" : "Not converged"}
    </span>
  );
}

export function Fact({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <span class="fact">
      <span class="muted">{name}</span> <strong>{children}</strong>
    </span>
  );
}

export function setJobOptions(change: Partial<JobOptions>): void {
  jobs.options.value = { ...jobs.options.value, ...change };
}

interface OptionProps {
  label: string;
  option: "starts" | "seed" | "minEss";
  attempt: Attempt;
}

/** A setting of the jobs that is a whole number. */
export function CountOption({ label, option, attempt }: OptionProps): JSX.Element {
  const set = (count: number): void => {
    if (!Number.isSafeInteger(count) || count < 1) {
      throw new JettsError("bad-option", `${label} must be a whole number of 1 or more, not ${count}.`);
    }
    setJobOptions({ [option]: count });
  };
  return (
    <span class="row">
      <span class="muted">{label}</span>
      <NumberEntry
        class="number short"
        label={label}
        value={jobs.options.value[option]}
        attempt={attempt}
        onCommit={set}
      />
    </span>
  );
}

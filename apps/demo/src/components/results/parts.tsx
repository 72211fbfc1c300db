import { redshiftWarnings } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import type { ComponentChildren, JSX } from "preact";
import type { JobOptions } from "../../jobs/protocol.ts";
import { startJob } from "../../jobs/start.ts";
import { jobs, store } from "../../state/app.ts";
import { dataOf } from "../../state/request.ts";
import { NumberEntry } from "../common/fields.tsx";
import { type Attempt, Messages } from "../common/messages.tsx";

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

/** Runs again the request that made the results, if its task is `task` and they are not overtaken. */
export function Repeat({ task }: { task: "fit" | "sample" }): JSX.Element | null {
  const request = store.currentResults.value?.request;
  if (request?.task !== task || jobs.running.value) return null;
  return (
    <button
      type="button"
      class="button small"
      title="Run the request that gave these results again, from its own start values and options"
      onClick={() => startJob("request", { ...request, data: dataOf(store.sources.value) })}
    >
      Repeat
    </button>
  );
}

/** The warnings of the results that stand neither with the data, nor with the redshift, nor with the fit or posterior. */
export function OtherWarnings(): JSX.Element {
  const { fit, posterior, warnings = [] } = store.results.value ?? {};
  const sed = store.data.value?.prepared;
  const shown = new Set([
    ...[sed, fit, posterior].flatMap((part) => part?.warnings ?? []),
    ...redshiftWarnings(store.model, sed?.z ?? null, {}),
  ]);
  return <Messages kind="warning" texts={warnings.filter((warning) => !shown.has(warning))} />;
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

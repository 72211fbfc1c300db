import { JettsError } from "@jetts/astro";
import type { ComponentChildren, JSX } from "preact";
import { repeat } from "../../jobs/start.ts";
import { jobs, store } from "../../state/app.ts";
import type { Result } from "../../state/work.ts";
import { NumberEntry } from "../common/fields.tsx";
import { type Attempt, Messages } from "../common/messages.tsx";

/** Runs again the request that made a result, if its task is `task`. */
export function Repeat({ result, task }: { result: Result; task: "fit" | "sample" }): JSX.Element | null {
  if (result.request.task !== task || result.lacksModel || jobs.running.value) return null;
  return (
    <button
      type="button"
      class="button small"
      title="Run the request that gave these results again, with its own data, start values and options"
      onClick={() => repeat(result)}
    >
      Repeat
    </button>
  );
}

/** All the warnings of a result but those of its files, which stand under Data for as long as the files do. */
export function Warnings({ result }: { result: Result }): JSX.Element {
  const { fit, posterior, profiles = [], warnings = [] } = result;
  const run = fit ?? posterior;
  const underData = new Set(store.sources.value.flatMap(({ sed }) => sed.warnings));
  const texts = [
    ...(run && !run.converged ? [run.message] : []),
    ...warnings.filter((warning) => !underData.has(warning)),
    ...[run, ...profiles].flatMap((part) => part?.warnings ?? []),
  ];
  return <Messages kind="warning" texts={texts} />;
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
    jobs.choose({ [option]: count });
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

import type { JSX } from "preact";
import type { JobKind } from "../../jobs/protocol.ts";
import { startJob } from "../../jobs/start.ts";
import { jobs } from "../../state/app.ts";

const JOBS: Record<JobKind, { doing: string; label?: string; help?: string }> = {
  auto: {
    label: "Auto",
    doing: "Fitting a new model",
    help: "Build a new one-zone model from the choices under Model, and fit it. Your values and formulas are replaced.",
  },
  prefit: {
    label: "Pre-fit",
    doing: "Pre-fitting",
    help: "Set the free parameters from the peaks and slopes of the data",
  },
  fit: { label: "Fit", doing: "Fitting", help: "Minimise χ² over the free parameters (Ctrl+Enter)" },
  sample: { label: "Sample", doing: "Sampling", help: "Draw the posterior of the free parameters" },
  request: { doing: "Running the request" },
};

const BUTTONS: readonly JobKind[] = ["auto", "prefit", "fit", "sample"];

/** A button for each job. That of the running one turns into Cancel, and so keeps the keyboard's focus. */
export function JobBar(): JSX.Element {
  const running = jobs.running.value;
  const kinds = running ? [running.kind] : BUTTONS;
  return (
    <div class="jobs">
      {running && (
        <div class="progress">
          <span>
            {JOBS[running.kind].doing} <span class="muted">{running.text}</span>
          </span>
          <progress
            key={running.fraction === undefined}
            aria-label={JOBS[running.kind].doing}
            value={running.fraction}
          />
        </div>
      )}
      {kinds.map((kind) => (
        <button
          type="button"
          key={kind}
          class={kind === "fit" && !running ? "button primary" : "button"}
          title={running ? undefined : JOBS[kind].help}
          onClick={({ detail }) => {
            // The second click of a double click must not cancel what the first began.
            if (detail > 1) return;
            if (running) jobs.cancel();
            else startJob(kind);
          }}
        >
          {running ? "Cancel" : JOBS[kind].label}
        </button>
      ))}
    </div>
  );
}

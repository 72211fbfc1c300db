import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { JobKind } from "../../jobs/protocol.ts";
import type { Running } from "../../jobs/runner.ts";
import { startJob } from "../../jobs/start.ts";
import { jobs } from "../../state/app.ts";
import "../../styles/jobs.css";

const JOBS: Record<JobKind, { doing: string; label?: string; help?: string }> = {
  auto: {
    label: "Auto",
    doing: "New model",
    help: "Build a new one-zone model from the choices under Model, and fit it. Your values and formulas are replaced.",
  },
  prefit: {
    label: "Pre-fit",
    doing: "Pre-fitting",
    help: "Set the free parameters from the peaks and slopes of the data",
  },
  fit: { label: "Fit", doing: "Fitting", help: "Minimise χ² over the free parameters (Ctrl+Enter)" },
  sample: { label: "Sample", doing: "Sampling", help: "Draw the posterior of the free parameters" },
  request: { doing: "Request" },
};

const BUTTONS: readonly JobKind[] = ["auto", "prefit", "fit", "sample"];

/** The second click of a double click must not land on the button that the first one brought up. */
function onFirstClick(action: () => void): (event: MouseEvent) => void {
  return ({ detail }) => detail <= 1 && action();
}

function Status({ running }: { running: Running }): JSX.Element {
  const { kind, stage, figures, timeLeft, fraction, isStopping } = running;
  const { doing } = JOBS[kind];
  return (
    <div class="job-status">
      <span class="job-stage">{isStopping ? "Stopping" : [doing, stage].filter(Boolean).join(": ")}</span>
      <span class="job-time">{isStopping ? "" : timeLeft}</span>
      <span class="job-figures muted">{figures.join(", ")}</span>
      <progress key={fraction === undefined} aria-label={doing} value={fraction} />
    </div>
  );
}

function Stop({ running: { keeps, isStopping } }: { running: Running }): JSX.Element {
  return (
    <button
      type="button"
      class="button"
      title="End the run, and keep what it has found"
      aria-disabled={!keeps || isStopping}
      onClick={onFirstClick(() => keeps && jobs.runner.value.stop())}
    >
      Stop
    </button>
  );
}

/** A button for each job. That of the running one turns into Cancel, and so keeps the keyboard's focus. */
export function JobBar(): JSX.Element {
  const running = jobs.running.value;
  const bar = useRef<HTMLDivElement>(null);
  const last = useRef<JobKind>("fit");
  if (running) last.current = BUTTONS.includes(running.kind) ? running.kind : "fit";
  const hadFocus = bar.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (hadFocus && document.activeElement === document.body)
      bar.current?.querySelector<HTMLElement>(`[data-job=${last.current}]`)?.focus();
  });
  return (
    <>
      {running && <Status running={running} />}
      <div class={running ? "jobs running" : "jobs"} ref={bar}>
        {running && running.kind !== "prefit" && <Stop running={running} />}
        {(running ? [last.current] : BUTTONS).map((kind) => (
          <button
            type="button"
            key={kind}
            data-job={kind}
            class={kind === "fit" && !running ? "button primary" : "button"}
            title={running ? "End the run, and discard it" : JOBS[kind].help}
            onClick={onFirstClick(() => (running ? jobs.cancel() : startJob(kind)))}
          >
            {running ? "Cancel" : JOBS[kind].label}
          </button>
        ))}
      </div>
    </>
  );
}

import type { Sed } from "@jetts/data";
import type { FitResult, SedShape } from "@jetts/fit";
import { drawShape } from "@jetts/report";
import type { JSX } from "preact";
import { jobs, store } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Select } from "../common/fields.tsx";
import { Messages, Problem, useAttempt } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";
import { RedshiftNote } from "../data/RedshiftNote.tsx";
import { CountOption, Fact, OtherWarnings, Overtaken, Repeat, setJobOptions, Verdict } from "./parts.tsx";

function Flags({ fit, name }: { fit: FitResult; name: string }): JSX.Element {
  const { status, unconstrained, atBound } = fit.parameters[name];
  const others = fit.degenerate.find((group) => group.includes(name))?.filter((each) => each !== name) ?? [];
  return (
    <span class="row">
      {status !== "free" && <span class="badge follows">{status}</span>}
      {unconstrained && (
        <span class="badge warning" title={others.length > 0 ? `With ${others.join(", ")}` : undefined}>
          {others.length > 0 ? "degenerate" : "unconstrained"}
        </span>
      )}
      {atBound && <span class="badge warning">at {atBound} bound</span>}
    </span>
  );
}

/** The free parameters, and those that follow them. */
function FitValues({ fit }: { fit: FitResult }): JSX.Element {
  const shown = Object.entries(fit.parameters).filter(
    ([, { status, error, unconstrained }]) => status === "free" || error || unconstrained,
  );
  return (
    <dl class="values">
      {shown.map(([name, { value, error, unit }]) => (
        <div key={name} data-result={name}>
          <dt>
            <code>{name}</code> <Flags fit={fit} name={name} />
          </dt>
          <dd>
            <Quantity value={value} low={error} unit={unit} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function FitFacts({ fit }: { fit: FitResult }): JSX.Element {
  const { converged, chi2, dof, probability, evaluations, seconds } = fit;
  return (
    <>
      <Verdict converged={converged} />
      <Fact name="χ² / dof">
        {formatNumber(chi2)} / {dof}
      </Fact>
      {probability !== null && <Fact name="Probability">{formatNumber(probability, 2)}</Fact>}
      <span class="muted">
        {evaluations.toLocaleString("en")} spectra in {formatNumber(seconds, 2)} s
      </span>
      <Repeat task="fit" />
    </>
  );
}

function Shape({ sed, shape }: { sed: Sed; shape: SedShape }): JSX.Element {
  return (
    <div class="shape stack">
      <h3 class="eyebrow">What the pre-fit saw{shape.sourceClass && `: class ${shape.sourceClass}`}</h3>
      <Figure
        inputs={[sed, shape]}
        draw={(options) => drawShape(sed, shape, { ...options, title: undefined })}
      />
    </div>
  );
}

export function FitPanel(): JSX.Element {
  const { fit, shape, notes, suggestions } = store.results.value ?? {};
  const sed = store.data.value?.prepared;
  const [problem, attempt] = useAttempt();
  return (
    <div class="stack padded">
      <div class="summary">
        {fit ? (
          <FitFacts fit={fit} />
        ) : (
          <p class="empty">
            Press <strong>Fit</strong> for the best values, their errors, and what the data cannot tell apart.
          </p>
        )}
        <span class="options">
          <Select
            label="Method"
            value={jobs.options.value.method}
            options={[
              ["lm", "Least squares"],
              ["migrad", "Variable metric"],
            ]}
            onChange={(method) => setJobOptions({ method })}
          />
          <CountOption label="Starts" option="starts" attempt={attempt} />
        </span>
      </div>
      <Problem text={problem} />
      {(fit || shape) && <Overtaken />}
      <RedshiftNote />
      {fit && <FitValues fit={fit} />}
      <Messages
        kind="warning"
        texts={fit && (fit.converged ? fit.warnings : [fit.message, ...fit.warnings])}
      />
      {fit && <OtherWarnings />}
      <Messages kind="note" texts={[...(suggestions ?? []), ...(notes ?? [])]} />
      {shape && sed && <Shape sed={sed} shape={shape} />}
    </div>
  );
}

import { describePrior, type FitResult, type SedShape } from "@jetts/fit";
import { drawContour, drawProfiles, drawShape } from "@jetts/report";
import type { JSX } from "preact";
import { jobs, store } from "../../state/app.ts";
import { dataOf } from "../../state/observations.ts";
import type { Result } from "../../state/work.ts";
import { countOf, formatNumber } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Select } from "../common/fields.tsx";
import { Messages, Problem, useAttempt } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";
import { Origin, Outdated, OutdatedBadge } from "./Origin.tsx";
import { CountOption, Fact, Repeat, Verdict, Warnings } from "./parts.tsx";
import { Quantities } from "./Quantities.tsx";
import { ValueList } from "./ValueList.tsx";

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
  const values = shown.map(([name, { value, error, errorLow = error, errorHigh = error, unit }]) => ({
    name,
    content: <Quantity value={value} low={errorLow} high={errorHigh} unit={unit} />,
    badges: <Flags fit={fit} name={name} />,
    prior: fit.priors?.[name] && describePrior(fit.priors[name]),
  }));
  return <ValueList label="Best values" values={values} />;
}

function FitFacts({ result, fit }: { result: Result; fit: FitResult }): JSX.Element {
  const { converged, chi2, dof, probability, evaluations, seconds } = fit;
  return (
    <>
      <OutdatedBadge result={result} />
      <Verdict converged={converged} />
      <Fact name={dof > 0 ? "χ² / dof" : "χ²"}>
        {formatNumber(chi2)}
        {dof > 0 ? ` / ${dof}` : ", with no degrees of freedom left"}
      </Fact>
      {Object.entries(fit.states ?? {}).map(([state, share]) => (
        <Fact key={state} name={state}>
          {formatNumber(share.chi2, 3)} for {countOf(share.points, "point")}
        </Fact>
      ))}
      {probability !== null && <Fact name="Probability">{formatNumber(probability, 2)}</Fact>}
      <span class="muted">
        {evaluations.toLocaleString("en")} spectra in {formatNumber(seconds, 2)} s
      </span>
      <Repeat result={result} task="fit" />
    </>
  );
}

/** The shape is drawn over the data that it was measured on. */
function Shape({ result, shape }: { result: Result; shape: SedShape }): JSX.Element {
  return (
    <div class="shape stack">
      <h3 class="eyebrow">What the pre-fit saw{shape.sourceClass && `: class ${shape.sourceClass}`}</h3>
      {!result.fit && <Outdated result={result} />}
      <Messages kind="note" texts={result.notes} />
      <Figure
        inputs={[result]}
        draw={(options) =>
          drawShape(dataOf(result).prepared, shape, {
            ...options,
            title: undefined,
          })
        }
      />
    </div>
  );
}

/** The profiles and contours that a request has asked for. */
function Intervals({ result: { profiles = [], contours = [] } }: { result: Result }): JSX.Element | null {
  if (profiles.length + contours.length === 0) return null;
  return (
    <div class="shape stack">
      <h3 class="eyebrow">Profiles and contours</h3>
      {profiles.length > 0 && (
        <Figure inputs={[profiles]} draw={(options) => drawProfiles(profiles, options)} />
      )}
      {contours.map((pair) => (
        <Figure key={pair} inputs={[pair]} draw={(options) => drawContour(pair, options)} />
      ))}
    </div>
  );
}

function Findings({ result, fit }: { result: Result; fit: FitResult }): JSX.Element {
  return (
    <>
      <Outdated result={result} />
      <FitValues fit={fit} />
      <Quantities result={result} />
      <Origin result={result} />
      <Warnings result={result} />
      <Messages kind="note" texts={result.suggestions} />
      <Intervals result={result} />
    </>
  );
}

export function FitPanel(): JSX.Element {
  const { fit: result, prefit = result } = store.results.value ?? {};
  const [problem, attempt] = useAttempt();
  return (
    <div class="stack padded">
      <div class="summary">
        {result?.fit ? (
          <FitFacts result={result} fit={result.fit} />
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
            onChange={(method) => jobs.choose({ method })}
          />
          <CountOption label="Starts" option="starts" attempt={attempt} />
        </span>
      </div>
      <Problem text={problem} />
      {result?.fit && <Findings result={result} fit={result.fit} />}
      {prefit?.shape && <Shape result={prefit} shape={prefit.shape} />}
    </div>
  );
}

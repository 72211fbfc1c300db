import { describePrior, type Posterior } from "@jetts/fit";
import { drawCorner } from "@jetts/report";
import type { JSX } from "preact";
import { nextTarget } from "../../jobs/requests.ts";
import { continueRun } from "../../jobs/start.ts";
import { jobs, store } from "../../state/app.ts";
import type { Result } from "../../state/work.ts";
import { formatNumber } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";
import { Origin, Outdated, OutdatedBadge } from "./Origin.tsx";
import { NextPriors } from "./Priors.tsx";
import { CountOption, Fact, Repeat, Verdict, Warnings } from "./parts.tsx";
import { Quantities } from "./Quantities.tsx";
import { ValueList } from "./ValueList.tsx";

/** The least width of one panel of the corner plot, in pixels. */
const PANEL_WIDTH = 76;

interface Props {
  result: Result;
  posterior: Posterior;
}

function Continue({ result }: { result: Result }): JSX.Element | null {
  if (result.lacksModel || jobs.running.value) return null;
  const target = nextTarget(result, jobs.options.value.minEss).toLocaleString("en");
  return (
    <button
      type="button"
      class="button small"
      title={`Lengthen this chain, on its own model and data, to an effective size of ${target}`}
      onClick={() => continueRun(result)}
    >
      Continue
    </button>
  );
}

function discardUnfinished(): void {
  store.update("the discarding of the run", { results: { ...store.results.value, unfinished: undefined } });
}

/** A run that has no posterior yet: it was stopped in its warm-up, or its page was closed. */
function Unfinished({ result }: { result: Result }): JSX.Element {
  return (
    <section class="inset" aria-label="Unfinished run">
      <div class="summary">
        <OutdatedBadge result={result} />
        <span>
          <strong>An unfinished run</strong> has come to {result.checkpoint?.evaluations.toLocaleString("en")}{" "}
          spectra.
        </span>
        <Continue result={result} />
        <button type="button" class="button small" onClick={discardUnfinished}>
          Discard
        </button>
      </div>
      <Outdated result={result} />
      <Origin result={result} />
      <Warnings result={result} />
    </section>
  );
}

function PosteriorFacts({ result, posterior }: Props): JSX.Element {
  const { converged, parameters, evaluations, seconds } = posterior;
  const all = Object.values(parameters);
  return (
    <>
      <OutdatedBadge result={result} />
      <Verdict converged={converged} />
      <Fact name="Effective size">≥ {Math.floor(Math.min(...all.map(({ ess }) => ess)))}</Fact>
      <Fact name="R-hat">≤ {Math.max(...all.map(({ rhat }) => rhat)).toFixed(3)}</Fact>
      <span class="muted">
        {evaluations.toLocaleString("en")} spectra; the last run took {formatNumber(seconds, 2)} s
      </span>
      {!store.results.value?.unfinished && <Continue result={result} />}
      <Repeat result={result} task="sample" />
    </>
  );
}

function Findings({ result, posterior }: Props): JSX.Element {
  const entries = Object.entries(posterior.parameters);
  const free = entries.filter(([, { status }]) => status === "free").length;
  return (
    <>
      <Outdated result={result} />
      <ValueList
        label="Medians and 68% intervals"
        values={entries.map(([name, { q16, q50, q84, unit, status, prior }]) => ({
          name,
          content: <Quantity value={q50} low={q50 - q16} high={q84 - q50} unit={unit} />,
          badges: status !== "free" && <span class="badge follows">{status}</span>,
          prior: prior ? describePrior(prior) : undefined,
        }))}
      />
      <Quantities result={result} />
      <p class="muted">Medians and 68% intervals, with the seed {posterior.seed}.</p>
      <Origin result={result} />
      <Warnings result={result} />
      <Figure
        inputs={[posterior]}
        leastWidth={PANEL_WIDTH * (free + 1)}
        draw={(options) => drawCorner(posterior, options)}
      />
    </>
  );
}

export function PosteriorPanel(): JSX.Element {
  const { posterior: result, unfinished } = store.results.value ?? {};
  const [problem, attempt] = useAttempt();
  return (
    <div class="stack padded">
      <div class="summary">
        {result?.posterior ? (
          <PosteriorFacts result={result} posterior={result.posterior} />
        ) : (
          <p class="empty">
            Press <strong>Sample</strong> for credible intervals, the band around the SED, and the corner
            plot.
          </p>
        )}
        <span class="options">
          <CountOption label="Target size" option="minEss" attempt={attempt} />
          <CountOption label="Seed" option="seed" attempt={attempt} />
        </span>
      </div>
      <Problem text={problem} />
      <NextPriors />
      {unfinished && !jobs.running.value && <Unfinished result={unfinished} />}
      {result?.posterior && <Findings result={result} posterior={result.posterior} />}
    </div>
  );
}

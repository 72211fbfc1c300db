import type { Posterior } from "@jetts/fit";
import { drawCorner } from "@jetts/report";
import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Messages, Problem, useAttempt } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";
import { CountOption, Fact, OtherWarnings, Overtaken, Repeat, Verdict } from "./parts.tsx";

/** The least width of one panel of the corner plot, in pixels. */
const PANEL_WIDTH = 76;

function PosteriorFacts({ posterior }: { posterior: Posterior }): JSX.Element {
  const { converged, parameters, evaluations, seconds } = posterior;
  const all = Object.values(parameters);
  return (
    <>
      <Verdict converged={converged} />
      <Fact name="Effective size">≥ {Math.floor(Math.min(...all.map(({ ess }) => ess)))}</Fact>
      <Fact name="R-hat">≤ {Math.max(...all.map(({ rhat }) => rhat)).toFixed(3)}</Fact>
      <span class="muted">
        {evaluations.toLocaleString("en")} spectra in {formatNumber(seconds, 2)} s
      </span>
      <Repeat task="sample" />
    </>
  );
}

function Findings({ posterior }: { posterior: Posterior }): JSX.Element {
  const { converged, message, warnings, parameters } = posterior;
  const entries = Object.entries(parameters);
  const free = entries.filter(([, { status }]) => status === "free").length;
  return (
    <>
      <Overtaken />
      <dl class="values" aria-label="Medians and 68% intervals">
        {entries.map(([name, { q16, q50, q84, unit, status }]) => (
          <div key={name} data-result={name}>
            <dt>
              <code>{name}</code> {status !== "free" && <span class="badge follows">{status}</span>}
            </dt>
            <dd>
              <Quantity value={q50} low={q50 - q16} high={q84 - q50} unit={unit} />
            </dd>
          </div>
        ))}
      </dl>
      <p class="muted">
        Medians and 68% intervals. Priors are flat over each fit range, in the parameter’s scale.
      </p>
      <Messages kind="warning" texts={converged ? warnings : [message, ...warnings]} />
      <OtherWarnings />
      <Figure
        inputs={[posterior]}
        leastWidth={PANEL_WIDTH * (free + 1)}
        draw={(options) => drawCorner(posterior, options)}
      />
    </>
  );
}

export function PosteriorPanel(): JSX.Element {
  const posterior = store.results.value?.posterior;
  const [problem, attempt] = useAttempt();
  return (
    <div class="stack padded">
      <div class="summary">
        {posterior ? (
          <PosteriorFacts posterior={posterior} />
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
      {posterior && <Findings posterior={posterior} />}
    </div>
  );
}
